package dev.latchkey.internal.login;

import com.google.common.base.Splitter;
import dev.latchkey.internal.base.Failures;
import dev.latchkey.internal.jose.Jwt;
import dev.latchkey.internal.provider.Client;
import dev.latchkey.spi.ProviderSpec;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Holds a provider to {@code max_age} and {@code acr_values}, which the browser can strip from a
 * URL.
 */
final class Assurance {
  private static final String MAX_AGE = "max_age";
  private static final String ACR_VALUES = "acr_values";

  private Assurance() {}

  /**
   * Notes the earliest acceptable time of authentication, so that a slow consent page costs
   * nothing.
   */
  static Map<String, String> askedIn(Client client, Map<String, String> parameters) {
    Map<String, String> asked = new LinkedHashMap<>();
    if (parameters.containsKey(MAX_AGE)) {
      asked.put(
          "since",
          Long.toString(client.now().getEpochSecond() - Long.parseLong(parameters.get(MAX_AGE))));
    }
    if (parameters.containsKey(ACR_VALUES)) {
      asked.put("acr", parameters.get(ACR_VALUES));
    }
    if (!asked.isEmpty() && !client.speaks(ProviderSpec.Protocol.OIDC)) {
      throw Failures.config(
          "max_age and acr_values are checked in the ID token, and the provider "
              + client.provider.id()
              + " gives none. Use an OpenID Connect provider.");
    }
    return asked;
  }

  /** Holds a login that began elsewhere to the client's own parameters. */
  static void checkConfigured(Client client, @Nullable Jwt idToken) {
    check(askedIn(client, client.config().parameters()), idToken);
  }

  /** A password that was just checked meets any {@code max_age}, which that grant cannot send. */
  static void checkAfterPassword(Client client, @Nullable Jwt idToken) {
    Map<String, String> parameters = new LinkedHashMap<>(client.config().parameters());
    parameters.remove(MAX_AGE);
    check(askedIn(client, parameters), idToken);
  }

  static void check(Map<String, String> asked, @Nullable Jwt idToken) {
    if (asked.isEmpty()) {
      return;
    }
    if (idToken == null) {
      throw Failures.token(
          "The provider sent no ID token, so max_age and acr_values cannot be checked. Remove them, or have it send one.");
    }
    String since = asked.get("since");
    if (since != null) {
      Long authenticatedAt = idToken.time("auth_time");
      if (authenticatedAt == null
          || authenticatedAt < Long.parseLong(since) - Jwt.CLOCK_SKEW.toSeconds()) {
        throw idToken.failure(
            "has no 'auth_time', or one older than max_age allows. Have the person sign in again.");
      }
    }
    String levels = asked.get("acr");
    String reached = idToken.claims().text("acr");
    if (levels != null
        && (reached == null || !Splitter.on(' ').splitToList(levels).contains(reached))) {
      throw idToken.failure(
          "has the 'acr' "
              + Failures.quote(reached)
              + ", which is not among acr_values '"
              + levels
              + "'. Check that the provider offers that level.");
    }
  }
}
