package dev.latchkey.cli;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.latchkey.api.AuthUser;
import dev.latchkey.api.LatchkeyException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Results go to stdout; everything meant only for a person goes to stderr. */
final class Output {
  private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}&&[^\\n\\t]]");

  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean json;

  Output(PrintWriter out, PrintWriter err, boolean json) {
    this.out = out;
    this.err = err;
    this.json = json;
  }

  static String toJson(@Nullable Object value) {
    try {
      return new ObjectMapper().writerWithDefaultPrettyPrinter().writeValueAsString(value);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  void result(Object asJson, String asText) {
    out.println(json ? toJson(asJson) : harmless(asText));
  }

  void user(AuthUser user) {
    Map<String, @Nullable Object> shown = user.toMap();
    shown.remove("claims");
    shown.put("roles", String.join(", ", user.roles()));
    shown.put(
        "organizations",
        user.organizations().stream()
            .map(member -> requireNonNullElse(member.name(), member.id()) + " " + member.roles())
            .collect(Collectors.joining(", ")));
    StringJoiner text = new StringJoiner("\n");
    shown.forEach(
        (field, value) -> {
          if (value != null && !value.equals("")) {
            text.add("%-14s %s".formatted(field, value.toString().replace('\n', ' ')));
          }
        });
    result(user.toMap(), text.toString());
  }

  void note(String text) {
    err.println(harmless(text));
  }

  void failure(LatchkeyException failure) {
    if (!json) {
      note("latchkey: " + failure.getMessage());
      return;
    }
    Map<String, @Nullable Object> error = new LinkedHashMap<>();
    error.put("kind", failure.kind().id());
    error.put("code", failure.code());
    error.put("message", failure.getMessage());
    out.println(toJson(Map.of("error", error)));
  }

  /** A provider's text must not be able to send commands to the terminal. */
  private static String harmless(String text) {
    return CONTROLS.matcher(text).replaceAll("");
  }
}
