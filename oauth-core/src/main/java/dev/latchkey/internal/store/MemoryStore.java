package dev.latchkey.internal.store;

import com.google.common.cache.CacheBuilder;
import dev.latchkey.internal.base.Failures;
import dev.latchkey.spi.Store;
import java.time.Clock;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Keeps entries on the heap. Each kind of entry has a bound of its own, so a flood of one kind
 * pushes out no other. Only spent tickets, which any visitor can cause, give way to newer ones; any
 * other kind refuses new entries when it is full and keeps those it has.
 */
public final class MemoryStore implements Store {
  public static final int DEFAULT_CAPACITY = 100_000;
  public static final String SPENT = "spent";

  private static final int MAX_KINDS = 32;
  private static final long SWEEP_MILLIS = 60_000;
  private static final long SWEEP_WHEN_FULL_MILLIS = 1_000;

  private record Entry(String value, long expiresAt) {}

  private final int capacity;
  private final Clock clock;
  private final ConcurrentMap<String, Shelf> shelves = new ConcurrentHashMap<>();

  public MemoryStore(int capacity, Clock clock) {
    if (capacity < 1) {
      throw Failures.config("The memory store's capacity must be at least 1.");
    }
    this.capacity = capacity;
    this.clock = clock;
  }

  @Override
  public @Nullable String get(String key) {
    return valueOf(shelf(key).entries.get(key));
  }

  @Override
  public void put(String key, String value, @Nullable Duration timeToLive) {
    shelf(key).withRoomFor(key).put(key, entry(value, timeToLive));
  }

  @Override
  public void remove(String key) {
    shelf(key).entries.remove(key);
  }

  @Override
  public boolean compareAndSet(
      String key,
      @Nullable String expected,
      @Nullable String value,
      @Nullable Duration timeToLive) {
    ConcurrentMap<String, Entry> entries =
        value == null || expected != null ? shelf(key).entries : shelf(key).withRoomFor(key);
    while (true) {
      Entry current = entries.get(key);
      if (!Objects.equals(valueOf(current), expected)) {
        return false;
      }
      boolean changed;
      if (value == null) {
        changed = current == null || entries.remove(key, current);
      } else {
        Entry next = entry(value, timeToLive);
        changed =
            current == null
                ? entries.putIfAbsent(key, next) == null
                : entries.replace(key, current, next);
      }
      if (changed) {
        return true;
      }
    }
  }

  @Override
  public boolean isPrivate() {
    return true;
  }

  private Entry entry(String value, @Nullable Duration timeToLive) {
    return new Entry(
        value, timeToLive == null ? Long.MAX_VALUE : clock.millis() + timeToLive.toMillis());
  }

  private @Nullable String valueOf(@Nullable Entry entry) {
    return entry != null && entry.expiresAt() > clock.millis() ? entry.value() : null;
  }

  private Shelf shelf(String key) {
    String kind = key.substring(0, Math.max(0, key.indexOf(':')));
    Shelf shelf = shelves.get(kind);
    return shelf != null
        ? shelf
        : shelves.computeIfAbsent(shelves.size() < MAX_KINDS ? kind : "", Shelf::new);
  }

  private final class Shelf {
    private final String kind;
    private final ConcurrentMap<String, Entry> entries;
    private final AtomicLong sweptAt = new AtomicLong(clock.millis());

    Shelf(String kind) {
      this.kind = kind;
      this.entries =
          kind.equals(SPENT)
              ? CacheBuilder.newBuilder().maximumSize(capacity).<String, Entry>build().asMap()
              : new ConcurrentHashMap<>();
    }

    ConcurrentMap<String, Entry> withRoomFor(String key) {
      long now = clock.millis();
      long last = sweptAt.get();
      if (now - last >= (isFull() ? SWEEP_WHEN_FULL_MILLIS : SWEEP_MILLIS)
          && sweptAt.compareAndSet(last, now)) {
        entries.forEach(
            (name, entry) -> {
              if (entry.expiresAt() <= now) {
                entries.remove(name, entry);
              }
            });
      }
      if (isFull() && !entries.containsKey(key)) {
        throw Failures.config(
            "The memory store is full: it holds "
                + capacity
                + " live '"
                + kind
                + "' entries. Give Stores.memory a larger capacity, or use the Redis or JDBC store.");
      }
      return entries;
    }

    private boolean isFull() {
      return !kind.equals(SPENT) && entries.size() >= capacity;
    }
  }
}
