package dev.latchkey.internal.login;

import dev.latchkey.api.OAuthToken;
import dev.latchkey.internal.base.Failures;
import dev.latchkey.internal.base.Tokens;
import dev.latchkey.internal.jose.Jwt;
import dev.latchkey.internal.provider.Client;
import dev.latchkey.spi.ProviderSpec;
import org.jspecify.annotations.Nullable;

/** The ID token checks that depend on how a login began. */
final class IdTokens {
  private IdTokens() {}

  /**
   * Returns the verified ID token of a token reply, or null where the provider is not OpenID
   * Connect or may leave it out.
   */
  static @Nullable Jwt issuedWith(Client client, OAuthToken token, boolean fromFrontEnd) {
    if (!client.speaks(ProviderSpec.Protocol.OIDC)
        || (token.idToken() == null && client.spec.idTokenOptional())) {
      return null;
    }
    if (token.idToken() == null) {
      throw Failures.reply(
          "The token reply has no id_token. Check that the client may use the scope openid, or use provider oauth2.");
    }
    return client.jwts.idToken(token.idToken(), token.accessToken(), fromFrontEnd);
  }

  static void checkNonce(Client client, Jwt idToken, @Nullable String sent) {
    boolean excused =
        client.spec.nonce() != ProviderSpec.Nonce.REQUIRED && !idToken.claims().has("nonce");
    if (sent != null && !excused && !Tokens.same(sent, idToken.claims().text("nonce"))) {
      throw idToken.failure(
          "has a missing or wrong nonce, so it belongs to another login. Start again.");
    }
  }
}
