package dev.latchkey;

import static dev.latchkey.support.Expect.fails;
import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jwt.SignedJWT;
import dev.latchkey.api.AuthUser;
import dev.latchkey.api.Claims;
import dev.latchkey.api.LatchkeyException.Kind;
import dev.latchkey.api.Organization;
import dev.latchkey.support.Idp;
import dev.latchkey.support.Keys;
import java.security.KeyPair;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JwtIssuerTest {
  private static final AuthUser ADA =
      AuthUser.builder()
          .provider("acme")
          .issuer("https://acme.example")
          .id("7#x")
          .name("Ada")
          .email("a@x.example", true)
          .roles(List.of("admin"))
          .organizations(
              List.of(
                  Organization.of("o1", "One")
                      .withRoles(List.of("Owner"))
                      .withPermissions(List.of("pay"))))
          .claims(Claims.of(Map.of("private", "raw")))
          .build();

  @RegisterExtension final Idp idp = new Idp();

  private JwtIssuer.Builder issuer() {
    return JwtIssuer.builder("https://shop.example", "shop-api").clock(idp.clock);
  }

  @ParameterizedTest
  @ValueSource(strings = {"HS256", "RS256", "ES256"})
  void theSameUserComesBackUntilTheTokenExpires(String algorithm) throws Exception {
    JwtIssuer issuer =
        switch (algorithm) {
          case "HS256" -> issuer().secret(Idp.APP_SECRET).build();
          case "RS256" -> issuer().keyPair(Keys.RSA.toKeyPair()).build();
          default ->
              issuer()
                  .keyPair(Keys.pem(Keys.EC.toPrivateKey()), Keys.pem(Keys.EC.toPublicKey()))
                  .build();
        };
    String token = issuer.issue(ADA, Map.of("plan", "pro")).accessToken();
    assertThat(SignedJWT.parse(token).getHeader().getAlgorithm().getName()).isEqualTo(algorithm);
    assertThat(issuer.jwks()).doesNotContain("\"d\"", "\"k\"");

    AuthUser back = issuer.verifier().verify(token);
    assertThat(back.toBuilder().claims(ADA.claims()).build()).isEqualTo(ADA);
    assertThat(back.claims().asMap()).containsEntry("plan", "pro").doesNotContainKey("private");
    idp.clock.advance(Duration.ofMinutes(16));
    fails(Kind.TOKEN, () -> issuer.verifier().verify(token));
  }

  @Test
  void anotherServiceVerifiesByTheJwksThroughARotation() throws Exception {
    String old = issuer().keyPair(Keys.RSA.toKeyPair()).build().issue(ADA).accessToken();
    JwtIssuer rotated =
        issuer().keyPair(Keys.EC.toKeyPair()).alsoTrust(Keys.pem(Keys.RSA.toPublicKey())).build();
    idp.answer("GET /keys", rotated.jwks());
    BearerVerifier remote =
        idp.open(Latchkey.builder())
            .newBearer(
                b ->
                    b.issuer("https://shop.example")
                        .audience("shop-api")
                        .jwksUrl(idp.url + "/keys"));
    assertThat(remote.verify(old).id()).isEqualTo(ADA.key());
    assertThat(remote.verify(rotated.issue(ADA).accessToken()).roles()).containsExactly("admin");
  }

  @Test
  void anotherIssuersTokensAreRefused() {
    BearerVerifier verifier = issuer().secret(Idp.APP_SECRET).build().verifier();
    for (JwtIssuer.Builder other :
        List.of(
            issuer().secret("x".repeat(32)),
            JwtIssuer.builder("https://other.example", "shop-api").secret(Idp.APP_SECRET),
            JwtIssuer.builder("https://shop.example", "other").secret(Idp.APP_SECRET))) {
      fails(Kind.TOKEN, () -> verifier.verify(other.build().issue(ADA).accessToken()));
    }
  }

  @Test
  void misuseIsNamed() throws Exception {
    fails(Kind.CONFIG, issuer()::build).hasMessageContaining("keyPair");
    fails(Kind.CONFIG, issuer().secret("short")::build).hasMessageContaining("32");
    fails(
            Kind.CONFIG,
            issuer().keyPair(new KeyPair(Keys.OTHER_RSA.toPublicKey(), Keys.RSA.toPrivateKey()))
                ::build)
        .hasMessageContaining("does not belong");
    fails(
            Kind.CONFIG,
            () ->
                issuer()
                    .keyPair(
                        "-----BEGIN RSA PRIVATE KEY-----\nAAAA\n-----END RSA PRIVATE KEY-----", ""))
        .hasMessageContaining("openssl pkcs8");
    fails(Kind.CONFIG, () -> issuer().secret(Idp.APP_SECRET).build().issue(ADA, Map.of("exp", 0)))
        .hasMessageContaining("'exp'");
  }
}
