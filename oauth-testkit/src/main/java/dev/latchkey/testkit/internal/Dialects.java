package dev.latchkey.testkit.internal;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** The simulations, by provider id. */
public final class Dialects {
  public static final Map<String, Dialect> ALL =
      Collections.unmodifiableMap(
          new TreeMap<>(
              Map.of(
                  "github", new GitHubDialect(),
                  "google", new GoogleDialect(),
                  "keycloak", new KeycloakDialect(),
                  "microsoft", new MicrosoftDialect(),
                  "wecom", new WeComDialect())));

  private Dialects() {}
}
