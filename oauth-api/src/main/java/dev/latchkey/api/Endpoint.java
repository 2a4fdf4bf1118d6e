package dev.latchkey.api;

import java.util.Locale;

/** A provider's URLs. The configuration key is the name in lower case plus {@code -url}. */
public enum Endpoint {
  /** Where the browser goes to sign in: {@code authorization-url}. */
  AUTHORIZATION,
  /** Where grants are redeemed: {@code token-url}. */
  TOKEN,
  /** Where the profile is read: {@code user-info-url}. */
  USER_INFO,
  /** The OpenID Connect metadata document: {@code discovery-url}. */
  DISCOVERY,
  /** The keys that sign ID tokens: {@code jwks-url}. */
  JWKS,
  /** Token revocation (RFC 7009): {@code revocation-url}. */
  REVOCATION,
  /** Device authorization (RFC 8628): {@code device-url}. */
  DEVICE,
  /** Where the browser goes to end the provider's session: {@code logout-url}. */
  LOGOUT,
  /** Token introspection (RFC 7662): {@code introspection-url}. */
  INTROSPECTION,
  /** Pushed authorization requests (RFC 9126): {@code pushed-authorization-url}. */
  PUSHED_AUTHORIZATION,
  /** The first step of OAuth 1.0a: {@code request-token-url}. */
  REQUEST_TOKEN;

  /** Returns the key that sets this URL in a configuration file. */
  public String configKey() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-') + "-url";
  }
}
