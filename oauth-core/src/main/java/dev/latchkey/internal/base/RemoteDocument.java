package dev.latchkey.internal.base;

import dev.latchkey.api.LatchkeyException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A provider's document, fetched when first needed and again once it is old. A failure is never
 * kept for long, and a short outage is bridged with the last good copy.
 */
public final class RemoteDocument<T> {
  static final Duration FRESH_FOR = Duration.ofMinutes(15);
  static final Duration USABLE_FOR = Duration.ofHours(24);
  static final Duration REFETCH_PAUSE = Duration.ofSeconds(10);
  private static final System.Logger LOG = System.getLogger("dev.latchkey");

  private record Copy<T>(T value, Instant fetchedAt) {}

  private record Outage(LatchkeyException failure, int count, Instant retryAt) {}

  private final Clock clock;
  private final SingleFlight<T> flight = new SingleFlight<>();
  private volatile @Nullable Copy<T> copy;
  private volatile @Nullable Outage outage;
  private volatile Instant nextRefetch = Instant.MIN;

  public RemoteDocument(Clock clock) {
    this.clock = clock;
  }

  public T get(Supplier<T> fetch) {
    T fresh = youngerThan(FRESH_FOR);
    return fresh != null
        ? fresh
        : flight.run(
            "",
            () -> {
              T fetchedMeanwhile = youngerThan(FRESH_FOR);
              return fetchedMeanwhile != null ? fetchedMeanwhile : fetchOrBridge(fetch);
            });
  }

  /** Fetches again because {@code seen} looks out of date, unless that was tried a moment ago. */
  public T refetch(T seen, Supplier<T> fetch) {
    return flight.run(
        "",
        () -> {
          Copy<T> latest = copy;
          T current = latest == null ? seen : latest.value();
          if (current != seen) {
            return current;
          }
          // An old copy would pass an outage off as the document's answer.
          rethrowRecentOutage();
          if (clock.instant().isBefore(nextRefetch)) {
            return current;
          }
          nextRefetch = clock.instant().plus(REFETCH_PAUSE);
          return fetch(fetch);
        });
  }

  private T fetchOrBridge(Supplier<T> fetch) {
    try {
      return fetch(fetch);
    } catch (LatchkeyException failure) {
      T stale = youngerThan(USABLE_FOR);
      if (stale == null) {
        throw failure;
      }
      return stale;
    }
  }

  private T fetch(Supplier<T> fetch) {
    rethrowRecentOutage();
    Outage last = outage;
    try {
      T value = fetch.get();
      copy = new Copy<>(value, clock.instant());
      outage = null;
      return value;
    } catch (LatchkeyException failure) {
      // With nothing to serve, the first failure is retried at once and later ones ever more
      // slowly.
      int count = last == null ? 0 : last.count() + 1;
      boolean bridged = youngerThan(USABLE_FOR) != null;
      long pause = bridged ? REFETCH_PAUSE.toSeconds() : Math.min(count, REFETCH_PAUSE.toSeconds());
      outage = new Outage(failure, count, clock.instant().plusSeconds(pause));
      if (bridged) {
        LOG.log(System.Logger.Level.WARNING, "Keeping the last good copy. " + failure.getMessage());
      }
      throw failure;
    }
  }

  private void rethrowRecentOutage() {
    Outage last = outage;
    if (last != null && clock.instant().isBefore(last.retryAt())) {
      throw Failures.reworded(last.failure(), last.failure().kind(), last.failure().getMessage());
    }
  }

  private @Nullable T youngerThan(Duration age) {
    Copy<T> current = copy;
    return current != null && clock.instant().isBefore(current.fetchedAt().plus(age))
        ? current.value()
        : null;
  }
}
