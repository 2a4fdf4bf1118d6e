package dev.latchkey.benchmarks;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.github.scribejava.core.builder.ServiceBuilder;
import com.github.scribejava.core.builder.api.DefaultApi20;
import com.github.scribejava.core.model.OAuthRequest;
import com.github.scribejava.core.model.Response;
import com.github.scribejava.core.model.Verb;
import com.github.scribejava.core.oauth.OAuth20Service;
import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;

/** One whole login with ScribeJava at its defaults: no state, no PKCE, no checks. */
final class ScribeJavaLogin implements Callable<String> {
  private final ObjectMapper json = new ObjectMapper();
  private final OAuth20Service service;
  private final String profileUrl;

  ScribeJavaLogin(String stub) {
    profileUrl = stub + "/user";
    service =
        new ServiceBuilder("app")
            .apiSecret("secret")
            .callback("https://app.example/callback")
            .defaultScope("profile")
            .build(
                new DefaultApi20() {
                  @Override
                  public String getAccessTokenEndpoint() {
                    return stub + "/token";
                  }

                  @Override
                  protected String getAuthorizationBaseUrl() {
                    return stub + "/authorize";
                  }
                });
  }

  @Override
  public String call() throws IOException, InterruptedException, ExecutionException {
    if (service.getAuthorizationUrl().isEmpty()) {
      throw new IllegalStateException("No authorization URL");
    }
    OAuthRequest profile = new OAuthRequest(Verb.GET, profileUrl);
    service.signRequest(service.getAccessToken("SplxlOBeZQQYbYS6WxSbIA"), profile);
    try (Response response = service.execute(profile)) {
      return json.readTree(response.getBody()).get("id").asText();
    }
  }
}
