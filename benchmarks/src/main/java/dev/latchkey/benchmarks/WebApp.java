package dev.latchkey.benchmarks;

import dev.latchkey.Latchkey;
import dev.latchkey.api.AuthUser;
import dev.latchkey.servlet.Access;
import dev.latchkey.servlet.LatchkeyFilter;
import dev.latchkey.spi.Store;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.EnumSet;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.eclipse.jetty.ee10.servlet.FilterHolder;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;
import org.eclipse.jetty.server.Server;

/**
 * The servlet filter on Jetty with one protected page, and a browser for it. Each login is a new
 * person.
 */
final class WebApp {
  private final Server jetty =
      new Server(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
  private final Latchkey latchkey;
  private final String url;

  WebApp(String stub, Store store) throws Exception {
    AtomicLong people = new AtomicLong();
    latchkey =
        Latchkey.builder()
            .secret(UUID.randomUUID().toString())
            .store(store)
            .client("acme", LatchkeyLogin.settings(stub).andThen(c -> c.redirectUri(null)))
            .mapper(
                "oauth2",
                (profile, client) ->
                    AuthUser.fromStandardClaims(profile).id("p" + people.incrementAndGet()))
            .build();
    ServletContextHandler context = new ServletContextHandler();
    context.addFilter(
        new FilterHolder(LatchkeyFilter.builder(latchkey).rule("/page", Access.signedIn()).build()),
        "/*",
        EnumSet.of(DispatcherType.REQUEST));
    context.addServlet(new Page(), "/page");
    jetty.setHandler(context);
    jetty.start();
    url = "http://127.0.0.1:" + jetty.getURI().getPort();
  }

  /** Returns the session's cookie. */
  String signIn() throws IOException {
    HttpURLConnection start = get(url + "/auth/login/acme", "");
    String location = start.getHeaderField("Location");
    return cookiesOf(
        get(
            url + "/auth/callback/acme?code=c&state=" + LatchkeyLogin.stateIn(location),
            cookiesOf(start)));
  }

  void visit(String cookie) throws IOException {
    if (get(url + "/page", cookie).getResponseCode() != 204) {
      throw new IllegalStateException("The session was lost");
    }
  }

  void stop() throws Exception {
    jetty.stop();
    latchkey.close();
  }

  private static HttpURLConnection get(String url, String cookies) throws IOException {
    HttpURLConnection call = (HttpURLConnection) URI.create(url).toURL().openConnection();
    call.setInstanceFollowRedirects(false);
    call.setRequestProperty("Cookie", cookies);
    call.getInputStream().close();
    return call;
  }

  private static String cookiesOf(HttpURLConnection reply) {
    return reply.getHeaderFields().getOrDefault("Set-Cookie", List.of()).stream()
        .map(cookie -> cookie.split(";", 2)[0])
        .filter(cookie -> !cookie.endsWith("="))
        .collect(Collectors.joining("; "));
  }

  private static final class Page extends HttpServlet {
    private static final long serialVersionUID = 1;

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response) {
      response.setStatus(request.getUserPrincipal() == null ? 500 : 204);
    }
  }
}
