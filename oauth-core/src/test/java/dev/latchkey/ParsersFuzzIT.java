package dev.latchkey;

import static dev.latchkey.support.Expect.fails;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import com.google.common.hash.Hashing;
import com.nimbusds.jose.util.Base64URL;
import dev.latchkey.api.Endpoint;
import dev.latchkey.api.LatchkeyException;
import dev.latchkey.api.LatchkeyException.Kind;
import dev.latchkey.api.OAuthToken;
import dev.latchkey.spi.Reply;
import dev.latchkey.support.Idp;
import dev.latchkey.support.Seen;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Map;

/**
 * Whatever the input, only a {@link LatchkeyException} may come out. A build replays the inputs
 * beside this class's resources; CONTRIBUTING.md says how to search for new ones.
 */
class ParsersFuzzIT {
  private static final String ISSUER = "https://idp.example";
  private static final byte[] TOKEN = "{\"access_token\":\"a\"}".getBytes(UTF_8);
  private static final byte[] USER = "{\"id\":1}".getBytes(UTF_8);

  private static byte[] tokenReply = TOKEN;
  private static byte[] userReply = USER;

  // The transport answers from memory: over a socket, a fuzzer would try a hundredth as many
  // inputs.
  private static final Latchkey LATCHKEY =
      Latchkey.builder()
          .transport(
              (request, timeout, max) ->
                  Reply.of(
                      200, Map.of(), request.url().endsWith("/token") ? tokenReply : userReply))
          .store(Stores.memory(100))
          .client(
              "c",
              c ->
                  c.clientId("app")
                      .clientSecret("secret")
                      .redirectUri(Idp.REDIRECT)
                      .provider("oauth2")
                      .issuer(ISSUER)
                      .baseUrl(ISSUER)
                      .endpoint(Endpoint.AUTHORIZATION, "/authorize")
                      .endpoint(Endpoint.TOKEN, "/token")
                      .endpoint(Endpoint.USER_INFO, "/user")
                      .userField("name", "/a/0/b~1c"))
          .bearer(b -> b.issuer(ISSUER).audience("api").secret(Idp.APP_SECRET))
          .build();
  private static final OAuthClient CLIENT = LATCHKEY.client();
  private static final LoginStart PENDING = CLIENT.beginLogin();

  private static void onlyOurFailures(Runnable action) {
    try {
      action.run();
    } catch (LatchkeyException refused) {
      assertThat(refused.getMessage()).isNotBlank();
    } finally {
      tokenReply = TOKEN;
      userReply = USER;
    }
  }

  private static String stateOf(LoginStart start) {
    return "state=" + Seen.decode(start.uri().getRawQuery()).get("state");
  }

  @FuzzTest(maxDuration = "5m")
  void callback(byte[] input) {
    LoginStart start = CLIENT.beginLogin();
    onlyOurFailures(
        () ->
            CLIENT.completeLogin(start.ticket(), stateOf(start) + "&" + new String(input, UTF_8)));
  }

  @FuzzTest(maxDuration = "5m")
  void tokenReply(byte[] input) {
    tokenReply = input;
    onlyOurFailures(
        () -> CLIENT.remember(CLIENT.exchangeCode(AuthorizationCode.of("code"))).token());
  }

  @FuzzTest(maxDuration = "5m")
  void configuration(byte[] input) {
    onlyOurFailures(
        () ->
            Latchkey.builder()
                .environment(name -> name.equals("SET") ? "value" : null)
                .transport((request, timeout, max) -> Reply.of(503, Map.of(), new byte[0]))
                .configure(new ByteArrayInputStream(input))
                .build()
                .close());
  }

  @FuzzTest(maxDuration = "5m")
  void ticket(byte[] input) {
    fails(
        Kind.STATE,
        () -> CLIENT.completeLogin(new String(input, ISO_8859_1), stateOf(PENDING) + "&code=c"));
  }

  /**
   * Reads the input as a profile, as a JWT, and as the header and the payload of a well-signed one.
   */
  @FuzzTest(maxDuration = "5m")
  void claims(byte[] input) {
    userReply = input;
    onlyOurFailures(() -> CLIENT.userFromAccessToken(OAuthToken.of("a")).toMap());
    onlyOurFailures(() -> LATCHKEY.bearer().verify(new String(input, ISO_8859_1)));
    for (String signed :
        List.of(
            Base64URL.encode("{\"alg\":\"HS256\"}") + "." + Base64URL.encode(input),
            Base64URL.encode(input) + ".e30")) {
      byte[] signature =
          Hashing.hmacSha256(Idp.APP_SECRET.getBytes(UTF_8)).hashString(signed, US_ASCII).asBytes();
      onlyOurFailures(() -> LATCHKEY.bearer().verify(signed + "." + Base64URL.encode(signature)));
    }
  }
}
