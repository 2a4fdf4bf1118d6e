package dev.latchkey.internal.store;

import dev.latchkey.api.LatchkeyException;
import dev.latchkey.api.Secret;
import dev.latchkey.internal.base.Failures;
import dev.latchkey.internal.jose.Jwt;
import dev.latchkey.internal.jose.Sealer;
import dev.latchkey.spi.Store;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Gives values a format version, and seals them if the app has a secret.
 *
 * <p>Format 1 is {@code lk1:s:} and a JWE, or {@code lk1:p:} and plain text. Either holds the key,
 * the expiry in epoch milliseconds (or {@code never}) and the value, parted by line feeds. The key
 * is inside so that whoever can write to the store cannot move one person's value to another.
 */
public final class SealedStore implements Store {
  private static final Pattern PREFIX = Pattern.compile("lk([0-9]{1,9}):");
  private static final Pattern KEY = Pattern.compile("[A-Za-z0-9:_-]{1,200}");
  private static final String SEALED = "lk1:s:";
  private static final String PLAIN = "lk1:p:";
  private static final String NEVER = "never";

  private record Content(
      String value, @Nullable Duration timeLeft, boolean expired, boolean wantsResealing) {}

  private final Store store;
  private final @Nullable Sealer sealer;
  private final Clock clock;

  /** The clock is the one that the store expires entries by. */
  public SealedStore(Store store, List<Secret> secrets, Clock clock) {
    if (secrets.isEmpty() && !store.isPrivate()) {
      throw Failures.config(
          "A shared store needs 'secret' to be set, the same on every node, to seal what it holds. Make one with: openssl rand -base64 32");
    }
    this.store = store;
    this.sealer = secrets.isEmpty() ? null : new Sealer(secrets, "store");
    this.clock = clock;
  }

  @Override
  public @Nullable String get(String key) {
    String stored = store.get(checked(key));
    if (stored == null) {
      return null;
    }
    Content content = open(key, stored);
    if (content.expired()) {
      return null;
    }
    if (content.wantsResealing()) {
      try {
        store.compareAndSet(
            key, stored, seal(key, content.value(), content.timeLeft()), content.timeLeft());
      } catch (LatchkeyException unwritable) {
        // The value opened, and the next read tries again.
      }
    }
    return content.value();
  }

  @Override
  public void put(String key, String value, @Nullable Duration timeToLive) {
    store.put(checked(key), seal(key, value, timeToLive), timeToLive);
  }

  @Override
  public void remove(String key) {
    store.remove(checked(key));
  }

  @Override
  public boolean compareAndSet(
      String key,
      @Nullable String expected,
      @Nullable String value,
      @Nullable Duration timeToLive) {
    String next = value == null ? null : seal(key, value, timeToLive);
    if (expected == null && store.compareAndSet(checked(key), null, next, timeToLive)) {
      return true;
    }
    // The same value seals differently each time, so it is compared in the open.
    while (true) {
      String stored = store.get(checked(key));
      Content content = stored == null ? null : open(key, stored);
      if (!Objects.equals(
          content == null || content.expired() ? null : content.value(), expected)) {
        return false;
      }
      if (store.compareAndSet(key, stored, next, timeToLive)) {
        return true;
      }
    }
  }

  @Override
  public boolean isPrivate() {
    return store.isPrivate();
  }

  private String seal(String key, String value, @Nullable Duration timeToLive) {
    String text =
        key
            + "\n"
            + (timeToLive == null ? NEVER : Long.toString(clock.millis() + timeToLive.toMillis()))
            + "\n"
            + value;
    return sealer == null ? PLAIN + text : SEALED + sealer.seal(text);
  }

  private Content open(String key, String stored) {
    if (stored.startsWith(PLAIN) && store.isPrivate()) {
      return content(key, stored.substring(PLAIN.length()), sealer != null);
    }
    String what = "The stored value " + key;
    if (stored.startsWith(SEALED)) {
      Sealer.Opened opened = sealer == null ? null : sealer.open(stored.substring(SEALED.length()));
      if (opened == null) {
        throw StoredValues.damaged(
            what
                + " is damaged, or was sealed with a secret that is not in 'secret'. Add the old secret to the list.");
      }
      return content(key, opened.text(), opened.underOldSecret());
    }
    Matcher prefix = PREFIX.matcher(stored);
    if (prefix.lookingAt() && Integer.parseInt(prefix.group(1)) > 1) {
      throw StoredValues.newer(what, prefix.group(1));
    }
    throw StoredValues.damaged(what + " is damaged or not sealed.");
  }

  private Content content(String key, String text, boolean wantsResealing) {
    String[] parts = text.split("\n", 3);
    Long expiresAt =
        parts.length == 3 ? com.google.common.primitives.Longs.tryParse(parts[1]) : null;
    if (parts.length != 3
        || !parts[0].equals(key)
        || (expiresAt == null && !parts[1].equals(NEVER))) {
      throw StoredValues.damaged(
          "The stored value " + key + " is damaged or belongs to another key.");
    }
    long left = expiresAt == null ? Long.MAX_VALUE : expiresAt - clock.millis();
    // The store expires entries itself. This stops one that was put back, from a backup or by hand.
    boolean expired = left < -Jwt.CLOCK_SKEW.toMillis();
    return new Content(
        parts[2],
        expiresAt == null ? null : Duration.ofMillis(Math.max(1, left)),
        expired,
        wantsResealing);
  }

  private static String checked(String key) {
    if (!KEY.matcher(key).matches()) {
      throw Failures.config(
          "A store key is 1 to 200 characters of A-Z a-z 0-9 : _ -. Hash or encode anything else.");
    }
    return key;
  }
}
