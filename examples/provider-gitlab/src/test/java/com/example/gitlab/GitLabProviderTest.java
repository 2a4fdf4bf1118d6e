package com.example.gitlab;

import dev.latchkey.api.AuthUser;
import dev.latchkey.testkit.CannedProvider;
import dev.latchkey.testkit.ProviderContract;

/** The replies follow "GitLab as OpenID Connect identity provider". */
class GitLabProviderTest extends ProviderContract {
  @Override
  protected String providerId() {
    return "gitlab";
  }

  @Override
  protected void script(CannedProvider provider) {
    provider
        .on(
            "GET https://gitlab.com/.well-known/openid-configuration",
            200,
            """
            {"issuer":"https://gitlab.com",
             "authorization_endpoint":"https://gitlab.com/oauth/authorize",
             "token_endpoint":"https://gitlab.com/oauth/token",
             "userinfo_endpoint":"https://gitlab.com/oauth/userinfo",
             "jwks_uri":"https://gitlab.com/oauth/discovery/keys"}""")
        .keys("GET https://gitlab.com/oauth/discovery/keys")
        .token(
            "POST https://gitlab.com/oauth/token",
            """
            {"access_token":"access-example","expires_in":7200,"refresh_token":"refresh-example"}""")
        .idToken(
            """
            {"iss":"https://gitlab.com","sub":"4217"}""")
        .profile(
            "GET https://gitlab.com/oauth/userinfo",
            """
            {"sub":"4217","nickname":"ada","name":"Ada Ng",
             "email":"ada@example.com","email_verified":true,"groups":["acme"]}""");
  }

  @Override
  protected AuthUser.Builder expectedUser() {
    return AuthUser.builder()
        .issuer("https://gitlab.com")
        .id("4217")
        .username("ada")
        .name("Ada Ng")
        .email("ada@example.com", true);
  }
}
