package dev.latchkey;

import dev.latchkey.internal.store.FileStore;
import dev.latchkey.internal.store.MemoryStore;
import dev.latchkey.spi.Store;
import java.nio.file.Path;
import java.time.Clock;

/**
 * The built-in stores. For more than one node, add {@code oauth-store-redis} or {@code
 * oauth-store-jdbc}.
 */
public final class Stores {
  private Stores() {}

  /**
   * Returns the default store, which lasts as long as the process and holds 100,000 entries of each
   * kind.
   */
  public static Store memory() {
    return memory(MemoryStore.DEFAULT_CAPACITY);
  }

  /**
   * Returns a memory store that holds this many entries of each kind (tokens, sessions, spent
   * tickets). When full it refuses new tokens and sessions, and never drops live ones.
   */
  public static Store memory(int capacity) {
    return new MemoryStore(capacity, Clock.systemUTC());
  }

  /**
   * Returns a store for the processes of one user on one machine. The folder is created at the
   * first write, for its owner alone. Values are sealed only if {@code secret} is set.
   */
  public static Store files(Path directory) {
    return new FileStore(directory, Clock.systemUTC());
  }
}
