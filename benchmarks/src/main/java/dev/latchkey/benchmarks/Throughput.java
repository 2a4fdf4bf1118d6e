package dev.latchkey.benchmarks;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;

/** Logins and verifications a second as threads are added. It runs in a JVM of its own. */
public final class Throughput {
  private static final int SECONDS = 3;

  private Throughput() {}

  /** Takes {@code platform} or {@code virtual}. */
  public static void main(String[] args) throws Exception {
    boolean virtual = args[0].equals("virtual");
    TokenPool pool = TokenPool.read("RS256");
    Verifiers.Verifier verifier = Verifiers.of("latchkey", pool.key(), false);
    AtomicLong next = new AtomicLong();
    Map<String, Callable<?>> works = new LinkedHashMap<>();
    works.put("logins", FirstLogin.of("latchkey", new Stub("{}").url()));
    works.put(
        "first verifications",
        () -> verifier.verify(pool.token((int) (next.incrementAndGet() % pool.tokens().size()))));
    works.put(
        "repeat verifications",
        () -> verifier.verify(pool.token(ThreadLocalRandom.current().nextInt(1_000))));
    for (Map.Entry<String, Callable<?>> work : works.entrySet()) {
      // The compiler needs a core to itself at first, and then a taste of contention.
      perSecond(work.getValue(), 1, false, 2 * SECONDS);
      perSecond(work.getValue(), virtual ? 10_000 : 2, virtual, 2 * SECONDS);
      for (int threads : virtual ? List.of(10_000) : List.of(1, 16, 256)) {
        System.out.printf(
            "  %-21s JDK %d, %,6d %-8s threads: %,10.0f a second%n",
            work.getKey(),
            Runtime.version().feature(),
            threads,
            args[0],
            perSecond(work.getValue(), threads, virtual, SECONDS));
      }
    }
  }

  /** Any failure ends the run, so every operation that is counted has succeeded. */
  @SuppressWarnings("ThreadPriorityCheck")
  private static double perSecond(Callable<?> work, int threads, boolean virtual, int seconds)
      throws Exception {
    ExecutorService executor =
        virtual
            ? (ExecutorService)
                Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null)
            : Executors.newFixedThreadPool(threads);
    LongAdder done = new LongAdder();
    long start = System.nanoTime();
    Callable<Boolean> loop =
        () -> {
          do {
            work.call();
            done.increment();
            if (virtual) {
              // A virtual thread that never blocks would keep the other thousands from starting.
              Thread.yield();
            }
          } while (System.nanoTime() - start < TimeUnit.SECONDS.toNanos(seconds));
          return true;
        };
    try {
      for (Future<Boolean> thread : executor.invokeAll(Collections.nCopies(threads, loop))) {
        thread.get();
      }
      return done.sum() * 1e9 / (System.nanoTime() - start);
    } finally {
      executor.shutdown();
    }
  }
}
