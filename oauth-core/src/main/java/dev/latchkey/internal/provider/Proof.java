package dev.latchkey.internal.provider;

import dev.latchkey.api.Claims;
import dev.latchkey.api.OAuthToken;
import dev.latchkey.internal.base.Failures;
import dev.latchkey.spi.SignIn;
import org.jspecify.annotations.Nullable;

/** The evidence of one sign-in. */
public record Proof(
    @Nullable OAuthToken tokenOrNull, Claims idToken, Claims callback, boolean isHandedIn)
    implements SignIn {
  @Override
  public OAuthToken token() {
    if (tokenOrNull == null) {
      throw Failures.config("This sign-in has no access token. Check hasToken() first.");
    }
    return tokenOrNull;
  }

  @Override
  public boolean hasToken() {
    return tokenOrNull != null;
  }
}
