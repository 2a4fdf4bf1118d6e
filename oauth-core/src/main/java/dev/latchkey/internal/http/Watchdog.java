package dev.latchkey.internal.http;

import dev.latchkey.internal.base.Background;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Ends calls that outlive their time, which socket timeouts cannot do to a dripping reply. It
 * sweeps while calls are under way: a timer per call would wake a thread for each.
 */
final class Watchdog {
  private static final Duration SWEEP_EVERY = Duration.ofMillis(50);

  private final Background background;
  private final Set<Watch> watched = ConcurrentHashMap.newKeySet();
  private final AtomicBoolean sweepPlanned = new AtomicBoolean();

  Watchdog(Background background) {
    this.background = background;
  }

  Watch watch(Duration timeout, Runnable cancel) {
    Watch watch = new Watch(System.nanoTime() + timeout.toNanos(), cancel);
    watched.add(watch);
    planSweep();
    return watch;
  }

  private void planSweep() {
    if (sweepPlanned.compareAndSet(false, true)) {
      background.after(SWEEP_EVERY, this::sweep);
    }
  }

  private void sweep() {
    sweepPlanned.set(false);
    if (!watched.isEmpty()) {
      planSweep();
    }
    for (Watch watch : List.copyOf(watched)) {
      if (watch.isOverdue() && watched.remove(watch)) {
        watch.cancel.run();
      }
    }
  }

  final class Watch {
    private final long deadline;
    private final Runnable cancel;

    private Watch(long deadline, Runnable cancel) {
      this.deadline = deadline;
      this.cancel = cancel;
    }

    boolean isOverdue() {
      return System.nanoTime() - deadline >= 0;
    }

    void end() {
      watched.remove(this);
    }
  }
}
