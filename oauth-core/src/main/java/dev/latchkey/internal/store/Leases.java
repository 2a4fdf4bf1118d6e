package dev.latchkey.internal.store;

import dev.latchkey.api.LatchkeyException;
import dev.latchkey.api.LatchkeyException.Kind;
import dev.latchkey.internal.base.Background;
import dev.latchkey.internal.base.Tokens;
import dev.latchkey.spi.Store;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Exclusion across threads, processes and nodes.
 *
 * <p>A lease's value is its holder's id, a colon and a count that the holder raises while it lives.
 * A waiter takes over once it has watched the same value for {@link #TERM}. Plain expiry would not
 * do: a lease would run out during an outage of the store, and a waiter could then send a refresh
 * token that the holder has already spent.
 */
public final class Leases {
  public static final Duration TERM = Duration.ofSeconds(10);

  /** Clears away a dead holder's lease that nobody came to take. */
  private static final Duration KEPT_FOR = Duration.ofHours(1);

  private static final Duration RENEW_EVERY = TERM.dividedBy(4);
  private static final long FIRST_POLL_MILLIS = 10;
  private static final long LAST_POLL_MILLIS = 200;

  /**
   * A poll that took longer than this met a stalled store, which the holder could not reach either.
   */
  private static final long MAX_COUNTED_NANOS = Duration.ofSeconds(1).toNanos();

  private static final System.Logger LOG = System.getLogger("dev.latchkey");

  private final Store store;
  private final Background background;
  private final Duration patience;

  /** {@code workTime} is the longest that a living holder needs. */
  public Leases(Store store, Background background, Duration workTime) {
    this.store = store;
    this.background = background;
    this.patience = TERM.multipliedBy(2).plus(workTime);
  }

  /**
   * Does the work under the key's lease, unless another holder's result turns up first.
   *
   * @param finished returns that result, or null while the work is still needed
   */
  public <T> T runOnce(String key, Supplier<@Nullable T> finished, Function<Lease, T> work) {
    long deadline = System.nanoTime() + patience.toNanos();
    Lease lease = new Lease("lease:" + key);
    for (long pause = FIRST_POLL_MILLIS;
        !lease.acquire();
        pause = Math.min(2 * pause, LAST_POLL_MILLIS)) {
      Background.sleep(Duration.ofMillis(pause));
      T result = finished.get();
      if (result != null) {
        return result;
      }
      if (System.nanoTime() - deadline > 0) {
        throw new LatchkeyException(
            Kind.NETWORK,
            "Another process has been renewing this token for "
                + patience.toSeconds()
                + " s. Try again shortly.");
      }
    }
    try {
      T result = finished.get();
      return result != null ? result : work.apply(lease);
    } finally {
      lease.release();
    }
  }

  /** One holder's claim. It ends when every {@link #retain} and the first hold are released. */
  public final class Lease {
    private final String key;
    private final String holder = Tokens.random() + ":";
    private final AtomicInteger holds = new AtomicInteger(1);
    private final AtomicLong renewals = new AtomicLong();
    private @Nullable String watched;
    private long watchedNanos;
    private long lookedAt;

    private Lease(String key) {
      this.key = key;
    }

    /** Keeps the lease beyond the work, until a matching {@link #release}. */
    public void retain() {
      holds.incrementAndGet();
    }

    public void release() {
      if (holds.decrementAndGet() == 0) {
        replaceIfMine(null);
      }
    }

    private boolean acquire() {
      String present = store.get(key);
      long now = System.nanoTime();
      watchedNanos =
          present != null && present.equals(watched)
              ? watchedNanos + Math.min(now - lookedAt, MAX_COUNTED_NANOS)
              : 0;
      watched = present;
      lookedAt = now;
      boolean acquired =
          (present == null || watchedNanos >= TERM.toNanos())
              && store.compareAndSet(key, present, holder + 0, KEPT_FOR);
      if (acquired) {
        background.after(RENEW_EVERY, this::renew);
      }
      return acquired;
    }

    private void renew() {
      if (holds.get() > 0) {
        background.after(RENEW_EVERY, this::renew);
        replaceIfMine(holder + renewals.incrementAndGet());
      }
    }

    /** A lease that cannot be renewed or released is simply taken over. */
    private void replaceIfMine(@Nullable String next) {
      try {
        String present;
        do {
          present = store.get(key);
        } while (present != null
            && present.startsWith(holder)
            && !store.compareAndSet(key, present, next, KEPT_FOR));
      } catch (LatchkeyException outage) {
        LOG.log(System.Logger.Level.DEBUG, "A lease could not be updated. " + outage.getMessage());
      }
    }
  }
}
