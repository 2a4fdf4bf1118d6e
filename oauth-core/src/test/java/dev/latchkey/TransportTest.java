package dev.latchkey;

import static dev.latchkey.support.Expect.fails;
import static dev.latchkey.support.Expect.map;
import static dev.latchkey.support.Idp.reply;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.latchkey.api.Endpoint;
import dev.latchkey.api.LatchkeyException.Kind;
import dev.latchkey.api.OAuthToken;
import dev.latchkey.internal.base.Background;
import dev.latchkey.support.Idp;
import dev.latchkey.support.Keys;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class TransportTest {
  private static SSLContext trusting;
  private static HttpsServer tls;

  @RegisterExtension final Idp idp = new Idp();

  private final SSLContext jvmDefault = Keys.unchecked(SSLContext::getDefault);

  @BeforeAll
  static void startTls(@TempDir Path folder) throws Exception {
    KeyStore keys = Keys.selfSigned(folder);
    KeyManagerFactory own = KeyManagerFactory.getInstance("PKIX");
    own.init(keys, "changeit".toCharArray());
    TrustManagerFactory trusted = TrustManagerFactory.getInstance("PKIX");
    trusted.init(keys);
    trusting = SSLContext.getInstance("TLS");
    trusting.init(own.getKeyManagers(), trusted.getTrustManagers(), null);
    tls = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    tls.setHttpsConfigurator(new HttpsConfigurator(trusting));
    tls.createContext(
        "/",
        exchange -> {
          exchange.sendResponseHeaders(200, 0);
          exchange
              .getResponseBody()
              .write(("{\"id\":\"" + exchange.getRequestURI() + "\"}").getBytes(UTF_8));
          exchange.close();
        });
    tls.start();
  }

  @AfterAll
  static void stopTls() {
    tls.stop(0);
  }

  @AfterEach
  void restoreTrust() {
    SSLContext.setDefault(jvmDefault);
  }

  private String overTls(String host, UnaryOperator<Latchkey.Builder> more) {
    String url = "https://" + host + ":" + tls.getAddress().getPort() + "/me?q=1";
    return idp.open(more.apply(idp.oauth2(c -> c.endpoint(Endpoint.USER_INFO, url))))
        .client()
        .userFromAccessToken(OAuthToken.of("a"))
        .id();
  }

  @Test
  void tlsChecksTheCertificateAndTheHostName() {
    fails(Kind.NETWORK, () -> overTls("localhost", builder -> builder))
        .hasMessageContaining("trust store");
    SSLContext.setDefault(trusting);
    assertThat(overTls("localhost", builder -> builder)).isEqualTo("/me?q=1");
    fails(Kind.NETWORK, () -> overTls("127.0.0.1", builder -> builder)).hasMessageContaining("TLS");
  }

  @Test
  void tlsGoesThroughAProxysTunnelWhichSeesNoQuery() throws Exception {
    SSLContext.setDefault(trusting);
    try (Background background = new Background();
        ServerSocket proxy = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      CompletableFuture<String> greeting = new CompletableFuture<>();
      background.execute(
          () ->
              Keys.unchecked(
                  () -> {
                    try (Socket client = proxy.accept();
                        Socket server =
                            new Socket(
                                InetAddress.getLoopbackAddress(), tls.getAddress().getPort())) {
                      byte[] head = new byte[4096];
                      greeting.complete(
                          new String(head, 0, client.getInputStream().read(head), US_ASCII));
                      client.getOutputStream().write("HTTP/1.1 200 OK\r\n\r\n".getBytes(US_ASCII));
                      background.start(
                          () ->
                              Keys.unchecked(
                                  () ->
                                      server
                                          .getInputStream()
                                          .transferTo(client.getOutputStream())));
                      return client.getInputStream().transferTo(server.getOutputStream());
                    } catch (IOException closed) {
                      return 0L;
                    }
                  }));
      assertThat(
              overTls(
                  "localhost",
                  builder -> builder.proxy("http://127.0.0.1:" + proxy.getLocalPort())))
          .isEqualTo("/me?q=1");
      assertThat(greeting.join())
          .startsWith("CONNECT localhost:" + tls.getAddress().getPort() + " HTTP/1.1")
          .doesNotContain("q=1", "Bearer");
    }
  }

  @Test
  void aProxyGetsItsCredentialsWhenItAsks() {
    String expected = "Basic " + Base64.getEncoder().encodeToString("me:p@ss+".getBytes(UTF_8));
    idp.on(
        "GET /user",
        request ->
            expected.equals(request.header("Proxy-Authorization"))
                ? map("id", request.exchange().getRequestURI().toString())
                : reply(407, "", "Proxy-Authenticate", "Basic realm=\"p\""));
    OAuthClient client =
        idp.open(
                idp.oauth2(c -> c.endpoint(Endpoint.USER_INFO, "/user?q=1"))
                    .proxy(idp.url.replace("//", "//me:p%40ss+@")))
            .client();
    assertThat(client.userFromAccessToken(OAuthToken.of("a")).id())
        .isEqualTo(idp.url + "/user?q=1");
  }

  @Test
  void connectionsAreReusedAndCookiesAreNot() {
    idp.answer("GET /user", reply(200, "{\"id\":1}", "Set-Cookie", "session=ada"));
    OAuthClient client = idp.oauth2Client();
    idp.login(client);
    idp.login(client);
    assertThat(idp.calls()).allSatisfy(request -> assertThat(request.header("Cookie")).isNull());
    assertThat(
            idp.calls().stream().map(request -> request.exchange().getRemoteAddress()).distinct())
        .hasSize(1);
  }

  @Test
  void anUnknownHostIsNamed() {
    OAuthClient client = idp.open(idp.oidc(c -> c.issuer("https://nowhere.invalid"))).client();
    fails(Kind.NETWORK, client::beginLogin)
        .hasMessageContainingAll("nowhere.invalid", "host name is unknown");
  }
}
