package dev.latchkey.internal.bearer;

import dev.latchkey.api.ClientConfig;
import dev.latchkey.internal.base.Failures;
import dev.latchkey.spi.OAuthProvider;
import dev.latchkey.spi.ProviderSpec;

/** Stands in for a plugin when the {@code bearer} section names none. */
record IssuerProvider(boolean discovers) implements OAuthProvider {
  @Override
  public String id() {
    return "oidc";
  }

  @Override
  public ProviderSpec describe(ClientConfig config) {
    if (config.issuer() == null) {
      throw Failures.config("issuer is missing. Set it to the 'iss' that tokens carry.");
    }
    // Without discovery the issuer is just a name, and need not be a URL.
    return ProviderSpec.builder(
            discovers ? ProviderSpec.Protocol.OIDC : ProviderSpec.Protocol.OAUTH2)
        .issuer(config.issuer())
        .build();
  }
}
