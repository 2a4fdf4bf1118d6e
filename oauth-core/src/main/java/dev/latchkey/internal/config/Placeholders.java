package dev.latchkey.internal.config;

import dev.latchkey.internal.base.Failures;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Fills <code>${NAME}</code> and <code>${NAME:default}</code>; <code>$${</code> is a literal. */
final class Placeholders {
  private static final Pattern PLACEHOLDER =
      Pattern.compile("\\$(\\$?)\\{\\s*([A-Za-z_][\\w.-]*+)\\s*(?::-?([^{}]*+))?}");

  private Placeholders() {}

  /** A variable's value is used as it is, and never searched for more placeholders. */
  static String fill(String text, String path, Function<String, @Nullable String> environment) {
    if (!text.contains("${")) {
      return text;
    }
    if (PLACEHOLDER.matcher(text).replaceAll("").replace("$${", "").contains("${")) {
      throw Failures.config(
          path
              + " has a malformed or nested ${...}. Write ${NAME} or ${NAME:default}, or $${ for the characters themselves.");
    }
    StringBuilder filled = new StringBuilder();
    int copied = 0;
    for (Matcher match = PLACEHOLDER.matcher(text); match.find(); ) {
      if (match.group(1).isEmpty()) {
        filled
            .append(text.substring(copied, match.start()).replace("$${", "${"))
            .append(valueOf(match, path, environment));
        copied = match.end();
      }
    }
    return filled.append(text.substring(copied).replace("$${", "${")).toString();
  }

  private static String valueOf(
      Matcher match, String path, Function<String, @Nullable String> environment) {
    String value = environment.apply(match.group(2));
    if (value != null && (!value.isEmpty() || match.group(3) == null)) {
      return value;
    }
    if (match.group(3) == null) {
      throw Failures.config(
          path
              + " needs the environment variable "
              + match.group(2)
              + ", which is not set. Set it, or write ${"
              + match.group(2)
              + ":default}.");
    }
    return match.group(3);
  }
}
