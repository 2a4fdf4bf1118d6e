package dev.latchkey;

import static dev.latchkey.support.Expect.fails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.api.LatchkeyException.Kind;
import dev.latchkey.spi.Store;
import dev.latchkey.support.Idp;
import dev.latchkey.support.Seen;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class DesktopSessionTest {
  @RegisterExtension final Idp idp = new Idp();

  private final HttpClient browser =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private CompletableFuture<HttpResponse<String>> page;

  private DesktopSession session(String redirectUri, Store store) {
    return DesktopSession.of(
        idp.open(idp.oauth2(c -> c.redirectUri(redirectUri)).store(store)).client());
  }

  private CompletableFuture<HttpResponse<String>> visit(String url) {
    return browser.sendAsync(
        HttpRequest.newBuilder(URI.create(url)).build(), HttpResponse.BodyHandlers.ofString());
  }

  private void comeBack(URI signIn, String result) {
    Map<String, String> asked = Seen.decode(signIn.getRawQuery());
    page = visit(asked.get("redirect_uri") + "?state=" + asked.get("state") + "&" + result);
  }

  @Test
  void aLoginLastsBetweenRunsUntilLogout(@TempDir Path folder) {
    DesktopSession session =
        session(null, Stores.files(folder)).withBrowser(url -> comeBack(url, "code=c1"));
    assertThat(session.account().isAuthenticated()).isFalse();
    assertThat(session.login().user().id()).isEqualTo("u1");
    assertThat(page.join().body()).contains("You are signed in");
    assertThat(idp.last("POST /token").form().get("redirect_uri"))
        .matches("http://127\\.0\\.0\\.1:[0-9]+/callback");

    Account nextRun = session(null, Stores.files(folder)).account();
    assertThat(nextRun.user().id()).isEqualTo("u1");
    assertThat(nextRun.token().accessToken()).isEqualTo("at1");
    nextRun.logout();
    assertThat(session.account().isAuthenticated()).isFalse();
  }

  @Test
  void strayRequestsDoNotEndTheWait() {
    List<Integer> statuses = new ArrayList<>();
    Login login =
        session("http://localhost/back", Stores.memory())
            .withBrowser(
                url -> {
                  String back = Seen.decode(url.getRawQuery()).get("redirect_uri");
                  for (String stray :
                      List.of(
                          back.replace("/back", "/favicon.ico"),
                          back,
                          back + "?state=foreign&code=planted",
                          back + "?error=access_denied")) {
                    statuses.add(visit(stray).join().statusCode());
                  }
                  comeBack(url, "code=c1");
                })
            .login();

    assertThat(login.user().id()).isEqualTo("u1");
    assertThat(statuses).containsExactly(404, 400, 400, 400);
    assertThat(idp.calls("POST /token"))
        .singleElement()
        .satisfies(call -> assertThat(call.form()).containsEntry("code", "c1"));
  }

  @Test
  void aFormPostIsCaught() {
    Login login =
        session(null, Stores.memory())
            .withBrowser(
                url -> {
                  Map<String, String> asked = Seen.decode(url.getRawQuery());
                  page =
                      browser.sendAsync(
                          HttpRequest.newBuilder(URI.create(asked.get("redirect_uri")))
                              .POST(
                                  HttpRequest.BodyPublishers.ofString(
                                      "code=c1&state=" + asked.get("state")))
                              .build(),
                          HttpResponse.BodyHandlers.ofString());
                })
            .login();
    assertThat(login.user().id()).isEqualTo("u1");
  }

  @Test
  void thePageShowsNothingOfAFailedCallback() {
    fails(
        Kind.DENIED,
        session(null, Stores.memory())
                .withBrowser(
                    url -> comeBack(url, "error=access_denied&error_description=%3Cscript%3E"))
            ::login);
    assertThat(page.join().body()).contains("did not succeed").doesNotContain("script");
  }

  @Test
  void aBusyPortIsNamed() {
    fails(Kind.CONFIG, session(idp.url + "/callback", Stores.memory())::login)
        .hasMessageContainingAll(idp.url.substring(7), "in use");
  }

  @Test
  void aPersonWhoNeverReturnsEndsTheWaitAndFreesThePort() throws IOException {
    AtomicInteger port = new AtomicInteger();
    DesktopSession session =
        session(null, Stores.memory())
            .withBrowser(
                url ->
                    port.set(
                        URI.create(Seen.decode(url.getRawQuery()).get("redirect_uri")).getPort()));
    fails(
            Kind.NETWORK,
            () -> session.login(LoginOptions.builder().timeout(Duration.ofMillis(100)).build()))
        .hasMessageContaining("did not come back");
    try (ServerSocket again = new ServerSocket(port.get(), 1, InetAddress.getLoopbackAddress())) {
      assertThat(again.isBound()).isTrue();
    }
  }

  @Test
  void aWebRedirectUriCannotBeCaught() {
    fails(Kind.CONFIG, session(Idp.REDIRECT, Stores.memory())::login)
        .hasMessageContaining("Remove redirect-uri");
  }
}
