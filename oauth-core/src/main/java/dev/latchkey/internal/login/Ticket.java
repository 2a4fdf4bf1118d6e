package dev.latchkey.internal.login;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A pending login. Under OAuth 1.0a the state is the request token and the verifier its secret.
 *
 * @param client the fingerprint of the client's name and identity
 * @param assurance the {@code max_age} and {@code acr_values} that were asked for
 */
record Ticket(
    String client,
    String state,
    @Nullable String nonce,
    @Nullable String verifier,
    String redirectUri,
    Instant expiresAt,
    List<String> scopes,
    Map<String, String> assurance,
    Map<String, String> data) {
  @Override
  public String toString() {
    return "Ticket";
  }
}
