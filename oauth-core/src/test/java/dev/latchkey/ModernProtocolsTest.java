package dev.latchkey;

import static dev.latchkey.support.Expect.fails;
import static dev.latchkey.support.Expect.map;
import static dev.latchkey.support.Idp.reply;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import com.google.common.hash.Hashing;
import com.nimbusds.jose.crypto.ECDSAVerifier;
import com.nimbusds.jose.crypto.RSASSAVerifier;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.util.Base64URL;
import com.nimbusds.jwt.SignedJWT;
import dev.latchkey.api.LatchkeyException.Kind;
import dev.latchkey.api.Request;
import dev.latchkey.spi.Store;
import dev.latchkey.support.Idp;
import dev.latchkey.support.Keys;
import dev.latchkey.support.Seen;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.interfaces.RSAPublicKey;
import java.util.Base64;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModernProtocolsTest {
  @RegisterExtension final Idp idp = new Idp();

  @Test
  void rfc7523AnAssertionIsFreshAndNamesItsCertificate(@TempDir Path folder) throws Exception {
    KeyStore keys = Keys.selfSigned(folder);
    byte[] certificate = keys.getCertificate("localhost").getEncoded();
    String key = Keys.pem(keys.getKey("localhost", "changeit".toCharArray()));
    OAuthClient client =
        idp.open(
                idp.oidc(
                    c ->
                        c.clientSecret(null)
                            .privateKey(key)
                            .keyId("mine")
                            .certificate(
                                "-----BEGIN CERTIFICATE-----\n"
                                    + Base64.getEncoder().encodeToString(certificate)
                                    + "\n-----END CERTIFICATE-----")))
            .client();
    client.refresh(idp.login(client).token());

    Set<String> ids = new HashSet<>();
    for (Seen request : idp.calls("POST /token")) {
      SignedJWT assertion = SignedJWT.parse(request.form().get("client_assertion"));
      assertThat(
              assertion.verify(
                  new RSASSAVerifier(
                      (RSAPublicKey) keys.getCertificate("localhost").getPublicKey())))
          .isTrue();
      assertThat(assertion.getHeader().toJSONObject())
          .contains(
              entry("kid", "mine"),
              entry(
                  "x5t#S256",
                  Base64URL.encode(Hashing.sha256().hashBytes(certificate).asBytes()).toString()));
      assertThat(assertion.getPayload().toJSONObject())
          .contains(
              entry("iss", "app"),
              entry("sub", "app"),
              entry("aud", idp.url),
              entry("exp", idp.clock.seconds() + 300));
      ids.add(assertion.getJWTClaimsSet().getJWTID());
    }
    assertThat(ids).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void rfc9126OnlyAReferenceReachesTheBrowser(boolean demandedByTheProvider) {
    idp.metadata.putAll(
        map(
            "pushed_authorization_request_endpoint",
            idp.url + "/par",
            "require_pushed_authorization_requests",
            demandedByTheProvider));
    idp.answer("POST /par", reply(201, "{\"request_uri\":\"urn:x:1\",\"expires_in\":60}"));
    OAuthClient client =
        idp.open(idp.oidc(c -> c.pushedAuthorization(!demandedByTheProvider))).client();

    LoginStart start = client.beginLogin();
    assertThat(start.uri().getRawQuery()).isEqualTo("client_id=app&request_uri=urn%3Ax%3A1");
    idp.asked = idp.last("POST /par").form();
    assertThat(idp.asked).containsKeys("state", "nonce", "code_challenge", "redirect_uri");
    assertThat(idp.last("POST /par").header("Authorization")).startsWith("Basic ");
    assertThat(
            client
                .completeLogin(start.ticket(), Map.of("code", "c", "state", idp.asked.get("state")))
                .user()
                .id())
        .isEqualTo("u1");
  }

  @Test
  void rfc8693ATokenIsExchanged() {
    assertThat(
            idp.oidcClient()
                .exchangeToken("subject", Map.of("audience", "orders", "grant_type", "password"))
                .accessToken())
        .isEqualTo("at1");
    assertThat(idp.last("POST /token").form())
        .containsOnly(
            entry("grant_type", "urn:ietf:params:oauth:grant-type:token-exchange"),
            entry("audience", "orders"),
            entry("subject_token", "subject"),
            entry("subject_token_type", "urn:ietf:params:oauth:token-type:access_token"));
  }

  @Nested
  class Rfc9449 {
    private final Set<String> proofIds = ConcurrentHashMap.newKeySet();
    private final Set<JWK> proofKeys = ConcurrentHashMap.newKeySet();
    private volatile String apiNonce = "api-1";

    private Map<String, Object> proof(Seen request) throws Exception {
      SignedJWT proof = SignedJWT.parse(request.header("DPoP"));
      JWK key = proof.getHeader().getJWK();
      Map<String, Object> claims = proof.getPayload().toJSONObject();
      assertThat(proof.verify(new ECDSAVerifier(key.toECKey()))).isTrue();
      assertThat(proof.getHeader().getType().getType()).isEqualTo("dpop+jwt");
      assertThat(claims.get("htm") + " " + claims.get("htu"))
          .isEqualTo(request.route().replace(" ", " " + idp.url));
      assertThat(proofIds.add((String) claims.get("jti"))).isTrue();
      proofKeys.add(key);
      return claims;
    }

    @BeforeEach
    void demandNonces() {
      idp.tokenReply.put("token_type", "DPoP");
      idp.on(
          "POST /token",
          request ->
              "as-1".equals(proof(request).get("nonce"))
                  ? idp.tokens()
                  : reply(400, "{\"error\":\"use_dpop_nonce\"}", "DPoP-Nonce", "as-1"));
      idp.on(
          "GET /user",
          request -> {
            String token = request.header("Authorization").replaceFirst("^DPoP ", "");
            Map<String, Object> proof = proof(request);
            assertThat(proof)
                .containsEntry(
                    "ath",
                    Base64URL.encode(Hashing.sha256().hashString(token, US_ASCII).asBytes())
                        .toString());
            return apiNonce.equals(proof.get("nonce"))
                ? map("sub", "u1")
                : reply(
                    401,
                    "",
                    "WWW-Authenticate",
                    "DPoP error=\"use_dpop_nonce\"",
                    "DPoP-Nonce",
                    apiNonce);
          });
    }

    @Test
    void aGrantKeepsItsKeyAcrossNodesAndMeetsBothServersNonces() {
      Store store = Stores.memory();
      Supplier<OAuthClient> node =
          () -> idp.open(idp.oidc(c -> c.dpop(true)).store(store)).client();
      OAuthClient first = node.get();
      Account account = first.remember(idp.login(first));

      apiNonce = "api-2";
      assertThat(account.send(Request.get(idp.url + "/user?x=1")).isSuccess()).isTrue();
      assertThat(idp.calls("POST /token")).as("a new nonce is no reason to refresh").hasSize(2);
      idp.clock.advanceSeconds(3600);
      assertThat(node.get().account(account.id()).send(Request.get(idp.url + "/user")).isSuccess())
          .isTrue();
      assertThat(proofKeys).hasSize(1);

      idp.login(first);
      assertThat(proofKeys).hasSize(2);
    }

    @Test
    void anEndlessDemandForNoncesIsMetOnce() {
      idp.on(
          "POST /token",
          request ->
              reply(
                  400,
                  "{\"error\":\"use_dpop_nonce\"}",
                  "DPoP-Nonce",
                  UUID.randomUUID().toString()));
      fails(Kind.PROVIDER, () -> idp.login(idp.open(idp.oidc(c -> c.dpop(true))).client()));
      assertThat(idp.calls("POST /token")).hasSize(2);
    }

    @Test
    void anUnboundTokenIsNotTakenForABoundOne() {
      idp.tokenReply.put("token_type", "Bearer");
      fails(Kind.REPLY, () -> idp.login(idp.open(idp.oidc(c -> c.dpop(true))).client()))
          .hasMessageContaining("Enable DPoP");
    }
  }
}
