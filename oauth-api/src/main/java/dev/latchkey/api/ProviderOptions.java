package dev.latchkey.api;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.api.LatchkeyException.Kind;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A provider's own settings: the key {@code options}. Names match whatever their case, dashes or
 * underscores. The readers throw {@link LatchkeyException} of kind {@code config}.
 */
public final class ProviderOptions {
  private record Option(String name, List<String> values) {}

  private final Map<String, Option> options = new LinkedHashMap<>();

  ProviderOptions(Map<String, List<String>> values) {
    values.forEach((name, list) -> options.put(fold(name), new Option(name, list)));
  }

  /** Returns the names as they were typed. */
  public List<String> names() {
    return options.values().stream().map(Option::name).toList();
  }

  /** Returns whether the option is named at all, even with no value. */
  public boolean has(String name) {
    return options.containsKey(fold(name));
  }

  /** Returns a single value, or null if it is absent or blank. */
  public @Nullable String text(String name) {
    Option option = options.get(fold(name));
    if (option == null || option.values().isEmpty()) {
      return null;
    }
    if (option.values().size() > 1) {
      throw wrong(name, "takes one value, not a list.");
    }
    String value = option.values().get(0).strip();
    return value.isEmpty() ? null : value;
  }

  /** Returns a single value that must be set; {@code what} tells the user what to put there. */
  public String require(String name, String what) {
    String value = text(name);
    if (value == null) {
      throw wrong(name, "is missing. Set it to " + what + ".");
    }
    return value;
  }

  /** Returns whichever choice the value spells, or {@code fallback} if it is absent. */
  public String choice(String name, String fallback, String... others) {
    String value = requireNonNullElse(text(name), fallback);
    List<String> choices = Stream.concat(Stream.of(fallback), Stream.of(others)).toList();
    return choices.stream()
        .filter(choice -> fold(choice).equals(fold(value)))
        .findFirst()
        .orElseThrow(() -> wrong(name, "cannot be '" + value + "'. Use one of " + choices + "."));
  }

  /** Returns a switch, which is off unless set to {@code true}. */
  public boolean flag(String name) {
    return choice(name, "false", "true").equals("true");
  }

  /**
   * Returns a list, given as one or as text with commas; empty if the option is absent. An option
   * that is present but empty is an error: lists are access rules, and an unset variable must not
   * switch a rule off.
   */
  public List<String> list(String name) {
    Option option = options.get(fold(name));
    if (option == null) {
      return List.of();
    }
    List<String> items =
        option.values().stream()
            .flatMap(value -> Stream.of(value.split(",", -1)))
            .map(String::strip)
            .filter(item -> !item.isEmpty())
            .toList();
    if (items.isEmpty()) {
      throw wrong(name, "is empty. Give it a value, or remove it to switch it off.");
    }
    return items;
  }

  @Override
  public String toString() {
    return "ProviderOptions" + names();
  }

  private static LatchkeyException wrong(String name, String problem) {
    return new LatchkeyException(Kind.CONFIG, "options." + name + " " + problem);
  }

  private static String fold(String name) {
    return name.strip().replace("-", "").replace("_", "").toLowerCase(Locale.ROOT);
  }
}
