package dev.latchkey.internal.provider;

import dev.latchkey.api.OAuthToken;
import org.jspecify.annotations.Nullable;

/** Where an API call gets its token. */
public interface TokenSource {
  /** Returns a token that is valid now. */
  OAuthToken current();

  /** Returns a successor to a token that the provider rejected, or null if there can be none. */
  @Nullable OAuthToken replace(OAuthToken rejected);
}
