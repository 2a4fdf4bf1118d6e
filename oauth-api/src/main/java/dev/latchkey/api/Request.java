package dev.latchkey.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.latchkey.api.LatchkeyException.Kind;
import java.net.URLDecoder;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * An immutable HTTP request. Values are encoded for their place, so pass them as plain text: {@code
 * Request.get(url).query("q", text)} is safe where {@code Request.get(url + "?q=" + text)} is not.
 */
public final class Request {
  private static final String FORM = "application/x-www-form-urlencoded";
  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  /**
   * The signs that may stand beside letters and digits in a URL, and in a method or header name.
   */
  private static final String UNRESERVED = "-._~";

  private static final String TOKEN = "!#$%&'*+-.^_`|~";

  private final String method;
  private final String url;
  private final Map<String, String> headers;
  private final byte @Nullable [] body;

  private Request(String method, String url, Map<String, String> headers, byte @Nullable [] body) {
    this.method = method;
    this.url = url;
    this.headers = headers;
    this.body = body;
  }

  /** Starts a request with any method. The URL must already be encoded. */
  public static Request of(String method, String url) {
    if (method.isEmpty() || !consistsOf(method, TOKEN)) {
      throw new LatchkeyException(
          Kind.CONFIG, "That is not an HTTP method. Use one such as GET, POST or PATCH.");
    }
    return new Request(method.toUpperCase(Locale.ROOT), requireNonNull(url, "url"), Map.of(), null);
  }

  /** Starts a GET. */
  public static Request get(String url) {
    return new Request("GET", requireNonNull(url, "url"), Map.of(), null);
  }

  /** Starts a POST. */
  public static Request post(String url) {
    return new Request("POST", requireNonNull(url, "url"), Map.of(), null);
  }

  /**
   * Percent-encodes all but the unreserved characters of RFC 3986, for a path segment or a query.
   */
  public static String encode(String text) {
    if (consistsOf(text, UNRESERVED)) {
      return text;
    }
    byte[] bytes = text.getBytes(UTF_8);

    if (!new String(bytes, UTF_8).equals(text)) {
      throw new LatchkeyException(
          Kind.CONFIG,
          "The text holds half of a surrogate pair, which UTF-8 cannot carry. It may have been cut in the middle of a character.");
    }
    // URLEncoder follows the older rules of HTML forms, and is several times slower.
    StringBuilder encoded = new StringBuilder(bytes.length + 32);
    for (byte b : bytes) {
      if (isAlphanumericOr(b, UNRESERVED)) {
        encoded.append((char) b);
      } else {
        encoded.append('%').append(HEX.toHighHexDigit(b)).append(HEX.toLowHexDigit(b));
      }
    }
    return encoded.toString();
  }

  /** Returns the method in upper case. */
  public String method() {
    return method;
  }

  /** Returns the URL with its query, which may hold a token: do not log it. */
  public String url() {
    return url;
  }

  /** Returns a copy that goes to another URL. */
  public Request url(String url) {
    return new Request(method, requireNonNull(url, "url"), headers, body);
  }

  /** Returns a copy with one more query parameter. */
  public Request query(String name, String value) {
    int end = url.indexOf('#') < 0 ? url.length() : url.indexOf('#');
    String start = url.substring(0, end);
    return url(
        start
            + (start.contains("?") ? "&" : "?")
            + encode(name)
            + "="
            + encode(value)
            + url.substring(end));
  }

  /** Returns the headers; names match in any case. */
  public Map<String, String> headers() {
    return headers;
  }

  /**
   * Returns a copy with one header set, or removed if the value is null.
   *
   * @throws LatchkeyException of kind {@code config} unless the value is printable ASCII
   */
  public Request header(String name, @Nullable String value) {
    if (name.isEmpty() || !consistsOf(name, TOKEN)) {
      throw new LatchkeyException(
          Kind.CONFIG,
          "'"
              + name.replaceAll("[^ -~]", "?")
              + "' is not a header name. Use letters, digits and dashes.");
    }
    Map<String, String> copy = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    copy.putAll(headers);
    if (value == null) {
      copy.remove(name);
    } else if (isPrintable(value)) {
      copy.put(name, value);
    } else {
      throw new LatchkeyException(
          Kind.CONFIG,
          "The header "
              + name
              + " holds a line break or another character that is not printable ASCII. Encode the value first.");
    }
    return new Request(method, url, Collections.unmodifiableMap(copy), body);
  }

  /** Returns a copy of the body, or null if there is none. */
  public byte @Nullable [] body() {
    return body == null ? null : body.clone();
  }

  /** Returns a copy with this body. */
  public Request body(String contentType, byte[] body) {
    return new Request(method, url, header("Content-Type", contentType).headers, body.clone());
  }

  /** Returns a copy whose body is this JSON text. */
  public Request json(String json) {
    return body("application/json", json.getBytes(UTF_8));
  }

  /** Returns a copy whose body is this form. */
  public Request form(Map<String, String> fields) {
    StringJoiner form = new StringJoiner("&");
    fields.forEach((name, value) -> form.add(encode(name) + "=" + encode(value)));
    return body(FORM, form.toString().getBytes(UTF_8));
  }

  /** Returns the decoded fields of a form body, in a new map that the caller may change. */
  public Map<String, String> form() {
    Map<String, String> fields = new LinkedHashMap<>();
    if (body != null
        && body.length > 0
        && headers.getOrDefault("Content-Type", "").startsWith(FORM)) {
      for (String pair : new String(body, UTF_8).split("&", -1)) {
        String[] parts = pair.split("=", 2);
        fields.put(
            URLDecoder.decode(parts[0], UTF_8),
            parts.length == 1 ? "" : URLDecoder.decode(parts[1], UTF_8));
      }
    }
    return fields;
  }

  /** Returns the method and the URL without its query or user name. */
  @Override
  public String toString() {
    return method + " " + url.replaceFirst("(?s)[?#].*", "").replaceFirst("//[^/]*@", "//");
  }

  private static boolean consistsOf(String text, String signs) {
    for (int i = 0; i < text.length(); i++) {
      if (!isAlphanumericOr(text.charAt(i), signs)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isAlphanumericOr(int c, String signs) {
    return (c >= 'a' && c <= 'z')
        || (c >= '0' && c <= '9')
        || (c >= 'A' && c <= 'Z')
        || signs.indexOf(c) >= 0;
  }

  private static boolean isPrintable(String value) {
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      if ((c < ' ' && c != '\t') || c > '~') {
        return false;
      }
    }
    return true;
  }
}
