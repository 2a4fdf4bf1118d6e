package dev.latchkey.internal.login;

import static java.util.Objects.requireNonNull;

import dev.latchkey.api.Claims;
import dev.latchkey.internal.base.Failures;
import dev.latchkey.internal.base.Json;
import dev.latchkey.internal.base.Tokens;
import dev.latchkey.internal.jose.Jwt;
import dev.latchkey.internal.jose.Sealer;
import dev.latchkey.internal.provider.Client;
import dev.latchkey.internal.store.MemoryStore;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Seals pending logins and redeems each once. Format 1 is {@code t1.} and a JWE of a JSON object,
 * whose field names may be added to but never changed.
 */
final class Tickets {
  private static final String PREFIX = "t1.";

  /** Browsers drop a cookie past 4096 bytes, name and attributes included. */
  private static final int MAX_LENGTH = 3800;

  private final Client client;
  private final String owner;

  Tickets(Client client) {
    this.client = client;
    this.owner = Tokens.fingerprint(client.name, client.fingerprint).substring(0, 22);
  }

  String owner() {
    return owner;
  }

  String seal(Ticket ticket) {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("c", ticket.client());
    json.put("s", ticket.state());
    json.put("n", ticket.nonce());
    json.put("v", ticket.verifier());
    json.put("r", ticket.redirectUri());
    json.put("x", ticket.expiresAt().toEpochMilli());
    json.put("p", ticket.scopes());
    json.put("a", ticket.assurance());
    json.put("d", ticket.data());
    String sealed = PREFIX + client.shared.tickets.seal(Json.write(json));
    if (sealed.length() > MAX_LENGTH) {
      throw Failures.config(
          "The login's data and scopes make a ticket of "
              + sealed.length()
              + " characters, and a cookie holds "
              + MAX_LENGTH
              + ". Keep the data on the server and carry only its id.");
    }
    return sealed;
  }

  /**
   * A callback with a foreign state leaves the ticket unspent, so it cannot spoil the real login.
   */
  Ticket redeem(@Nullable String sealed, @Nullable String state) {
    Ticket ticket = open(sealed);
    if (!ticket.client().equals(owner)) {
      throw Failures.state(
          "The ticket belongs to another client than '"
              + client.name
              + "'. Complete a login with the client that began it.");
    }
    Duration timeLeft = Duration.between(client.now(), ticket.expiresAt());
    if (timeLeft.isNegative() || timeLeft.isZero()) {
      throw Failures.state("The login took too long and has expired. Start again.");
    }
    if (!Tokens.same(ticket.state(), state)) {
      throw Failures.state(
          "The callback's state is missing or belongs to another login than this browser's. Start again.");
    }
    // Kept past the expiry, in case another node's clock is behind.
    String mark = MemoryStore.SPENT + ":" + Tokens.fingerprint(owner, ticket.state());
    if (!client.shared.rawStore.compareAndSet(mark, null, "1", timeLeft.plus(Jwt.CLOCK_SKEW))) {
      throw Failures.state(
          "This login was already completed or tried; the callback may have been reloaded. Start again.");
    }
    return ticket;
  }

  private Ticket open(@Nullable String sealed) {
    if (sealed == null || sealed.isEmpty()) {
      throw Failures.state(
          "No login is pending in this browser. Start again, and check that the ticket's cookie reaches the callback.");
    }
    Sealer.Opened opened =
        sealed.startsWith(PREFIX) && sealed.length() <= MAX_LENGTH
            ? client.shared.tickets.open(sealed.substring(PREFIX.length()))
            : null;
    if (opened == null) {
      throw Failures.state(
          "The ticket was altered, or sealed with another secret. Start again. To finish logins on another node or after a restart, set 'secret'.");
    }
    Claims json = Json.OWN.parseObject(opened.text(), "The ticket");
    return new Ticket(
        requireNonNull(json.text("c")),
        requireNonNull(json.text("s")),
        json.text("n"),
        json.text("v"),
        requireNonNull(json.text("r")),
        Instant.ofEpochMilli(requireNonNull(json.number("x"))),
        json.texts("p"),
        texts(json.object("a")),
        texts(json.object("d")));
  }

  private static Map<String, String> texts(Claims object) {
    Map<String, String> texts = new LinkedHashMap<>();
    object.asMap().forEach((name, value) -> texts.put(name, String.valueOf(value)));
    return Collections.unmodifiableMap(texts);
  }
}
