package dev.latchkey;

import static dev.latchkey.support.Expect.fails;
import static dev.latchkey.support.Expect.map;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.latchkey.api.AuthUser;
import dev.latchkey.api.LatchkeyException.Kind;
import dev.latchkey.api.OAuthToken;
import dev.latchkey.support.Idp;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class DirectLoginsTest {
  @RegisterExtension final Idp idp = new Idp();

  @Test
  void anAccessTokenReadsTheProfile() {
    assertThat(idp.oidcClient().userFromAccessToken(OAuthToken.of("held")).key())
        .isEqualTo(idp.url + "#u1");
    assertThat(idp.last("GET /user").header("Authorization")).isEqualTo("Bearer held");
  }

  @Test
  void aMobileIdTokenMustBeForOneOfOurClients() {
    OAuthClient client = idp.open(idp.oidc(c -> c.allowedAudiences("ios"))).client();
    idp.claims.put("aud", "ios");
    assertThat(client.userFromIdToken(idp.idToken(), null).id()).isEqualTo("u1");
    idp.claims.putAll(map("aud", "app", "azp", "android"));
    assertThat(client.userFromIdToken(idp.idToken(), null).id()).isEqualTo("u1");
    assertThat(idp.calls("GET /user")).isEmpty();

    idp.claims.putAll(map("aud", List.of("app", "stranger"), "azp", "stranger"));
    fails(Kind.TOKEN, () -> client.userFromIdToken(idp.idToken(), null));
    idp.claims.putAll(map("aud", "stranger", "azp", "app"));
    fails(Kind.TOKEN, () -> client.userFromIdToken(idp.idToken(), null))
        .hasMessageContaining("allowed-audiences");
  }

  @Test
  void aMobileIdTokensNonceIsCheckedWhenGiven() {
    OAuthClient client = idp.oidcClient();
    fails(Kind.TOKEN, () -> client.userFromIdToken(idp.idToken(), "n1"));
    idp.claims.put("nonce", "n1");
    assertThat(client.userFromIdToken(idp.idToken(), "n1").id()).isEqualTo("u1");
    fails(Kind.TOKEN, () -> client.userFromIdToken(idp.idToken(), "n2"));
    fails(Kind.CONFIG, () -> idp.oauth2Client().userFromIdToken(idp.idToken(), null))
        .hasMessageContaining("exchangeCode");
  }

  @Test
  void aFrontEndsCodeIsExchangedWithItsOwnValues() {
    AuthorizationCode code =
        AuthorizationCode.of("c9")
            .withRedirectUri("postmessage")
            .withCodeVerifier("v9")
            .withNonce("n9");
    idp.claims.put("nonce", "n9");
    assertThat(idp.oidcClient().exchangeCode(code).user().id()).isEqualTo("u1");
    assertThat(idp.last("POST /token").form())
        .contains(
            entry("code", "c9"),
            entry("redirect_uri", "postmessage"),
            entry("code_verifier", "v9"));
    fails(Kind.TOKEN, () -> idp.oidcClient().exchangeCode(code.withNonce("other")));
  }

  @Test
  void aFrontEndsCodeIsHeldToItsIdTokensSubject() {
    idp.answer("GET /user", map("sub", "u2"));
    fails(Kind.TOKEN, () -> idp.oidcClient().exchangeCode(AuthorizationCode.of("c9")));
  }

  @Test
  void anUnmarkedAccessTokenOfAnotherAppIsNoIdToken() {
    idp.claims.putAll(map("azp", "other-app", "scp", "read"));
    fails(Kind.TOKEN, () -> idp.oidcClient().userFromIdToken(idp.idToken(), null))
        .hasMessageContaining("access token");
  }

  @Test
  void theClientsAssuranceHoldsForEveryWayIn() {
    OAuthClient client =
        idp.open(idp.oidc(c -> c.legacyPasswordGrant(true).parameter("acr_values", "mfa")))
            .client();
    List<Supplier<AuthUser>> ways =
        List.of(
            () -> client.userFromIdToken(idp.idToken(), null),
            () -> client.exchangeCode(AuthorizationCode.of("c")).user(),
            () -> client.loginWithLegacyPassword("ada", "pw").user());
    idp.claims.put("acr", "1");
    ways.forEach(way -> fails(Kind.TOKEN, way::get).hasMessageContaining("acr_values"));
    idp.claims.put("acr", "mfa");
    assertThat(ways).map(way -> way.get().id()).containsOnly("u1");
  }

  @Test
  void aPasswordMeetsMaxAgeButAnOldIdTokenDoesNot() {
    OAuthClient client =
        idp.open(idp.oidc(c -> c.legacyPasswordGrant(true).parameter("max_age", "300"))).client();
    assertThat(client.loginWithLegacyPassword("ada", "pw").user().id()).isEqualTo("u1");
    fails(Kind.TOKEN, () -> client.userFromIdToken(idp.idToken(), null))
        .hasMessageContaining("max_age");
  }

  @Test
  void thePasswordGrantNeedsItsOptIn() {
    fails(Kind.CONFIG, () -> idp.oidcClient().loginWithLegacyPassword("ada", "pw"))
        .hasMessageContaining("legacy-password-grant");
    assertThat(idp.calls()).isEmpty();

    assertThat(
            idp.open(idp.oidc(c -> c.legacyPasswordGrant(true)))
                .client()
                .loginWithLegacyPassword("ada", "p&w")
                .user()
                .id())
        .isEqualTo("u1");
    assertThat(idp.last("POST /token").form())
        .contains(
            entry("grant_type", "password"), entry("username", "ada"), entry("password", "p&w"));
  }
}
