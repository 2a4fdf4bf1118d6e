package dev.latchkey;

import static dev.latchkey.support.Expect.fails;
import static dev.latchkey.support.Expect.map;
import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.jwk.RSAKey;
import dev.latchkey.api.LatchkeyException.Kind;
import dev.latchkey.support.Idp;
import dev.latchkey.support.Keys;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * Our own scenarios, named after the OpenID Foundation's logout tests. They are no certification.
 */
class LogoutConformanceTest {
  private static final String PLAN = "oidcc-client-test-rp-backchannel-rpinitlogout";

  @RegisterExtension final Idp idp = new Idp();

  private Map<String, Object> claims(Object... changes) {
    Map<String, Object> claims = idp.idClaims();
    claims.putAll(
        map(
            "sid",
            "s1",
            "jti",
            UUID.randomUUID().toString(),
            "events",
            map("http://schemas.openid.net/event/backchannel-logout", Map.of())));
    claims.putAll(map(changes));
    return claims;
  }

  private String token(Object... changes) {
    return Keys.sign(claims(changes), Keys.RSA, map("typ", "logout+jwt"));
  }

  private void refused(String token) {
    fails(Kind.TOKEN, () -> idp.oidcClient().verifyLogoutToken(token));
  }

  @Test
  @DisplayName(PLAN)
  void valid() {
    OAuthClient client = idp.oidcClient();
    String token = token();
    assertThat(client.verifyLogoutToken(token).text("sid")).isEqualTo("s1");
    assertThat(client.verifyLogoutToken(token).text("sid"))
        .as("a provider's retry")
        .isEqualTo("s1");
    assertThat(client.verifyLogoutToken(token("sid", null)).text("sub")).isEqualTo("u1");
    assertThat(client.verifyLogoutToken(token("sub", null)).text("sid")).isEqualTo("s1");
  }

  @Test
  @DisplayName(PLAN + "-alg-none")
  void unsigned() {
    refused(Keys.unsigned(claims()));
  }

  @Test
  @DisplayName(PLAN + "-wrong-alg")
  void wrongAlgorithm() {
    refused(Keys.signWithSecret(claims(), Idp.APP_SECRET));
    idp.publishedKeys = List.of(new RSAKey.Builder(Keys.RSA).algorithm(JWSAlgorithm.RS256).build());
    refused(Keys.sign(claims(), Keys.RSA, map("alg", "PS256")));
  }

  @Test
  @DisplayName(PLAN + "-wrong-aud")
  void wrongAudience() {
    refused(token("aud", "other"));
  }

  @Test
  @DisplayName(PLAN + "-wrong-iss")
  void wrongIssuer() {
    refused(token("iss", "https://other.example"));
  }

  @Test
  @DisplayName(PLAN + "-wrong-event")
  void wrongEvent() {
    refused(token("events", map("https://other.example/event", Map.of())));
  }

  @Test
  @DisplayName(PLAN + "-no-event")
  void noEvent() {
    refused(token("events", null));
  }

  @Test
  @DisplayName(PLAN + "-with-nonce")
  void withNonce() {
    refused(token("nonce", "n"));
  }

  @Test
  void aLogoutTokenMustBeRecentAndNameSomeone() {
    refused(token("sid", null, "sub", null));
    refused(token("jti", null));
    refused(token("iat", null));
    refused(token("iat", idp.clock.seconds() - 901));
    fails(Kind.TOKEN, () -> idp.oauth2Client().verifyLogoutToken(token()))
        .hasMessageContaining("OpenID Connect");
  }

  @Test
  void withoutAnExpiryItsTimeOfIssueBoundsALogoutToken() {
    assertThat(idp.oidcClient().verifyLogoutToken(token("exp", null)).text("sid")).isEqualTo("s1");
    refused(token("exp", null, "iat", idp.clock.seconds() - 901));
    refused(token("exp", null, "iat", idp.clock.seconds() + 61));
    refused(token("exp", idp.clock.seconds() - 60));
  }

  @Test
  void theLogoutUriCarriesWhatIsGiven() {
    assertThat(idp.oidcClient().logoutUri("id", null, null)).isNull();
    idp.metadata.put("end_session_endpoint", idp.url + "/end?p=1");
    assertThat(idp.oidcClient().logoutUri("id", "https://app.example/?a=b&c", "s"))
        .hasToString(
            idp.url
                + "/end?p=1&client_id=app&id_token_hint=id&post_logout_redirect_uri=https%3A%2F%2Fapp.example%2F%3Fa%3Db%26c&state=s");
  }
}
