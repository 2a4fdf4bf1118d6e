package dev.latchkey.spi;

import dev.latchkey.api.AuthUser;
import dev.latchkey.api.Claims;
import dev.latchkey.api.ClientConfig;
import dev.latchkey.api.Endpoint;
import dev.latchkey.api.LatchkeyException;
import dev.latchkey.api.OAuthToken;
import dev.latchkey.api.Request;
import dev.latchkey.api.Secret;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One identity provider. List the class in {@code META-INF/services/dev.latchkey.spi.OAuthProvider}
 * beside a {@link UserMapper}.
 *
 * <p>An ordinary provider implements {@link #id()} and {@link #describe}; the hooks are for quirks.
 * One instance serves every client and thread, so keep no state in it. State, PKCE and the nonce
 * belong to the core.
 */
public interface OAuthProvider {
  /** Returns the name used in configuration: lower-case letters, digits and dashes. */
  String id();

  /** Returns the names allowed under {@code options}; any other is reported as a mistake. */
  default Set<String> optionNames() {
    return Set.of();
  }

  /**
   * Describes the provider for one client. It runs once, when the client is built, and does no I/O.
   *
   * @throws LatchkeyException of kind {@code config} if a setting is missing or wrong
   */
  ProviderSpec describe(ClientConfig config);

  /**
   * Renames, adds or reorders the authorization URL's parameters. The state must stay among them.
   */
  default Map<String, String> authorizationParameters(
      Map<String, String> standard, ProviderContext context) {
    return standard;
  }

  /** Finds the code in a callback that passed the state check and has no {@code error}. */
  default @Nullable String authorizationCode(Claims callback) {
    return callback.text("code");
  }

  /** Returns the secret to send, for a provider that wants one minted; null for a public client. */
  default @Nullable Secret clientSecret(ProviderContext context) {
    return context.config().clientSecret();
  }

  /**
   * Reshapes the standard form POST, client credentials included, before it goes to an endpoint.
   */
  default Request grantRequest(Endpoint endpoint, Request standard, ProviderContext context) {
    return standard;
  }

  /** Reshapes a successful token reply to the field names of RFC 6749, section 5.1. */
  default Claims tokenReply(Claims reply) {
    return reply;
  }

  /**
   * Finds an error in the provider's own format in any reply, whatever its status. Returning null
   * leaves it to the standard reading: the status, {@code error} and {@code error_description}.
   *
   * @param body the parsed body; empty if it is neither a JSON object nor a form
   */
  default @Nullable ProviderError readError(Reply reply, Claims body) {
    return null;
  }

  /**
   * Returns the issuer that a JWT with a good signature must name, for a provider whose issuer
   * varies by tenant. Null means the spec's issuer or one of its aliases.
   *
   * @param signingKey the JWK that verified the signature
   * @throws LatchkeyException of kind {@code token} if no issuer fits the claims and the key
   */
  default @Nullable String expectedIssuer(
      Claims claims, Claims signingKey, ProviderContext context) {
    return null;
  }

  /** Gathers the profile that the mapper reads. */
  default Claims fetchProfile(SignIn signIn, ProviderContext context) {
    return context.userInfo(signIn);
  }

  /**
   * Applies the app's access rules to a profile, however the person arrived.
   *
   * @throws LatchkeyException of kind {@code denied} to refuse them
   */
  default void admit(Claims profile, ProviderContext context) {}

  /**
   * Returns the space within which this person's id is unique, if it is narrower than the spec's
   * issuer, such as a tenant or a workspace. It is part of {@link AuthUser#key()}: never change it.
   */
  default @Nullable String userIssuer(Claims profile, ProviderContext context) {
    return null;
  }

  /** Adds a token to an API request. Not used under OAuth 1.0a, where the core signs requests. */
  default Request authorize(Request request, OAuthToken token, ProviderContext context) {
    return request.header("Authorization", "Bearer " + token.accessToken());
  }

  /** Returns the whole request that revokes a token, or null for the one of RFC 7009. */
  default @Nullable Request revocationRequest(OAuthToken token, ProviderContext context) {
    return null;
  }
}
