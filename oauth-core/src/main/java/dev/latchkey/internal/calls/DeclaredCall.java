package dev.latchkey.internal.calls;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.latchkey.api.ApiSpec;
import dev.latchkey.api.ApiSpec.Location;
import dev.latchkey.api.LatchkeyException;
import dev.latchkey.api.Request;
import dev.latchkey.internal.base.Failures;
import dev.latchkey.internal.base.Json;
import dev.latchkey.internal.base.Names;
import dev.latchkey.internal.http.Url;
import dev.latchkey.internal.provider.Client;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns a declaration and its arguments into a request, each value encoded for its place. */
final class DeclaredCall {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{([^{}/]+)}");
  private static final Pattern DOT_SEGMENT = Pattern.compile("(^|[/\\\\])\\.{1,2}([/\\\\;]|$)");
  private static final Pattern NUMBER = Pattern.compile("-?[0-9]{1,50}(\\.[0-9]{1,50})?");

  final ApiSpec spec;
  private final String name;
  private final String url;
  private final Map<String, Location> parameters;

  DeclaredCall(String name, ApiSpec spec, Client client) {
    this.name = name;
    this.spec = spec;
    String setting = "apis." + name + ".url";
    this.url = Url.append(client.endpoints.apiBase(), spec.url(), setting);
    if (Pattern.compile("[^/]*//[^/?]*\\{").matcher(url).lookingAt()) {
      throw wrong(
          "has a placeholder in its host, which would let a caller send the token anywhere. Use a fixed host.");
    }
    client.shared.http.requireSecure(PLACEHOLDER.matcher(url).replaceAll("x"), setting);
    if (!spec.method().matches("[A-Z-]+")) {
      throw wrong(
          "has the method "
              + Failures.quote(spec.method())
              + ". Use one such as GET, POST or PATCH.");
    }
    Request probe = Request.of(spec.method(), url);
    spec.headers().forEach(probe::header);
    this.parameters = new LinkedHashMap<>(spec.parameters());
    PLACEHOLDER
        .matcher(url)
        .results()
        .forEach(
            placeholder -> {
              if (parameters.computeIfAbsent(placeholder.group(1), implied -> Location.PATH)
                  != Location.PATH) {
                throw wrong(
                    "has "
                        + placeholder.group()
                        + " in its URL, so that parameter's location must be path.");
              }
            });
    parameters.forEach(
        (parameter, location) -> {
          if (location == Location.PATH && !url.contains("{" + parameter + "}")) {
            throw wrong(
                "declares the path parameter '"
                    + parameter
                    + "', but its URL has no {"
                    + parameter
                    + "}. Add it there.");
          }
          String fallback = spec.defaultValue(parameter);
          if (fallback != null) {
            typed(parameter, fallback);
          }
          if (location == Location.BODY && Set.of("GET", "HEAD").contains(spec.method())) {
            throw wrong(
                "is a "
                    + spec.method()
                    + " and cannot send the body parameter '"
                    + parameter
                    + "'. Set method, or move it to the query.");
          }
        });
  }

  Request request(Map<String, ?> arguments) {
    Map<String, Object> values = resolve(arguments);
    Request request =
        Request.of(
            spec.method(),
            PLACEHOLDER
                .matcher(url)
                .replaceAll(match -> segment(match.group(1), values.get(match.group(1)))));
    Map<String, Object> body = new LinkedHashMap<>();
    Map<String, String> headers = new LinkedHashMap<>(spec.headers());
    for (Map.Entry<String, Object> value : values.entrySet()) {
      String parameter = value.getKey();
      switch (requireNonNull(parameters.get(parameter))) {
        case QUERY -> {
          for (String text : texts(parameter, value.getValue())) {
            request = request.query(parameter, text);
          }
        }
        case HEADER -> headers.put(parameter, text(parameter, value.getValue()));
        case BODY -> body.put(parameter, typed(parameter, value.getValue()));
        case PATH -> {}
      }
    }
    if (parameters.containsValue(Location.BODY)) {
      request =
          spec.bodyFormat() == ApiSpec.BodyFormat.JSON
              ? request.json(Json.write(body))
              : withForm(request, body);
    }
    for (Map.Entry<String, String> header : headers.entrySet()) {
      request = request.header(header.getKey(), header.getValue());
    }
    return request;
  }

  private Map<String, Object> resolve(Map<String, ?> arguments) {
    for (String given : arguments.keySet()) {
      if (!parameters.containsKey(given)) {
        throw wrong(
            "has no parameter "
                + Failures.quote(given)
                + ". It takes "
                + parameters.keySet()
                + "."
                + Names.suggestion(given, parameters.keySet()));
      }
    }
    Map<String, Object> values = new LinkedHashMap<>();
    parameters.forEach(
        (parameter, location) -> {
          Object value =
              arguments.get(parameter) != null
                  ? arguments.get(parameter)
                  : spec.defaultValue(parameter);
          if (value != null) {
            values.put(parameter, value);
          } else if (location == Location.PATH || spec.isRequired(parameter)) {
            throw wrong(
                "needs the parameter '"
                    + parameter
                    + "'. Give it a value, or declare a default-value.");
          }
        });
    return values;
  }

  /** Encoding leaves dots as they are, and some servers decode a slash before they resolve them. */
  private String segment(String parameter, @Nullable Object value) {
    String text = text(parameter, requireNonNull(value));
    if (text.isEmpty() || DOT_SEGMENT.matcher(text).find()) {
      throw wrong(
          "cannot take an empty value, '.' or '..' in the path parameter '"
              + parameter
              + "', as it would lead to another URL.");
    }
    return Request.encode(text);
  }

  private Object typed(String parameter, Object value) {
    ApiSpec.Type type = spec.type(parameter);
    if (type == ApiSpec.Type.STRING || spec.bodyFormat() != ApiSpec.BodyFormat.JSON) {
      return value;
    }
    if (value instanceof Collection<?> items) {
      return items.stream().map(item -> item == null ? null : typed(parameter, item)).toList();
    }
    if (!(value instanceof String given)) {
      return value;
    }
    String text = given.strip();
    if (type == ApiSpec.Type.BOOLEAN && text.matches("(?i)true|false")) {
      return Boolean.valueOf(text);
    }
    if (type == ApiSpec.Type.NUMBER && NUMBER.matcher(text).matches()) {
      return new BigDecimal(text);
    }
    throw wrong(
        "takes "
            + (type == ApiSpec.Type.NUMBER ? "a number such as 12 or 0.5" : "true or false")
            + " for '"
            + parameter
            + "'. Give it one, or remove its type.");
  }

  private Request withForm(Request request, Map<String, Object> fields) {
    StringJoiner form = new StringJoiner("&");
    fields.forEach(
        (field, value) ->
            texts(field, value)
                .forEach(text -> form.add(Request.encode(field) + "=" + Request.encode(text))));
    return request.body("application/x-www-form-urlencoded", form.toString().getBytes(UTF_8));
  }

  private List<String> texts(String parameter, Object value) {
    return value instanceof Collection<?> items
        ? items.stream().map(item -> text(parameter, item)).toList()
        : List.of(text(parameter, value));
  }

  private String text(String parameter, @Nullable Object value) {
    if (value == null
        || value instanceof Map
        || value instanceof Collection
        || value.getClass().isArray()) {
      throw wrong(
          "takes a single text or number for '"
              + parameter
              + "'. Only a JSON body can hold structures.");
    }
    return value.toString();
  }

  private LatchkeyException wrong(String problem) {
    return Failures.config("The API '" + name + "' " + problem);
  }
}
