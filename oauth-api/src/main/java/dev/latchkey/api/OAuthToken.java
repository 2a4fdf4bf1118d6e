package dev.latchkey.api;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.Collection;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a token endpoint issued. {@link #toString()} shows none of the tokens. */
public final class OAuthToken {
  private final String accessToken;
  private final String tokenType;
  private final @Nullable Instant expiresAt;
  private final @Nullable String refreshToken;
  private final @Nullable Instant refreshExpiresAt;
  private final @Nullable String idToken;
  private final @Nullable String tokenSecret;
  private final Set<String> scopes;
  private final Claims extras;

  private OAuthToken(Builder builder) {
    accessToken = builder.accessToken;
    tokenType = builder.tokenType;
    expiresAt = builder.expiresAt;
    refreshToken = builder.refreshToken;
    refreshExpiresAt = builder.refreshExpiresAt;
    idToken = builder.idToken;
    tokenSecret = builder.tokenSecret;
    scopes = builder.scopes;
    extras = builder.extras;
  }

  /** Wraps a bare access token of unknown lifetime. */
  public static OAuthToken of(String accessToken) {
    return builder(accessToken).build();
  }

  /** Starts a token, for example from values that an app stored itself. */
  public static Builder builder(String accessToken) {
    return new Builder(requireNonNull(accessToken, "accessToken"));
  }

  /** Returns the credential for API calls. Treat it as opaque even if it looks like a JWT. */
  public String accessToken() {
    return accessToken;
  }

  /** Returns the type in the provider's spelling; {@code Bearer} if it named none. */
  public String tokenType() {
    return tokenType;
  }

  /** Returns when the access token ends, or null if the provider set no end. */
  public @Nullable Instant expiresAt() {
    return expiresAt;
  }

  /** Returns the refresh token. Many providers let it work only once. */
  public @Nullable String refreshToken() {
    return refreshToken;
  }

  /** Returns when the refresh token ends, or null if the provider set no end. */
  public @Nullable Instant refreshExpiresAt() {
    return refreshExpiresAt;
  }

  /** Returns the ID token as it was received. */
  public @Nullable String idToken() {
    return idToken;
  }

  /**
   * Returns what signs this token's requests: an OAuth 1.0a secret, or a private DPoP key as a JWK.
   */
  public @Nullable String tokenSecret() {
    return tokenSecret;
  }

  /** Returns the granted scopes, which may be fewer, more or spelled otherwise than those asked. */
  public Set<String> scopes() {
    return scopes;
  }

  /** Returns the fields of the reply that have no accessor here. */
  public Claims extras() {
    return extras;
  }

  /** Returns a builder that starts as a copy of this token. */
  public Builder toBuilder() {
    return builder(accessToken)
        .tokenType(tokenType)
        .expiresAt(expiresAt)
        .refreshToken(refreshToken)
        .refreshExpiresAt(refreshExpiresAt)
        .idToken(idToken)
        .tokenSecret(tokenSecret)
        .scopes(scopes)
        .extras(extras);
  }

  @Override
  public String toString() {
    return "OAuthToken[expiresAt=" + expiresAt + ", refreshable=" + (refreshToken != null) + "]";
  }

  /** Collects a token's optional fields. */
  public static final class Builder {
    private final String accessToken;
    private String tokenType = "Bearer";
    private @Nullable Instant expiresAt;
    private @Nullable String refreshToken;
    private @Nullable Instant refreshExpiresAt;
    private @Nullable String idToken;
    private @Nullable String tokenSecret;
    private Set<String> scopes = Set.of();
    private Claims extras = Claims.empty();

    private Builder(String accessToken) {
      this.accessToken = accessToken;
    }

    /** Sets the type; null means {@code Bearer}. */
    public Builder tokenType(@Nullable String tokenType) {
      this.tokenType = requireNonNullElse(tokenType, "Bearer");
      return this;
    }

    /** Sets the access token's end; null means that it is never refreshed ahead of time. */
    public Builder expiresAt(@Nullable Instant expiresAt) {
      this.expiresAt = expiresAt;
      return this;
    }

    /** Sets the refresh token. */
    public Builder refreshToken(@Nullable String refreshToken) {
      this.refreshToken = refreshToken;
      return this;
    }

    /** Sets the refresh token's end. */
    public Builder refreshExpiresAt(@Nullable Instant refreshExpiresAt) {
      this.refreshExpiresAt = refreshExpiresAt;
      return this;
    }

    /** Sets the ID token, whose issuer and subject a refreshed one must keep. */
    public Builder idToken(@Nullable String idToken) {
      this.idToken = idToken;
      return this;
    }

    /** Sets the OAuth 1.0a token secret or the DPoP key. */
    public Builder tokenSecret(@Nullable String tokenSecret) {
      this.tokenSecret = tokenSecret;
      return this;
    }

    /** Sets the granted scopes. */
    public Builder scopes(Collection<String> scopes) {
      this.scopes = AuthUser.orderedSet(scopes);
      return this;
    }

    /** Sets the provider's other fields. */
    public Builder extras(Claims extras) {
      this.extras = requireNonNull(extras, "extras");
      return this;
    }

    /** Builds the token. */
    public OAuthToken build() {
      return new OAuthToken(this);
    }
  }
}
