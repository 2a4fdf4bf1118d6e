package dev.latchkey.spi;

import dev.latchkey.api.AuthUser;
import dev.latchkey.api.Claims;
import dev.latchkey.api.ClientConfig;

/**
 * Turns a provider's profile into an {@link AuthUser}. List it in {@code
 * META-INF/services/dev.latchkey.spi.UserMapper}, or hand it to the builder.
 *
 * <p>A mapper from another package or jar replaces the provider's own. Access rules and the issuer
 * belong to the provider, so replacing a mapper never switches a rule off.
 */
@FunctionalInterface
public interface UserMapper {
  /**
   * Returns the {@link OAuthProvider#id()} that this serves. A discovered mapper must override it.
   */
  default String providerId() {
    return "";
  }

  /** Maps a profile, without I/O. The core adds the provider, the issuer and the claims. */
  AuthUser.Builder map(Claims profile, ClientConfig client);
}
