package dev.latchkey.api;

import static java.util.Objects.requireNonNull;

import dev.latchkey.api.LatchkeyException.Kind;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A call to a provider's API, declared once and then made by name: an entry of {@code apis}. */
public final class ApiSpec {
  /** Where a parameter goes, which also decides how it is encoded. */
  public enum Location {
    /** Fills the {@code {name}} in the URL, as one path segment. */
    PATH,
    /** A query parameter. */
    QUERY,
    /** A request header. */
    HEADER,
    /** A member of the JSON or form body. */
    BODY
  }

  /** How body parameters are sent. */
  public enum BodyFormat {
    /** {@code application/json}. */
    JSON,
    /** {@code application/x-www-form-urlencoded}. */
    FORM
  }

  /** What a text becomes in a JSON body. Defaults and command-line arguments are always text. */
  public enum Type {
    /** It stays a string. */
    STRING,
    /** A JSON number. */
    NUMBER,
    /** {@code true} or {@code false}. */
    BOOLEAN
  }

  private final String url;
  private final String method;
  private final boolean requiresAuthentication;
  private final boolean exposed;
  private final BodyFormat bodyFormat;
  private final Map<String, String> headers;
  private final Map<String, Location> parameters;
  private final Map<String, String> defaults;
  private final Map<String, Type> types;
  private final Set<String> optional;

  private ApiSpec(Builder builder) {
    url = builder.url;
    method = builder.method;
    requiresAuthentication = builder.requiresAuthentication;
    exposed = builder.exposed;
    bodyFormat = builder.bodyFormat;
    headers = ClientConfig.orderedMap(builder.headers);
    parameters = ClientConfig.orderedMap(builder.parameters);
    defaults = Map.copyOf(builder.defaults);
    types = Map.copyOf(builder.types);
    optional = Set.copyOf(builder.optional);
  }

  /** Starts an authenticated GET. A relative URL is appended to the client's base URL. */
  public static Builder builder(String url) {
    return new Builder(requireNonNull(url, "url"));
  }

  /** Returns the URL, with its {@code {name}} placeholders. */
  public String url() {
    return url;
  }

  /** Returns the HTTP method in upper case. */
  public String method() {
    return method;
  }

  /** Returns whether the call carries a token. */
  public boolean requiresAuthentication() {
    return requiresAuthentication;
  }

  /** Returns whether the web gateway may offer this call to browsers. */
  public boolean exposed() {
    return exposed;
  }

  /** Returns how body parameters are sent. */
  public BodyFormat bodyFormat() {
    return bodyFormat;
  }

  /** Returns this call's own headers, which win over the client's common ones. */
  public Map<String, String> headers() {
    return headers;
  }

  /** Returns the declared parameters in order. */
  public Map<String, Location> parameters() {
    return parameters;
  }

  /** Returns the value that is sent when the caller gives none. */
  public @Nullable String defaultValue(String parameter) {
    return defaults.get(parameter);
  }

  /** Returns what a text given for this parameter becomes in a JSON body. */
  public Type type(String parameter) {
    return types.getOrDefault(parameter, Type.STRING);
  }

  /** Returns whether the caller must give a value. */
  public boolean isRequired(String parameter) {
    return !optional.contains(parameter) && !defaults.containsKey(parameter);
  }

  @Override
  public String toString() {
    return "ApiSpec[" + method + ", parameters=" + parameters.keySet() + "]";
  }

  /** Collects a declaration. */
  public static final class Builder {
    private final String url;
    private String method = "GET";
    private boolean requiresAuthentication = true;
    private boolean exposed;
    private BodyFormat bodyFormat = BodyFormat.JSON;
    private final Map<String, String> headers = new LinkedHashMap<>();
    private final Map<String, Location> parameters = new LinkedHashMap<>();
    private final Map<String, String> defaults = new HashMap<>();
    private final Map<String, Type> types = new HashMap<>();
    private final Set<String> optional = new HashSet<>();

    private Builder(String url) {
      this.url = url;
    }

    /** Sets the HTTP method, in any case. */
    public Builder method(String method) {
      this.method = method.strip().toUpperCase(Locale.ROOT);
      return this;
    }

    /** Sets whether the call carries a token; it does by default. */
    public Builder requiresAuthentication(boolean required) {
      this.requiresAuthentication = required;
      return this;
    }

    /** Offers the call on the web gateway, where any signed-in person can make it. */
    public Builder expose(boolean exposed) {
      this.exposed = exposed;
      return this;
    }

    /** Sets how body parameters are sent; JSON by default. */
    public Builder bodyFormat(BodyFormat format) {
      this.bodyFormat = requireNonNull(format, "format");
      return this;
    }

    /** Adds a fixed header. */
    public Builder header(String name, String value) {
      headers.put(name, value);
      return this;
    }

    /** Declares a parameter that the caller must give. */
    public Builder parameter(String name, Location location) {
      if (parameters.putIfAbsent(name, location) != null) {
        throw new LatchkeyException(
            Kind.CONFIG, "The API parameter '" + name + "' is declared twice. Remove one.");
      }
      return this;
    }

    /** Declares a parameter that the caller may leave out; with no default it is then not sent. */
    public Builder optionalParameter(
        String name, Location location, @Nullable String defaultValue) {
      optional.add(name);
      if (defaultValue != null) {
        defaults.put(name, defaultValue);
      }
      return parameter(name, location);
    }

    /** Gives a type to a parameter that was declared earlier; it is a string by default. */
    public Builder type(String parameter, Type type) {
      if (!parameters.containsKey(parameter)) {
        throw new LatchkeyException(
            Kind.CONFIG, "The API has no parameter '" + parameter + "' to type. Declare it first.");
      }
      types.put(parameter, requireNonNull(type, "type"));
      return this;
    }

    /** Builds the declaration. The client that receives it checks it against its URL. */
    public ApiSpec build() {
      return new ApiSpec(this);
    }
  }
}
