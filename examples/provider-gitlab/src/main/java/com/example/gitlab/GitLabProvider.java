package com.example.gitlab;

import dev.latchkey.api.ClientAuth;
import dev.latchkey.api.ClientConfig;
import dev.latchkey.spi.OAuthProvider;
import dev.latchkey.spi.ProviderSpec;

/** gitlab.com, or the installation at {@code base-url}. Its URLs are discovered. */
public final class GitLabProvider implements OAuthProvider {
  @Override
  public String id() {
    return "gitlab";
  }

  @Override
  public ProviderSpec describe(ClientConfig config) {
    return ProviderSpec.builder(ProviderSpec.Protocol.OIDC)
        .displayName("GitLab")
        .issuer(config.baseUrl() != null ? config.baseUrl() : "https://gitlab.com")
        .clientAuth(ClientAuth.POST)
        .build();
  }
}
