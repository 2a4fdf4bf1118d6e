package dev.latchkey.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.Base64;
import java.util.concurrent.Callable;
import org.springframework.security.crypto.keygen.Base64StringKeyGenerator;
import org.springframework.security.crypto.keygen.StringKeyGenerator;
import org.springframework.security.oauth2.client.authentication.OAuth2LoginAuthenticationProvider;
import org.springframework.security.oauth2.client.authentication.OAuth2LoginAuthenticationToken;
import org.springframework.security.oauth2.client.endpoint.RestClientAuthorizationCodeTokenResponseClient;
import org.springframework.security.oauth2.client.registration.ClientRegistration;
import org.springframework.security.oauth2.client.userinfo.DefaultOAuth2UserService;
import org.springframework.security.oauth2.client.web.OAuth2AuthorizationRequestCustomizers;
import org.springframework.security.oauth2.core.AuthorizationGrantType;
import org.springframework.security.oauth2.core.endpoint.OAuth2AuthorizationExchange;
import org.springframework.security.oauth2.core.endpoint.OAuth2AuthorizationRequest;
import org.springframework.security.oauth2.core.endpoint.OAuth2AuthorizationResponse;

/**
 * One whole login with the parts behind Spring Security's filters: state and PKCE, no session or
 * context.
 */
final class SpringLogin implements Callable<String> {
  private static final String CALLBACK = "https://app.example/callback";

  private final StringKeyGenerator states = new Base64StringKeyGenerator(Base64.getUrlEncoder());
  private final OAuth2LoginAuthenticationProvider logins =
      new OAuth2LoginAuthenticationProvider(
          new RestClientAuthorizationCodeTokenResponseClient(), new DefaultOAuth2UserService());
  private final ClientRegistration client;
  private final String authorizationUrl;

  SpringLogin(String stub) {
    authorizationUrl = stub + "/authorize";
    client =
        ClientRegistration.withRegistrationId("acme")
            .clientId("app")
            .clientSecret("secret")
            .redirectUri(CALLBACK)
            .scope("profile")
            .authorizationGrantType(AuthorizationGrantType.AUTHORIZATION_CODE)
            .authorizationUri(authorizationUrl)
            .tokenUri(stub + "/token")
            .userInfoUri(stub + "/user")
            .userNameAttributeName("id")
            .build();
  }

  @Override
  public String call() {
    String state = states.generateKey();
    OAuth2AuthorizationRequest.Builder request =
        OAuth2AuthorizationRequest.authorizationCode()
            .clientId("app")
            .authorizationUri(authorizationUrl)
            .redirectUri(CALLBACK)
            .scope("profile")
            .state(state);
    OAuth2AuthorizationRequestCustomizers.withPkce().accept(request);
    OAuth2AuthorizationResponse callback =
        OAuth2AuthorizationResponse.success("SplxlOBeZQQYbYS6WxSbIA")
            .redirectUri(CALLBACK)
            .state(state)
            .build();
    return requireNonNull(
            logins.authenticate(
                new OAuth2LoginAuthenticationToken(
                    client, new OAuth2AuthorizationExchange(request.build(), callback))))
        .getName();
  }
}
