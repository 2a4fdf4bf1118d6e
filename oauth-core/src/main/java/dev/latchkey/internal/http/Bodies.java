package dev.latchkey.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.latchkey.api.Claims;
import dev.latchkey.api.LatchkeyException;
import dev.latchkey.internal.base.Failures;
import dev.latchkey.internal.base.Json;
import dev.latchkey.spi.Reply;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a reply's body by what it holds, since providers often label it wrongly. */
public final class Bodies {
  private static final Pattern CHARSET = Pattern.compile("(?i)charset=\"?([\\w.:-]+)");
  private static final Pattern FORM_START = Pattern.compile("[\\w.%-]+=[^=]");

  private Bodies() {}

  /** Decodes as UTF-8, and by the declared charset only if the bytes are not UTF-8. */
  public static String text(Reply reply) {
    byte[] body = reply.body();
    String text = new String(body, charsetOf(reply, body));
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  /** Reads the body as JSON. */
  public static @Nullable Object json(Json reader, Reply reply, String what) {
    byte[] body = reply.body();
    return reader.parse(
        charsetOf(reply, body).equals(UTF_8) ? body : text(reply).getBytes(UTF_8), what);
  }

  /** Reads a JSON object, a JSON array (under {@code items}), a form, or an empty body. */
  public static Claims fields(Json reader, Reply reply, String what) {
    String text = text(reply).strip();
    if (text.isEmpty()) {
      return Claims.empty();
    }
    if (text.startsWith("{") || text.startsWith("[")) {
      Object tree = json(reader, reply, what);
      return tree instanceof Map<?, ?> object
          ? Json.claims(object)
          : Claims.empty().with("items", tree);
    }
    Map<String, List<String>> form =
        FORM_START.matcher(text).lookingAt() ? Forms.parse(text) : null;
    if (form == null) {
      throw Failures.reply(
          what
              + " is neither a JSON object nor a form (HTTP "
              + reply.status()
              + ", content type "
              + Failures.quote(reply.header("Content-Type"))
              + "). Check the URL, and any proxy in between.");
    }
    Map<String, String> firstValues = new LinkedHashMap<>();
    form.forEach((name, values) -> firstValues.put(name, values.get(0)));
    return Claims.of(firstValues);
  }

  /** Like {@link #fields}, for a body that need not be readable, such as that of an error. */
  public static Claims fieldsOrEmpty(Reply reply) {
    try {
      return fields(Json.FOREIGN, reply, "The reply");
    } catch (LatchkeyException unreadable) {
      return Claims.empty();
    }
  }

  private static Charset charsetOf(Reply reply, byte[] body) {
    if (com.google.common.base.Utf8.isWellFormed(body)) {
      return UTF_8;
    }
    Matcher declared = CHARSET.matcher(requireNonNullElse(reply.header("Content-Type"), ""));
    try {
      return declared.find() ? Charset.forName(declared.group(1)) : UTF_8;
    } catch (IllegalArgumentException unknownCharset) {
      return UTF_8;
    }
  }
}
