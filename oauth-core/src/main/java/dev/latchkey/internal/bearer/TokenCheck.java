package dev.latchkey.internal.bearer;

import dev.latchkey.api.AuthUser;
import dev.latchkey.api.Claims;
import java.util.function.Supplier;

/** Decides whether an access token is good. */
public interface TokenCheck {
  /** A good token's claims, and its user, who is mapped only when asked for. */
  record Verified(Claims claims, Supplier<AuthUser> user) {}

  /** Throws a failure of kind {@code token} for a bad one. */
  Verified check(String token);
}
