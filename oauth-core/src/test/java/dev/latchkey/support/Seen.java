package dev.latchkey.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.sun.net.httpserver.HttpExchange;
import java.net.URLDecoder;
import java.util.LinkedHashMap;
import java.util.Map;

/** A request as the server saw it. */
public record Seen(String route, String rawQuery, String body, HttpExchange exchange) {
  public static Map<String, String> decode(String encoded) {
    Map<String, String> fields = new LinkedHashMap<>();
    Splitter.on('&')
        .omitEmptyStrings()
        .split(encoded)
        .forEach(
            pair -> {
              int equals = pair.indexOf('=');
              fields.merge(
                  URLDecoder.decode(pair.substring(0, equals), UTF_8),
                  URLDecoder.decode(pair.substring(equals + 1), UTF_8),
                  (a, b) -> a + "," + b);
            });
    return fields;
  }

  public Map<String, String> query() {
    return decode(rawQuery);
  }

  public Map<String, String> form() {
    return decode(body);
  }

  public String header(String name) {
    return exchange.getRequestHeaders().getFirst(name);
  }
}
