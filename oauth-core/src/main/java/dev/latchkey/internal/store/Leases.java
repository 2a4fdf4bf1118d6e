package dev.latchkey.internal.store;

import dev.latchkey.api.LatchkeyException;
import dev.latchkey.api.LatchkeyException.Kind;
import dev.latchkey.internal.base.Background;
import dev.latchkey.internal.base.Tokens;
import dev.latchkey.spi.Store;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Exclusion across threads, processes and nodes. A holder renews its lease while it lives, so slow
 * work keeps it and a killed holder loses it within {@link #TERM}.
 */
public final class Leases {
  public static final Duration TERM = Duration.ofSeconds(10);

  private static final Duration RENEW_EVERY = TERM.dividedBy(4);
  private static final long FIRST_POLL_MILLIS = 10;
  private static final long LAST_POLL_MILLIS = 200;
  private static final System.Logger LOG = System.getLogger("dev.latchkey");

  private final Store store;
  private final Background background;
  private final Duration patience;

  /** {@code workTime} is the longest that a living holder needs. */
  public Leases(Store store, Background background, Duration workTime) {
    this.store = store;
    this.background = background;
    this.patience = TERM.plus(workTime);
  }

  /**
   * Does the work under the key's lease, unless another holder's result turns up first.
   *
   * @param finished returns that result, or null while the work is still needed
   */
  public <T> T runOnce(String key, Supplier<@Nullable T> finished, Function<Lease, T> work) {
    long deadline = System.nanoTime() + patience.toNanos();
    for (long pause = FIRST_POLL_MILLIS; ; pause = Math.min(2 * pause, LAST_POLL_MILLIS)) {
      Lease lease = new Lease("lease:" + key);
      if (lease.acquire()) {
        try {
          T result = finished.get();
          return result != null ? result : work.apply(lease);
        } finally {
          lease.release();
        }
      }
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
  }

  /** One holder's claim. It ends when every {@link #retain} and the first hold are released. */
  public final class Lease {
    private final String key;
    private final String holder = Tokens.random();
    private final AtomicInteger holds = new AtomicInteger(1);

    private Lease(String key) {
      this.key = key;
    }

    /** Keeps the lease beyond the work, until a matching {@link #release}. */
    public void retain() {
      holds.incrementAndGet();
    }

    public void release() {
      if (holds.decrementAndGet() == 0) {
        quietly(() -> store.compareAndSet(key, holder, null, null));
      }
    }

    private boolean acquire() {
      boolean acquired = store.compareAndSet(key, null, holder, TERM);
      if (acquired) {
        background.after(RENEW_EVERY, this::renew);
      }
      return acquired;
    }

    private void renew() {
      if (holds.get() > 0) {
        background.after(RENEW_EVERY, this::renew);
        quietly(() -> store.compareAndSet(key, holder, holder, TERM));
      }
    }

    /** A lease that cannot be renewed or released simply runs out. */
    private void quietly(Runnable change) {
      try {
        change.run();
      } catch (LatchkeyException outage) {
        LOG.log(System.Logger.Level.DEBUG, "A lease could not be updated. " + outage.getMessage());
      }
    }
  }
}
