package dev.latchkey.internal.login;

import com.google.common.base.Splitter;
import dev.latchkey.api.Claims;
import dev.latchkey.api.Endpoint;
import dev.latchkey.api.Request;
import dev.latchkey.internal.base.Failures;
import dev.latchkey.internal.base.Tokens;
import dev.latchkey.internal.provider.Client;
import dev.latchkey.spi.ProviderSpec;
import java.net.URI;
import java.time.Instant;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A login that leaves through the browser and comes back to a callback. */
public abstract sealed class BrowserFlow permits CodeFlow, OAuth1Flow {
  /** A begun login: where to send the browser, and what to keep for its return. */
  public record Start(URI uri, String ticket, String id, boolean formPost, Instant expiresAt) {
    @Override
    public String toString() {
      return "LoginStart[expiresAt=" + expiresAt + "]";
    }
  }

  final Client client;
  final Tickets tickets;

  BrowserFlow(Client client) {
    this.client = client;
    this.tickets = new Tickets(client);
  }

  public static BrowserFlow of(Client client) {
    return client.speaks(ProviderSpec.Protocol.OAUTH1)
        ? new OAuth1Flow(client)
        : new CodeFlow(client);
  }

  public final Start begin(Wishes wishes) {
    String redirectUri =
        wishes.redirectUri() != null ? wishes.redirectUri() : client.config().redirectUri();
    if (redirectUri == null) {
      throw Failures.config(
          "The client '"
              + client.name
              + "' has no redirect-uri. Set it to the callback URL that is registered with the provider.");
    }
    return begin(wishes, redirectUri);
  }

  abstract Start begin(Wishes wishes, String redirectUri);

  public final Outcome complete(@Nullable String ticket, Claims callback) {
    return complete(tickets.redeem(ticket, stateOf(callback)), callback);
  }

  abstract Outcome complete(Ticket ticket, Claims callback);

  /** Returns the {@link Start#id()} of the login that a callback claims to answer. */
  public final @Nullable String loginId(Claims callback) {
    String state = stateOf(callback);
    return state == null ? null : idOf(state);
  }

  abstract @Nullable String stateOf(Claims callback);

  /** The parameters replace any of the same name in the endpoint's own query. */
  final Start start(Ticket ticket, Map<String, String> parameters, boolean formPost) {
    URI uri = withQuery(client.endpoint(Endpoint.AUTHORIZATION), parameters);
    return new Start(uri, tickets.seal(ticket), idOf(ticket.state()), formPost, ticket.expiresAt());
  }

  /** Adds parameters to a URL, keeping its fragment and the rest of its query. */
  public static URI withQuery(String url, Map<String, String> parameters) {
    int hash = url.indexOf('#') < 0 ? url.length() : url.indexOf('#');
    String[] pathAndQuery = url.substring(0, hash).split("\\?", 2);
    StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
    if (pathAndQuery.length == 2) {
      Splitter.on('&')
          .omitEmptyStrings()
          .splitToStream(pathAndQuery[1])
          .filter(pair -> !parameters.containsKey(pair.split("=", 2)[0]))
          .forEach(query::add);
    }
    parameters.forEach(
        (name, value) -> query.add(Request.encode(name) + "=" + Request.encode(value)));
    return URI.create(pathAndQuery[0] + query + url.substring(hash));
  }

  private static String idOf(String state) {
    return Tokens.fingerprint(state).substring(0, 16);
  }
}
