package dev.latchkey.benchmarks;

import dev.latchkey.Latchkey;
import dev.latchkey.LoginStart;
import dev.latchkey.OAuthClient;
import dev.latchkey.api.ClientConfig;
import dev.latchkey.api.Endpoint;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;

/** One whole login with Latchkey at its defaults: state, PKCE and a sealed single-use ticket. */
final class LatchkeyLogin implements Callable<String> {
  private final OAuthClient client;

  LatchkeyLogin(String stub) {
    this(Latchkey.builder().client("acme", settings(stub)).build().client());
  }

  LatchkeyLogin(OAuthClient client) {
    this.client = client;
  }

  static Consumer<ClientConfig.Builder> settings(String stub) {
    return c ->
        c.clientId("app")
            .clientSecret("secret")
            .redirectUri("https://app.example/callback")
            .scopes("profile")
            .baseUrl(stub)
            .endpoint(Endpoint.AUTHORIZATION, "/authorize")
            .endpoint(Endpoint.TOKEN, "/token")
            .endpoint(Endpoint.USER_INFO, "/user");
  }

  /** Stands for the provider, which copies the state into the callback. */
  static String stateIn(String query) {
    int start = query.indexOf("state=") + 6;
    int end = query.indexOf('&', start);
    return query.substring(start, end < 0 ? query.length() : end);
  }

  @Override
  public String call() {
    LoginStart start = client.beginLogin();
    return client
        .completeLogin(
            start.ticket(),
            Map.of("code", "SplxlOBeZQQYbYS6WxSbIA", "state", stateIn(start.uri().getRawQuery())))
        .user()
        .id();
  }
}
