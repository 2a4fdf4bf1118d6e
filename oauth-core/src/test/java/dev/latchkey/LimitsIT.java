package dev.latchkey;

import static dev.latchkey.support.Expect.fails;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.api.LatchkeyException.Kind;
import dev.latchkey.api.Request;
import dev.latchkey.spi.Reply;
import dev.latchkey.support.Idp;
import dev.latchkey.support.Keys;
import dev.latchkey.support.Seen;
import dev.latchkey.support.WatchedStore;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs in a 64 MB heap, where a limit that is applied too late shows as an OutOfMemoryError. */
class LimitsIT {
  private static final byte[] MEBIBYTE = " ".repeat(1 << 20).getBytes(US_ASCII);

  @RegisterExtension final Idp idp = new Idp();

  @BeforeAll
  static void requireASmallHeap() {
    assertThat(Runtime.getRuntime().maxMemory()).isLessThanOrEqualTo(64L << 20);
  }

  private static Object endless(Seen request) throws IOException {
    request.exchange().sendResponseHeaders(200, 0);
    for (int sent = 0; sent < 2048; sent++) {
      request.exchange().getResponseBody().write(MEBIBYTE);
    }
    return null;
  }

  private static void refusesConfiguration(String text, String mention) {
    // Streamed, so that the test's own copy takes no more of the heap than it must.
    fails(
            Kind.CONFIG,
            () ->
                Latchkey.builder()
                    .configure(
                        com.google.common.io.CharSource.wrap(text)
                            .asByteSource(UTF_8)
                            .openStream()))
        .hasMessageContaining(mention);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"GET /.well-known/openid-configuration", "POST /token", "GET /keys", "GET /user"})
  void aHugeReply(String step) {
    idp.on(step, LimitsIT::endless);
    fails(Kind.REPLY, () -> idp.login(idp.oidcClient())).hasMessageContaining("1048576 bytes");
  }

  @Test
  void aReplyOfExactlyTheLimit() {
    String start = "{\"id\":1,\"many\":[" + "{\"\":0},".repeat(49_000) + "{}]}";
    idp.answer("GET /user", start + " ".repeat((1 << 20) - start.length()));
    assertThat(idp.login(idp.oauth2Client()).user().id()).isEqualTo("1");
  }

  @Test
  void aReplyOfCountlessSmallValues() {
    idp.answer("GET /user", "{\"id\":1,\"many\":[" + "{},".repeat(300_000) + "{}]}");
    fails(Kind.REPLY, () -> idp.login(idp.oauth2Client())).hasMessageContaining("too many values");
  }

  @Test
  void aCompressedReply() throws IOException {
    ByteArrayOutputStream bomb = new ByteArrayOutputStream();
    try (OutputStream packer = new GZIPOutputStream(bomb)) {
      for (int i = 0; i < 200; i++) {
        packer.write(MEBIBYTE);
      }
    }
    idp.answer(
        "POST /token",
        Reply.of(200, Map.of("Content-Encoding", List.of("gzip")), bomb.toByteArray()));
    fails(Kind.REPLY, () -> idp.login(idp.oauth2Client()))
        .hasMessageContaining("larger than the limit");
  }

  @Test
  void aHugeApiReply() {
    OAuthClient client = idp.oauth2Client();
    idp.on("GET /big", LimitsIT::endless);
    fails(Kind.REPLY, () -> client.remember(idp.login(client)).send(Request.get("/big")))
        .hasMessageContainingAll("16777216", "max-api-reply-size");
  }

  @Test
  void aDeepReply() {
    OAuthClient client = idp.oauth2Client();
    Function<Integer, String> nested =
        depth -> "{\"id\":1,\"x\":" + "[".repeat(depth - 1) + "]".repeat(depth - 1) + "}";
    idp.answer("GET /user", nested.apply(64), nested.apply(65), nested.apply(400_000));
    assertThat(client.remember(idp.login(client)).user().id()).isEqualTo("1");
    fails(Kind.REPLY, () -> idp.login(client)).hasMessageContaining("64 levels");
    fails(Kind.REPLY, () -> idp.login(client)).hasMessageContaining("64 levels");
  }

  @Test
  void aHugeNumber() {
    idp.answer(
        "POST /token", "{\"access_token\":\"a\",\"expires_in\":1e999999999,\"scope\":1e999999999}");
    idp.answer("GET /user", "{\"id\":" + "9".repeat(500_000) + "}");
    fails(Kind.REPLY, () -> idp.login(idp.oauth2Client())).hasMessageContaining("oversized");
  }

  @Test
  void aHugeJwt() {
    idp.claims.put("padding", "x".repeat(50_000));
    fails(Kind.TOKEN, () -> idp.login(idp.oidcClient())).hasMessageContaining("64 KiB");
  }

  @Test
  void aHugeOrSelfMultiplyingConfiguration() {
    StringBuilder aliases = new StringBuilder("a0: &a0 [x, x]\n");
    for (int i = 1; i < 50; i++) {
      aliases.append("a%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1));
    }
    refusesConfiguration(aliases.toString(), "aliases");
    refusesConfiguration("a: &a [*a]", "no anchor before it");
    refusesConfiguration("a: " + "[".repeat(100_000), "64 levels");
    refusesConfiguration("{\"a\":" + "[".repeat(100_000), "64 levels");
    refusesConfiguration("{\"a\":[" + "{},".repeat(2_000_000) + "{}]}", "values");
    refusesConfiguration("a:\n" + "- {}\n".repeat(1_500_000), "values");
    refusesConfiguration("a: " + "x".repeat(7 << 20), "256 KiB");
    refusesConfiguration("#".repeat((8 << 20) + 1), "8 MiB");
  }

  @Test
  void aMillionAbandonedLoginsKeepNothing() {
    WatchedStore store = new WatchedStore();
    OAuthClient client = idp.open(idp.oauth2(c -> {}).store(store).secret(Idp.APP_SECRET)).client();
    LoginStart first = client.beginLogin();
    for (int i = 0; i < 1_000_000; i++) {
      client.beginLogin();
    }
    assertThat(store.keys).isEmpty();
    assertThat(client.completeLogin(first.ticket(), idp.callback(first)).user().id())
        .isEqualTo("u1");
  }

  @Test
  void theCacheOfVerifiedTokensIsBounded() {
    BearerVerifier verifier =
        idp.open(Latchkey.builder())
            .newBearer(b -> b.issuer(idp.url).audience("app").secret(Idp.APP_SECRET));
    idp.claims.put("padding", "x".repeat(10_000));
    for (int i = 0; i < 10_000; i++) {
      idp.claims.put("sub", "u" + i);
      assertThat(verifier.verify(Keys.signWithSecret(idp.idClaims(), Idp.APP_SECRET)).id())
          .isEqualTo("u" + i);
    }
  }
}
