package dev.latchkey;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableMap;
import dev.latchkey.api.LatchkeyException;
import dev.latchkey.internal.base.Failures;
import dev.latchkey.internal.login.Wishes;
import dev.latchkey.internal.provider.ClientChecks;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one login asks for beyond its client's settings. Immutable, so it can be reused. */
public final class LoginOptions {
  private static final LoginOptions DEFAULTS = new LoginOptions(Wishes.NONE);

  final Wishes wishes;

  private LoginOptions(Wishes wishes) {
    this.wishes = wishes;
  }

  /** Returns options that change nothing. */
  public static LoginOptions defaults() {
    return DEFAULTS;
  }

  /** Starts from the defaults. */
  public static Builder builder() {
    return DEFAULTS.toBuilder();
  }

  /** Starts from these options. */
  public Builder toBuilder() {
    return new Builder(wishes);
  }

  /** Collects the options. */
  public static final class Builder {
    private @Nullable List<String> scopes;
    private final List<String> moreScopes;
    private final Map<String, String> parameters;
    private final Map<String, String> data;
    private @Nullable String redirectUri;
    private Duration timeout;

    private Builder(Wishes start) {
      scopes = start.scopes();
      moreScopes = new ArrayList<>(start.moreScopes());
      parameters = new LinkedHashMap<>(start.parameters());
      data = new LinkedHashMap<>(start.data());
      redirectUri = start.redirectUri();
      timeout = start.timeout();
    }

    /** Replaces the client's scopes. An OpenID Connect provider keeps {@code openid}. */
    public Builder scopes(String... scopes) {
      this.scopes = List.of(scopes);
      return this;
    }

    /** Asks for these scopes as well. */
    public Builder addScopes(String... scopes) {
      moreScopes.addAll(List.of(scopes));
      return this;
    }

    /**
     * Adds a parameter such as {@code prompt} to the authorization request. The person can edit the
     * URL, so none is a guarantee but {@code max_age} and {@code acr_values}, which are checked in
     * the ID token.
     *
     * @throws LatchkeyException of kind {@code config} for one that guards the flow, such as {@code
     *     state}
     */
    public Builder parameter(String name, String value) {
      ClientChecks.authorizationParameter(name, value);
      parameters.put(name, value);
      return this;
    }

    /** Carries a value to {@link Login#data()}, sealed in the ticket. About 2 KB fit in all. */
    public Builder data(String name, String value) {
      if (!UTF_8.newEncoder().canEncode(name)) {
        throw Failures.config(
            "A name in a login's data holds half of a surrogate pair. Use whole characters.");
      }
      data.put(name, value);
      return this;
    }

    /** Uses another of the app's registered callback URLs. Never take it from a request. */
    public Builder redirectUri(String uri) {
      this.redirectUri = ClientChecks.redirectUri(uri);
      return this;
    }

    /** Sets how long the person has to sign in through the browser; 10 minutes by default. */
    public Builder timeout(Duration timeout) {
      if (timeout.isNegative() || timeout.isZero() || timeout.compareTo(Duration.ofDays(1)) > 0) {
        throw Failures.config("A login's timeout must be more than zero and at most a day.");
      }
      this.timeout = timeout;
      return this;
    }

    /** Builds the options. */
    public LoginOptions build() {
      return new LoginOptions(
          new Wishes(
              scopes,
              List.copyOf(moreScopes),
              ImmutableMap.copyOf(parameters),
              ImmutableMap.copyOf(data),
              redirectUri,
              timeout));
    }
  }
}
