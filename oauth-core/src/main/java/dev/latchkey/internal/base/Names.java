package dev.latchkey.internal.base;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Matches names as people type them. */
public final class Names {
  private static final int MAX_COMPARED = 64;

  private Names() {}

  /** Makes {@code ClientId}, {@code client_id} and {@code client-id} equal. */
  public static String fold(String name) {
    return name.strip().replace("-", "").replace("_", "").toLowerCase(Locale.ROOT);
  }

  /** Finds the exact name, or else the only one that differs in case alone. */
  public static <V> @Nullable V lookUp(Map<String, V> values, String name) {
    V exact = values.get(name);
    if (exact != null) {
      return exact;
    }
    List<String> matches = values.keySet().stream().filter(name::equalsIgnoreCase).toList();
    return matches.size() == 1 ? values.get(matches.get(0)) : null;
  }

  /** Returns a sentence that starts with a space and names the nearest candidate, if any. */
  public static String suggestion(String typed, Collection<String> known) {
    String folded = fold(typed.substring(0, Math.min(typed.length(), MAX_COMPARED)));
    return known.stream()
        .min(Comparator.comparingInt(candidate -> distance(folded, fold(candidate))))
        .map(nearest -> " The nearest is '" + nearest + "'.")
        .orElse("");
  }

  /** Like {@link #suggestion}, but gives {@code otherwise} unless a name is a slip or two away. */
  public static String ifTypo(String typed, Collection<String> known, String otherwise) {
    return typed.length() <= MAX_COMPARED
            && known.stream().anyMatch(candidate -> distance(fold(typed), fold(candidate)) <= 2)
        ? suggestion(typed, known)
        : otherwise;
  }

  private static int distance(String from, String to) {
    int[] row = IntStream.rangeClosed(0, to.length()).toArray();
    for (int i = 1; i <= from.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= to.length(); j++) {
        int replaced = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[to.length()];
  }
}
