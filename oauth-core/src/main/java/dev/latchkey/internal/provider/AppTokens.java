package dev.latchkey.internal.provider;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.latchkey.api.Endpoint;
import dev.latchkey.api.LatchkeyException;
import dev.latchkey.api.OAuthToken;
import dev.latchkey.api.Secret;
import dev.latchkey.internal.base.Tokens;
import dev.latchkey.internal.store.Grant;
import dev.latchkey.internal.store.GrantJson;
import dev.latchkey.internal.store.StoredValues;
import dev.latchkey.spi.ProviderSpec;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The app's own token, kept in the store and fetched once for all who wait. */
public final class AppTokens implements TokenSource {
  private static final Set<String> PERSONAL_SCOPES =
      Set.of("openid", "profile", "email", "offline_access");
  private static final Duration KEPT_WITHOUT_EXPIRY = Duration.ofHours(1);

  private final Client client;

  AppTokens(Client client) {
    this.client = client;
  }

  @Override
  public OAuthToken current() {
    return get(List.of());
  }

  /** With no scopes given, asks for the configured ones that are not about a person. */
  public OAuthToken get(List<String> given) {
    List<String> scopes = given.isEmpty() ? defaultScopes() : given;
    String key = key(scopes);
    Grant stored = read(key);
    if (stored != null && !stored.isDue(client.now())) {
      return requireNonNull(stored.token());
    }
    try {
      return renew(key, scopes, stored == null ? "" : stored.version());
    } catch (LatchkeyException outage) {
      if (stored != null && stored.hasValidToken(client.now())) {
        return requireNonNull(stored.token());
      }
      throw outage;
    }
  }

  @Override
  public OAuthToken replace(OAuthToken rejected) {
    List<String> scopes = defaultScopes();
    String key = key(scopes);
    Grant stored = read(key);
    if (stored != null
        && !requireNonNull(stored.token()).accessToken().equals(rejected.accessToken())) {
      return requireNonNull(stored.token());
    }
    return renew(key, scopes, stored == null ? "" : stored.version());
  }

  private OAuthToken renew(String key, List<String> scopes, String staleVersion) {
    Supplier<@Nullable OAuthToken> renewedElsewhere =
        () -> {
          Grant stored = read(key);
          return stored == null || stored.version().equals(staleVersion) ? null : stored.token();
        };
    return client.shared.appTokenFlights.run(
        key + staleVersion,
        () ->
            client.shared.leases.runOnce(
                key,
                renewedElsewhere,
                lease -> {
                  OAuthToken token = client.grants.clientCredentials(scopes);
                  Instant now = client.now();
                  Duration life =
                      token.expiresAt() == null
                          ? KEPT_WITHOUT_EXPIRY
                          : Duration.between(now, token.expiresAt());
                  client.shared.store.put(
                      key,
                      GrantJson.write(Grant.ofApp(token, now)),
                      Duration.ofMillis(Math.max(1, life.toMillis())));
                  return token;
                }));
  }

  /** An app token can always be fetched anew, so one that is damaged counts as absent. */
  private @Nullable Grant read(String key) {
    try {
      String stored = client.shared.store.get(key);
      return stored == null ? null : GrantJson.read(stored, key);
    } catch (LatchkeyException unreadable) {
      if (StoredValues.isDamage(unreadable)) {
        return null;
      }
      throw unreadable;
    }
  }

  public List<String> defaultScopes() {
    List<String> configured = requireNonNullElse(client.config().scopes(), List.of());
    return client.spec.callsUseAppToken()
        ? List.of()
        : configured.stream().filter(scope -> !PERSONAL_SCOPES.contains(scope)).toList();
  }

  /** The credentials are part of the key, so that knowing a client id gets nobody its token. */
  private String key(List<String> scopes) {
    if (client.speaks(ProviderSpec.Protocol.OAUTH1)) {
      client.requireOAuth2("app tokens");
    }
    Secret secret = client.config().clientSecret();
    Secret privateKey = client.config().privateKey();
    return "app:"
        + Tokens.fingerprint(
            client.fingerprint,
            secret == null ? null : secret.reveal(),
            privateKey == null ? null : privateKey.reveal(),
            client.config().endpoints().get(Endpoint.TOKEN),
            client.config().baseUrl(),
            Boolean.toString(client.config().dpop()),
            client.config().parameters().toString(),
            String.join(" ", new TreeSet<>(scopes)));
  }
}
