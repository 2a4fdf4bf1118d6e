package dev.latchkey.support;

import dev.latchkey.Stores;
import dev.latchkey.api.LatchkeyException;
import dev.latchkey.api.LatchkeyException.Kind;
import dev.latchkey.spi.Store;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A memory store that claims to be shared, shows what it holds, and can be switched off. */
public final class WatchedStore implements Store {
  public final Set<String> keys = ConcurrentHashMap.newKeySet();
  public volatile boolean down;

  private final Store memory = Stores.memory();

  public String onlyKey(String prefix) {
    return keys.stream()
        .filter(key -> key.startsWith(prefix) && get(key) != null)
        .collect(com.google.common.collect.MoreCollectors.onlyElement());
  }

  @Override
  public String get(String key) {
    return reach(key).get(key);
  }

  @Override
  public void put(String key, String value, Duration timeToLive) {
    reach(key).put(key, value, timeToLive);
  }

  @Override
  public void remove(String key) {
    reach(key).remove(key);
  }

  @Override
  public boolean compareAndSet(String key, String expected, String value, Duration timeToLive) {
    return reach(key).compareAndSet(key, expected, value, timeToLive);
  }

  private Store reach(String key) {
    if (down) {
      throw new LatchkeyException(Kind.NETWORK, "The store is down.");
    }
    keys.add(key);
    return memory;
  }
}
