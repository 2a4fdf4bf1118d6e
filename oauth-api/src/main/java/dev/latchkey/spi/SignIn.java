package dev.latchkey.spi;

import dev.latchkey.api.Claims;
import dev.latchkey.api.LatchkeyException;
import dev.latchkey.api.OAuthToken;

/** What the core has established by the time it asks a provider for the profile. */
public interface SignIn {
  /**
   * Returns the person's token.
   *
   * @throws LatchkeyException of kind {@code config} unless {@link #hasToken()}
   */
  OAuthToken token();

  /** Returns false for a bare ID token, and under {@link ProviderSpec.Protocol#CODE_LOOKUP}. */
  boolean hasToken();

  /** Returns the claims of the verified ID token; empty if there is none. */
  Claims idToken();

  /**
   * Returns the callback's parameters, {@code code} included. The browser can alter all of them.
   */
  Claims callback();

  /**
   * Returns true if the app supplied the token, so that it may have been issued to another app.
   * Check its audience here if the provider offers a way.
   */
  boolean isHandedIn();
}
