package dev.latchkey.internal.config;

import dev.latchkey.internal.base.Failures;
import dev.latchkey.internal.base.Names;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A section with fixed keys, which match whatever their case, dashes or underscores. */
final class Section {
  private static final Map<String, String> ALIASES =
      Map.of(
          "oauthproviders", "clients",
          "providername", "provider",
          "redirecturl", "redirect-uri",
          "scope", "scopes",
          "granttype", "grant");

  private final Value section;
  private final Map<String, Value> values = new HashMap<>();

  private Section(Value section) {
    this.section = section;
  }

  /** Reads a section in which any other key is a mistake. */
  static Section of(Value value, List<String> keys) {
    return of(value, keys, (name, member) -> false);
  }

  static Section of(
      Value value, List<String> keys, java.util.function.BiPredicate<String, Value> passOver) {
    Map<String, String> known = new HashMap<>();
    keys.forEach(key -> known.put(Names.fold(key), key));
    Section section = new Section(value);
    value
        .members()
        .forEach(
            (typed, member) -> {
              if (passOver.test(typed, member)) {
                return;
              }
              String key = known.get(Names.fold(ALIASES.getOrDefault(Names.fold(typed), typed)));
              if (key == null) {
                throw value.wrong(
                    "has the unknown key " + quoteKey(typed) + "." + Names.suggestion(typed, keys));
              }
              if (section.values.put(key, member) != null) {
                throw value.wrong("has '" + key + "' twice, in different spellings. Remove one.");
              }
            });
    return section;
  }

  Value get(String key) {
    Value value = values.get(key);
    return value != null ? value : section.child(key, null);
  }

  static void requireNew(Map<String, ?> section, String key, int line) {
    if (section.containsKey(key)) {
      throw Failures.config(
          "The key "
              + quoteKey(key)
              + " at line "
              + line
              + " is already set in that section. Remove one.");
    }
  }

  /** With a space missing after its colon, a key runs on into its value, which may be a secret. */
  static String quoteKey(String key) {
    return Failures.quote(key.replaceFirst("(?s)([:=\\s]).+", "$1..."));
  }
}
