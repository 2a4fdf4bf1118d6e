package dev.latchkey.internal.bearer;

import static java.util.Objects.requireNonNull;

import dev.latchkey.api.Claims;
import dev.latchkey.internal.jose.KeySet;
import java.time.Clock;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Remembers good JWTs, since a client sends the same one for minutes and checking its signature is
 * nearly all the work. An entry is never served past the token's {@code exp} or its key.
 *
 * <p>When the young generation is full, the old one is dropped whole, but for the tokens that were
 * used meanwhile. Guava's cache records each read in a shared queue, which stops hits from scaling
 * with cores.
 */
final class VerifiedTokens {
  /** Some 10,000 ordinary tokens, or about 40 MB with their claims. */
  private static final long MAX_CHARACTERS = 8_000_000;

  /**
   * The key that signed a token, and the whole result once the token has come twice. Keeping the
   * claims of a token that never returns would only burden the garbage collector.
   */
  record Entry(Claims signer, long expiresAtSecond, TokenCheck.@Nullable Verified verified) {}

  /**
   * A token ends in its signature, which spreads as well as the whole text and is far shorter to
   * hash.
   */
  private record Key(String token, int hash) {
    private static final int HASHED_TAIL = 12;

    static Key of(String token) {
      int hash = 0;
      for (int i = Math.max(0, token.length() - HASHED_TAIL); i < token.length(); i++) {
        hash = 31 * hash + token.charAt(i);
      }
      return new Key(token, hash);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key that && token.equals(that.token);
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  private record Generation(Map<Key, Entry> entries, AtomicLong characters) {
    Generation(int expectedSize) {
      this(new ConcurrentHashMap<>(expectedSize), new AtomicLong());
    }
  }

  private record Generations(Generation young, Generation old) {}

  private final long charactersPerGeneration;
  private final AtomicReference<Generations> generations =
      new AtomicReference<>(new Generations(new Generation(0), new Generation(0)));

  VerifiedTokens() {
    this(Math.min(MAX_CHARACTERS, Runtime.getRuntime().maxMemory() / 100));
  }

  VerifiedTokens(long maxCharacters) {
    charactersPerGeneration = maxCharacters / 2;
  }

  @Nullable Entry get(String token, Clock clock, Supplier<KeySet> keys) {
    Key key = Key.of(token);
    Generations current = requireNonNull(generations.get());
    Entry young = current.young().entries().get(key);
    Entry entry = young != null ? young : current.old().entries().get(key);
    if (entry == null
        || clock.millis() / 1000 >= entry.expiresAtSecond()
        || !keys.get().holds(entry.signer())) {
      return null;
    }
    if (young == null) {
      put(key, entry);
    }
    return entry;
  }

  void put(String token, Entry entry) {
    put(Key.of(token), entry);
  }

  private void put(Key key, Entry entry) {
    Generations current = requireNonNull(generations.get());
    Generation young = current.young();
    if (young.entries().put(key, entry) == null
        && young.characters().addAndGet(key.token().length()) >= charactersPerGeneration) {
      generations.compareAndSet(
          current, new Generations(new Generation(young.entries().size()), young));
    }
  }
}
