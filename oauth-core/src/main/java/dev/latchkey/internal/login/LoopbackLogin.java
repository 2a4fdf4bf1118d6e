package dev.latchkey.internal.login;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.latchkey.api.Claims;
import dev.latchkey.api.LatchkeyException;
import dev.latchkey.api.LatchkeyException.Kind;
import dev.latchkey.internal.base.Failures;
import dev.latchkey.internal.base.Tokens;
import dev.latchkey.internal.http.Url;
import dev.latchkey.internal.provider.Client;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;

/** Catches one login's callback on this machine (RFC 8252, section 7.3). */
public final class LoopbackLogin {
  private static final String DEFAULT_REDIRECT = "http://127.0.0.1/callback";
  private static final Duration PAGE_PATIENCE = Duration.ofSeconds(5);

  private final Client client;
  private final BrowserFlow flow;
  private final CompletableFuture<Claims> callback = new CompletableFuture<>();
  private final CompletableFuture<String> verdict = new CompletableFuture<>();
  private final CompletableFuture<Boolean> pageSent = new CompletableFuture<>();

  public LoopbackLogin(Client client, BrowserFlow flow) {
    this.client = client;
    this.flow = flow;
  }

  /** The page tells the person how it went only after {@code keep} has had the outcome. */
  public Outcome run(Wishes wishes, Consumer<URI> browser, Consumer<Outcome> keep) {
    String wanted =
        requireNonNullElse(
            wishes.redirectUri(),
            requireNonNullElse(client.config().redirectUri(), DEFAULT_REDIRECT));
    Url url = Url.parseOrNull(wanted);
    if (url == null || !url.isLoopback() || !url.scheme().equals("http")) {
      throw Failures.config(
          "A desktop login cannot catch a callback to "
              + Failures.quote(wanted)
              + ". Remove redirect-uri, or set it to one like http://127.0.0.1:8400/callback.");
    }
    boolean anyPort =
        url.port() == 0 || !URI.create(wanted).getRawAuthority().endsWith(":" + url.port());
    HttpServer server = listen(url, anyPort ? 0 : url.port());
    try {
      server.setExecutor(client.shared.background::execute);
      server.start();
      String redirectUri =
          anyPort
              ? "http://" + url.host() + ":" + server.getAddress().getPort() + url.pathAndQuery()
              : wanted;
      BrowserFlow.Start start = flow.begin(wishes.redirectingTo(redirectUri));
      server.createContext(
          "/", exchange -> receive(exchange, url.path().isEmpty() ? "/" : url.path(), start.id()));
      browser.accept(start.uri());
      Outcome outcome = flow.complete(start.ticket(), awaitCallback(wishes.timeout(), redirectUri));
      keep.accept(outcome);
      verdict.complete("You are signed in. You can close this tab.");
      return outcome;
    } finally {
      verdict.complete(
          "The sign-in did not succeed. The app has the details. You can close this tab.");
      if (callback.isDone()) {
        pageSent.completeOnTimeout(true, PAGE_PATIENCE.toMillis(), TimeUnit.MILLISECONDS).join();
      }
      server.stop(0);
    }
  }

  private static HttpServer listen(Url url, int port) {
    try {
      return HttpServer.create(
          new InetSocketAddress(url.host().equals("localhost") ? "127.0.0.1" : url.host(), port),
          0);
    } catch (IOException e) {
      throw new LatchkeyException(
          Kind.CONFIG,
          "Cannot listen on "
              + url.host()
              + ":"
              + port
              + " for the callback: the port is in use or not allowed. "
              + "Close the program that holds it, or take the port out of redirect-uri to get a free one.",
          e);
    }
  }

  private Claims awaitCallback(Duration timeout, String redirectUri) {
    try {
      return callback.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      throw Failures.interrupted(e);
    } catch (TimeoutException | ExecutionException e) {
      throw new LatchkeyException(
          Kind.NETWORK,
          "The browser did not come back within "
              + timeout.toSeconds()
              + " s. Try again, and check that the provider allows the redirect URI "
              + redirectUri
              + ".");
    }
  }

  /** Anything but this login's own callback is turned away, and the wait goes on. */
  private void receive(HttpExchange exchange, String path, String loginId) throws IOException {
    try (exchange) {
      if (!exchange.getRequestURI().getRawPath().equals(path)) {
        respond(exchange, 404, "There is nothing here.");
        return;
      }
      Claims parameters = parametersOf(exchange);
      if (!Tokens.same(loginId, flow.loginId(parameters)) || !callback.complete(parameters)) {
        respond(exchange, 400, "This is not the sign-in that the app is waiting for.");
        return;
      }
      try {
        respond(exchange, 200, verdict.join());
      } finally {
        pageSent.complete(true);
      }
    }
  }

  private static Claims parametersOf(HttpExchange exchange) throws IOException {
    try {
      return Callbacks.parse(
          exchange.getRequestMethod().equals("POST")
              ? new String(exchange.getRequestBody().readNBytes(Callbacks.MAX_LENGTH + 1), UTF_8)
              : requireNonNullElse(exchange.getRequestURI().getRawQuery(), ""));
    } catch (LatchkeyException malformed) {
      return Claims.empty();
    }
  }

  /** The text is always one of the fixed sentences above. */
  private static void respond(HttpExchange exchange, int status, String text) throws IOException {
    byte[] page =
        ("<!doctype html><html lang=en><meta charset=utf-8><title>Sign-in</title>"
                + "<p style='font:1.2rem system-ui;text-align:center;margin-top:20vh'>"
                + text)
            .getBytes(UTF_8);
    exchange.getResponseHeaders().set("Content-Type", "text/html; charset=utf-8");
    exchange.getResponseHeaders().set("Cache-Control", "no-store");
    exchange.getResponseHeaders().set("Referrer-Policy", "no-referrer");
    exchange.sendResponseHeaders(status, page.length);
    try (OutputStream body = exchange.getResponseBody()) {
      body.write(page);
    }
  }
}
