package dev.latchkey;

import static dev.latchkey.support.Expect.fails;
import static dev.latchkey.support.Expect.map;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import com.nimbusds.jose.jwk.JWKSet;
import dev.latchkey.api.LatchkeyException.Kind;
import dev.latchkey.api.OAuthToken;
import dev.latchkey.support.Idp;
import dev.latchkey.support.Keys;
import dev.latchkey.support.Seen;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * Our own scenarios, named after the OpenID Foundation's relying-party tests. They are no
 * certification.
 */
class OidcConformanceTest {
  @RegisterExtension final Idp idp = new Idp();

  abstract class Basic {
    abstract String responseMode();

    Login login() {
      OAuthClient client =
          idp.open(idp.oidc(c -> c.parameter("response_mode", responseMode()))).client();
      LoginStart start = client.beginLogin();
      boolean formPost = responseMode().equals("form_post");
      String fields = "code=code1&state=" + idp.callback(start).get("state");
      assertThat(start.isFormPost()).isEqualTo(formPost);
      assertThat(idp.asked).containsEntry("response_mode", responseMode());
      return client.completeLogin(start.ticket(), formPost ? fields : Idp.REDIRECT + "?" + fields);
    }

    void refusedWith(String claim, Object value, String mention) {
      idp.claims.put(claim, value);
      fails(Kind.TOKEN, this::login).hasMessageContaining(mention);
      assertThat(idp.calls("GET /user")).isEmpty();
    }

    @Test
    @DisplayName("oidcc-client-test")
    void valid() {
      assertThat(login().user().key()).isEqualTo(idp.url + "#u1");
      assertThat(idp.asked.get("nonce"))
          .hasSizeGreaterThanOrEqualTo(32)
          .isNotEqualTo(idp.asked.get("state"));
    }

    @Test
    @DisplayName("oidcc-client-test-invalid-iss")
    void invalidIssuer() {
      refusedWith("iss", idp.url + "/", "issuer");
    }

    @Test
    @DisplayName("oidcc-client-test-invalid-aud")
    void invalidAudience() {
      refusedWith("aud", "other", "not for the client 'app'");
    }

    @Test
    @DisplayName("oidcc-client-test-nonce-invalid")
    void invalidNonce() {
      refusedWith("nonce", "other", "nonce");
      refusedWith("nonce", null, "nonce");
    }

    @Test
    @DisplayName("oidcc-client-test-missing-sub")
    void missingSubject() {
      refusedWith("sub", null, "'sub'");
    }

    @Test
    @DisplayName("oidcc-client-test-missing-iat")
    void missingIssueTime() {
      refusedWith("iat", null, "'iat'");
    }

    @Test
    @DisplayName("oidcc-client-test-invalid-sig-rs256")
    void invalidSignature() {
      idp.signingKey = Keys.OTHER_RSA;
      idp.header.put("kid", "k1");
      fails(Kind.TOKEN, this::login).hasMessageContaining("wrong signature");
    }

    @Test
    @DisplayName("oidcc-client-test-kid-absent-single-jwks")
    void noKeyIdAndOneKey() {
      idp.header.put("kid", null);
      assertThat(login().user().id()).isEqualTo("u1");
    }

    @Test
    @DisplayName("oidcc-client-test-kid-absent-multiple-jwks")
    void noKeyIdAndSeveralKeys() {
      idp.header.put("kid", null);
      idp.publishedKeys = List.of(Keys.EC, Keys.OTHER_RSA, Keys.RSA);
      assertThat(login().user().id()).isEqualTo("u1");
    }

    @Test
    @DisplayName("oidcc-client-test-idtoken-sig-none")
    void unsigned() {
      idp.on(
          "POST /token",
          request -> map("access_token", "a", "id_token", Keys.unsigned(idp.idClaims())));
      fails(Kind.TOKEN, this::login).hasMessageContaining("not signed");
    }

    @Test
    @DisplayName("oidcc-client-test-userinfo-invalid-sub")
    void userInfoForAnotherSubject() {
      idp.answer("GET /user", map("sub", "u2"), map("name", "Nobody"));
      fails(Kind.TOKEN, this::login).hasMessageContaining("'u2'");
      fails(Kind.TOKEN, this::login);
    }

    @Test
    @DisplayName("oidcc-client-test-scope-userinfo-claims")
    void scopeClaims() {
      idp.answer(
          "GET /user",
          map(
              "sub",
              "u1",
              "given_name",
              "Ada",
              "family_name",
              "Ng",
              "email",
              "a@x.example",
              "email_verified",
              true));
      assertThat(login().user().toMap())
          .contains(
              entry("name", "Ada Ng"), entry("email", "a@x.example"), entry("emailVerified", true));
      assertThat(idp.asked).containsEntry("scope", "openid profile email");
    }

    @Test
    @DisplayName("oidcc-client-test-client-secret-basic")
    void basicClientAuthentication() {
      login();
      Seen request = idp.last("POST /token");
      assertThat(request.header("Authorization"))
          .isEqualTo(
              "Basic " + Base64.getEncoder().encodeToString(("app:" + Idp.SECRET).getBytes(UTF_8)));
      assertThat(request.body()).doesNotContain(Idp.SECRET);
    }
  }

  @Nested
  class BasicInQueryMode extends Basic {
    @Override
    String responseMode() {
      return "query";
    }
  }

  @Nested
  class BasicInFormPostMode extends Basic {
    @Override
    String responseMode() {
      return "form_post";
    }
  }

  @Nested
  class Config {
    @Test
    @DisplayName("oidcc-client-test-discovery-openid-config")
    void discovery() {
      idp.metadata.put("authorization_endpoint", idp.url + "/elsewhere");
      assertThat(idp.oidcClient().beginLogin().uri()).hasPath("/elsewhere");
    }

    @Test
    @DisplayName("oidcc-client-test-discovery-jwks-uri-keys")
    void jwksUri() {
      idp.metadata.put("jwks_uri", idp.url + "/moved");
      idp.signingKey = Keys.EC;
      idp.answer("GET /moved", new JWKSet(Keys.EC).toString());
      assertThat(idp.login(idp.oidcClient()).user().id()).isEqualTo("u1");
    }

    @Test
    @DisplayName("oidcc-client-test-discovery-issuer-mismatch")
    void issuerMismatch() {
      idp.metadata.put("issuer", "https://other.example");
      fails(Kind.CONFIG, () -> idp.oidcClient().beginLogin())
          .hasMessageContainingAll("https://other.example", idp.url);
    }

    @Test
    @DisplayName("oidcc-client-test-signing-key-rotation")
    void rotationBetweenLogins() {
      OAuthClient client = idp.oidcClient();
      idp.login(client);
      rotate();
      assertThat(idp.login(client).user().id()).isEqualTo("u1");
      assertThat(idp.calls("GET /keys")).hasSize(2);
    }

    @Test
    @DisplayName("oidcc-client-test-signing-key-rotation-just-before-signing")
    void rotationJustBeforeSigning() {
      OAuthClient client = idp.oidcClient();
      idp.login(client);
      idp.on(
          "POST /token",
          request -> {
            rotate();
            return idp.tokens();
          });
      assertThat(idp.login(client).user().id()).isEqualTo("u1");
    }

    private void rotate() {
      idp.signingKey = Keys.OTHER_RSA;
      idp.publishedKeys = List.of(Keys.OTHER_RSA);
    }
  }

  @Nested
  class Refresh {
    private OAuthToken refreshWith(String claim, Object value) {
      OAuthClient client = idp.oidcClient();
      OAuthToken token = idp.login(client).token();
      idp.claims.put(claim, value);
      return client.refresh(token);
    }

    @Test
    @DisplayName("oidcc-client-test-refresh-token")
    void valid() {
      assertThat(refreshWith("nonce", null).accessToken()).isEqualTo("at2");
      assertThat(idp.last("POST /token").form())
          .containsOnly(entry("grant_type", "refresh_token"), entry("refresh_token", "rt1"));
    }

    @Test
    @DisplayName("oidcc-client-test-refresh-token-invalid-issuer")
    void changedIssuer() {
      fails(Kind.TOKEN, () -> refreshWith("iss", "https://other.example"));
    }

    @Test
    @DisplayName("oidcc-client-test-refresh-token-invalid-sub")
    void changedSubject() {
      fails(Kind.TOKEN, () -> refreshWith("sub", "u2")).hasMessageContaining("subject");
    }
  }
}
