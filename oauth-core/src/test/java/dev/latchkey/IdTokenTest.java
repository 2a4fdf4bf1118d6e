package dev.latchkey;

import static dev.latchkey.support.Expect.fails;
import static dev.latchkey.support.Expect.map;
import static dev.latchkey.support.Idp.reply;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.Payload;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.KeyOperation;
import com.nimbusds.jose.jwk.KeyUse;
import com.nimbusds.jose.jwk.OctetSequenceKey;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import dev.latchkey.api.AuthUser;
import dev.latchkey.api.ClientConfig;
import dev.latchkey.api.LatchkeyException.Kind;
import dev.latchkey.spi.OAuthProvider;
import dev.latchkey.spi.ProviderSpec;
import dev.latchkey.support.Idp;
import dev.latchkey.support.Keys;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The ID token checks that the conformance scenarios leave out. */
class IdTokenTest {
  @RegisterExtension final Idp idp = new Idp();

  private AuthUser loginWith(Object... claims) {
    idp.claims.clear();
    idp.claims.putAll(map(claims));
    return idp.login(idp.open(idp.oidc(c -> c.allowedAudiences("ios"))).client()).user();
  }

  @ParameterizedTest
  @CsvSource({
    "exp,-59,true",
    "exp,-60,false",
    "nbf,60,true",
    "nbf,61,false",
    "iat,60,true",
    "iat,61,false"
  })
  void clocksMayDifferByAMinute(String claim, long offset, boolean accepted) {
    if (accepted) {
      assertThat(loginWith(claim, idp.clock.seconds() + offset).id()).isEqualTo("u1");
    } else {
      fails(Kind.TOKEN, () -> loginWith(claim, idp.clock.seconds() + offset))
          .hasMessageContaining("clock");
    }
  }

  @Test
  void claimsOfTheWrongTypeAreRefused() {
    fails(Kind.TOKEN, () -> loginWith("exp", null));
    fails(Kind.TOKEN, () -> loginWith("exp", "9999999999"));
    fails(Kind.TOKEN, () -> loginWith("nbf", "later"));
    fails(Kind.TOKEN, () -> loginWith("sub", " "));
    fails(Kind.TOKEN, () -> loginWith("iss", List.of(idp.url)));
    fails(Kind.TOKEN, () -> loginWith("aud", null));
    fails(Kind.TOKEN, () -> loginWith("aud", List.of()));
  }

  @Test
  void otherAudiencesNeedUsAsTheAuthorizedParty() {
    assertThat(loginWith("aud", List.of("app")).id()).isEqualTo("u1");
    assertThat(loginWith("aud", List.of("app", "ios")).id()).isEqualTo("u1");
    assertThat(loginWith("aud", List.of("api", "app"), "azp", "app").id()).isEqualTo("u1");
    fails(Kind.TOKEN, () -> loginWith("aud", List.of("api", "app")));
    fails(Kind.TOKEN, () -> loginWith("aud", List.of("api", "app"), "azp", "api"));
    fails(Kind.TOKEN, () -> loginWith("azp", "other"));
    fails(Kind.TOKEN, () -> loginWith("aud", "ios"));
  }

  @Test
  void theAccessTokenHashMustFit() {
    // The example of OpenID Connect Core, appendix A.3.
    idp.tokenReply.put("access_token", "jHkWEdUXMU1BwAsC4vtUsZwnNvTIxEl0z9K3vx5KF0Y");
    assertThat(loginWith("at_hash", "77QmUPtjPfzWtF2AnpK9RQ").id()).isEqualTo("u1");
    fails(Kind.TOKEN, () -> loginWith("at_hash", "87QmUPtjPfzWtF2AnpK9RQ"))
        .hasMessageContaining("at_hash");
  }

  @Test
  void anotherKindOfTokenIsNoIdToken() {
    fails(Kind.TOKEN, () -> loginWith("typ", "Bearer"));
    fails(Kind.TOKEN, () -> loginWith("typ", "Refresh"));
    fails(Kind.TOKEN, () -> loginWith("token_use", "access"));
    fails(Kind.TOKEN, () -> loginWith("events", Map.of()));
    assertThat(loginWith("typ", "ID").id()).isEqualTo("u1");
    idp.header.put("typ", "application/at+JWT");
    fails(Kind.TOKEN, this::loginWith);
  }

  @Test
  void anUnknownCriticalHeaderIsRefused() {
    idp.header.putAll(map("crit", List.of("x"), "x", 1));
    fails(Kind.TOKEN, this::loginWith);
  }

  @Test
  void aKeyInTheTokenItselfIsNeverUsed() {
    idp.signingKey = Keys.OTHER_RSA;
    idp.header.putAll(
        map("jwk", Keys.OTHER_RSA.toPublicJWK().toJSONObject(), "jku", idp.url + "/planted"));
    fails(Kind.TOKEN, this::loginWith);
    assertThat(idp.calls("GET /planted")).isEmpty();
  }

  @Test
  void aPublishedSymmetricKeyIsNeverUsed() {
    idp.answer(
        "GET /keys",
        new JWKSet(new OctetSequenceKey.Builder(Idp.APP_SECRET.getBytes(UTF_8)).build())
            .toString(false));
    idp.on(
        "POST /token",
        request ->
            map(
                "access_token",
                "a",
                "id_token",
                Keys.signWithSecret(idp.idClaims(), Idp.APP_SECRET)));
    fails(Kind.TOKEN, this::loginWith).hasMessageContaining("HS256");
  }

  @Test
  void keysForEncryptionAreNotUsed() {
    idp.publishedKeys = List.of(new RSAKey.Builder(Keys.RSA).keyUse(KeyUse.ENCRYPTION).build());
    fails(Kind.TOKEN, this::loginWith);
    idp.publishedKeys =
        List.of(new RSAKey.Builder(Keys.RSA).keyOperations(Set.of(KeyOperation.ENCRYPT)).build());
    fails(Kind.TOKEN, this::loginWith);
  }

  @Test
  void aWeakKeyIsNotUsed() throws Exception {
    RSAKey weak = new RSAKeyGenerator(1024, true).generate();
    idp.publishedKeys = List.of(weak);
    idp.on(
        "POST /token",
        request -> {
          JWSObject jwt =
              new JWSObject(new JWSHeader(JWSAlgorithm.RS256), new Payload(idp.idClaims()));
          jwt.sign(
              new com.nimbusds.jose.crypto.RSASSASigner(
                  weak, Set.of(com.nimbusds.jose.crypto.opts.AllowWeakRSAKey.getInstance())));
          return map("access_token", "a", "id_token", jwt.serialize());
        });
    fails(Kind.TOKEN, this::loginWith).hasMessageContaining("2048");
  }

  @Test
  void aBrokenKeyDoesNotHideTheGoodOne() {
    idp.answer(
        "GET /keys",
        map(
            "keys",
            List.of(
                7,
                map("kty", "RSA", "e", "AQAB"),
                map("kty", "future"),
                Keys.RSA.toPublicJWK().toJSONObject())));
    assertThat(loginWith().id()).isEqualTo("u1");
  }

  @Test
  void aMissingIdTokenIsRefused() {
    idp.tokenReply.put("id_token", null);
    fails(Kind.REPLY, this::loginWith).hasMessageContaining("id_token");
  }

  @Test
  void aVerifiedFlagNeverMovesToAnotherAddress() {
    idp.answer("GET /user", map("sub", "u1", "email", "info@x.example", "email_verified", true));
    assertThat(loginWith("email", "token@x.example").toMap())
        .contains(entry("email", "token@x.example"), entry("emailVerified", false));
    assertThat(loginWith("email", "info@x.example").emailVerified()).isTrue();
    idp.answer("GET /user", map("sub", "u1", "email", "info@x.example"));
    assertThat(loginWith("email_verified", true).emailVerified()).isFalse();
  }

  @Test
  void signedUserInfoIsVerified() {
    BiConsumer<JWK, String> signedBy =
        (key, audience) ->
            idp.answer(
                "GET /user",
                reply(
                    200,
                    Keys.sign(
                        map("iss", idp.url, "aud", audience, "sub", "u1", "name", "Ada"),
                        key,
                        map()),
                    "Content-Type",
                    "application/jwt"));
    signedBy.accept(Keys.RSA, "app");
    assertThat(loginWith().name()).isEqualTo("Ada");
    signedBy.accept(Keys.OTHER_RSA, "app");
    fails(Kind.TOKEN, this::loginWith);
    signedBy.accept(Keys.RSA, "other");
    fails(Kind.TOKEN, this::loginWith);
  }

  @Test
  void maxAgeIsHeldAgainstAuthTime() {
    Function<Long, Login> authenticated =
        secondsAgo -> {
          idp.claims.put("auth_time", secondsAgo == null ? null : idp.clock.seconds() - secondsAgo);
          return idp.login(
              idp.oidcClient(), LoginOptions.builder().parameter("max_age", "300").build());
        };
    assertThat(authenticated.apply(360L).user().id()).isEqualTo("u1");
    fails(Kind.TOKEN, () -> authenticated.apply(361L)).hasMessageContaining("max_age");
    fails(Kind.TOKEN, () -> authenticated.apply(null));
    fails(
        Kind.CONFIG,
        () ->
            idp.oauth2Client()
                .beginLogin(LoginOptions.builder().parameter("max_age", "0").build()));
  }

  @Test
  void anOptionalIdTokenMayBeAbsentButNeverWrong() {
    OAuthProvider lenient =
        new OAuthProvider() {
          @Override
          public String id() {
            return "c";
          }

          @Override
          public ProviderSpec describe(ClientConfig config) {
            return ProviderSpec.builder(ProviderSpec.Protocol.OIDC)
                .issuer(idp.url)
                .idTokenOptional(true)
                .build();
          }
        };
    OAuthClient client =
        idp.open(
                idp.oidc(c -> {})
                    .provider(lenient)
                    .mapper("c", (profile, config) -> AuthUser.fromStandardClaims(profile)))
            .client();
    idp.claims.put("aud", "other");
    fails(Kind.TOKEN, () -> idp.login(client));
    idp.tokenReply.put("id_token", null);
    assertThat(idp.login(client).user().id()).isEqualTo("u1");
    fails(Kind.REPLY, () -> idp.login(idp.oidcClient()));
  }

  @Test
  void acrValuesAreHeldAgainstAcr() {
    Function<String, Login> reaching =
        level -> {
          idp.claims.put("acr", level);
          return idp.login(
              idp.open(idp.oidc(c -> c.parameter("acr_values", "gold silver"))).client());
        };
    assertThat(reaching.apply("silver").user().id()).isEqualTo("u1");
    fails(Kind.TOKEN, () -> reaching.apply("old")).hasMessageContaining("acr_values");
    fails(Kind.TOKEN, () -> reaching.apply(null));
  }
}
