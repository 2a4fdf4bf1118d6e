package dev.latchkey.internal.bearer;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import dev.latchkey.api.Claims;
import dev.latchkey.internal.jose.KeySet;
import java.time.Clock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Remembers good JWTs, since a client sends the same one for minutes and checking its signature is
 * nearly all the work. An entry never outlives the token's {@code exp} or its key.
 */
final class VerifiedTokens {
  /** In characters of token: some 10,000 ordinary ones, or about 40 MB with their claims. */
  private static final long MAX_WEIGHT = 8_000_000;

  private record Entry(TokenCheck.Verified verified, long expiresAtSecond, Claims signer) {}

  /**
   * A token ends in its signature, which spreads as well as the whole text and is far shorter to
   * hash.
   */
  private record Key(String token) {
    private static final int HASHED_TAIL = 16;

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key that && token.equals(that.token);
    }

    @Override
    public int hashCode() {
      return token.substring(Math.max(0, token.length() - HASHED_TAIL)).hashCode();
    }
  }

  private final Cache<Key, Entry> entries =
      CacheBuilder.newBuilder()
          .maximumWeight(Math.min(MAX_WEIGHT, Runtime.getRuntime().maxMemory() / 100))
          .<Key, Entry>weigher((key, entry) -> key.token().length())
          .build();

  TokenCheck.@Nullable Verified get(String token, Clock clock, Supplier<KeySet> keys) {
    Entry entry = entries.getIfPresent(new Key(token));
    if (entry == null) {
      return null;
    }
    if (clock.millis() / 1000 < entry.expiresAtSecond() && keys.get().holds(entry.signer())) {
      return entry.verified();
    }
    entries.invalidate(new Key(token));
    return null;
  }

  void put(String token, TokenCheck.Verified verified, long expiresAtSecond, Claims signer) {
    entries.put(new Key(token), new Entry(verified, expiresAtSecond, signer));
  }
}
