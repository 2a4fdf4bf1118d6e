package dev.latchkey.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Splitter;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads query strings and form bodies. */
public final class Forms {
  private Forms() {}

  /** Returns every value of every name, or null if the percent-encoding is broken. */
  public static @Nullable Map<String, List<String>> parse(String encoded) {
    Map<String, List<String>> fields = new LinkedHashMap<>();
    try {
      for (String pair : Splitter.on('&').omitEmptyStrings().split(encoded)) {
        String[] parts = pair.split("=", 2);
        fields
            .computeIfAbsent(URLDecoder.decode(parts[0], UTF_8), name -> new ArrayList<>(1))
            .add(parts.length == 1 ? "" : URLDecoder.decode(parts[1], UTF_8));
      }
    } catch (IllegalArgumentException broken) {
      return null;
    }
    return fields;
  }

  /** Returns the fields of a URL's query; none if it has no readable one. */
  public static Map<String, List<String>> queryOf(Url url) {
    return requireNonNullElse(parse(requireNonNullElse(url.query(), "")), Map.of());
  }
}
