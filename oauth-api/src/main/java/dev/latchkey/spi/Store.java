package dev.latchkey.spi;

import dev.latchkey.api.LatchkeyException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Where tokens, sessions, spent tickets and leases live: text under keys, with expiry.
 *
 * <p>Keys are at most 200 characters of {@code A-Z a-z 0-9 : _ -} and are case-sensitive. The part
 * before the first colon says what the entry is. The core versions and seals values before they
 * arrive here. An expired entry must behave as an absent one in every method.
 *
 * <p>A lease is an entry that its holder creates, renews and removes with {@link #compareAndSet},
 * so a store that gets that method right gives exclusion across every node that shares it.
 *
 * <p>Implementations are thread-safe and report an outage as a {@link LatchkeyException} of kind
 * {@code network}.
 */
public interface Store {
  /** Returns the value, or null if it is absent or has expired. */
  @Nullable String get(String key);

  /**
   * Sets the value, whatever was there.
   *
   * @param timeToLive at least a millisecond, or null to keep the entry until it is removed
   */
  void put(String key, String value, @Nullable Duration timeToLive);

  /** Removes the entry if there is one. */
  void remove(String key);

  /**
   * Changes the entry only if it now holds {@code expected}, in one atomic step.
   *
   * @param expected the present value, or null for an absent entry
   * @param value the new value, or null to remove the entry
   * @param timeToLive counted from now, as in {@link #put}
   * @return whether the entry held {@code expected}
   */
  boolean compareAndSet(
      String key, @Nullable String expected, @Nullable String value, @Nullable Duration timeToLive);

  /**
   * Returns whether only this process, or only this operating-system user, can reach the values.
   * Any other store needs {@code secret} to be set, and unsealed values in it are refused.
   */
  default boolean isPrivate() {
    return false;
  }
}
