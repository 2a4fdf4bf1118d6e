package dev.latchkey.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latchkey.api.LatchkeyException;
import dev.latchkey.api.LatchkeyException.Kind;
import dev.latchkey.internal.base.Background;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import org.assertj.core.api.AbstractThrowableAssert;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Assertions and literals that many tests need. */
public final class Expect {
  private Expect() {}

  public static AbstractThrowableAssert<?, ? extends Throwable> fails(
      Kind kind, ThrowingCallable action) {
    return assertThatThrownBy(action)
        .isInstanceOfSatisfying(
            LatchkeyException.class,
            failure -> assertThat(failure.kind()).as(failure.getMessage()).isEqualTo(kind));
  }

  /** A mutable, ordered map from names and values in turn. Values may be null. */
  public static Map<String, Object> map(Object... pairs) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < pairs.length; i += 2) {
      map.put((String) pairs[i], pairs[i + 1]);
    }
    return map;
  }

  /** Runs the work on that many threads at once, and returns their results. */
  public static <T> List<T> together(int count, Callable<T> work) throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(count);
    try {
      CountDownLatch ready = new CountDownLatch(count);
      Callable<T> gated =
          () -> {
            ready.countDown();
            ready.await();
            return work.call();
          };
      List<T> results = new ArrayList<>();
      for (Future<T> result : threads.invokeAll(Collections.nCopies(count, gated))) {
        results.add(result.get());
      }
      return results;
    } finally {
      threads.shutdownNow();
    }
  }

  public static void eventually(BooleanSupplier condition) {
    for (int tries = 0; tries < 1200 && !condition.getAsBoolean(); tries++) {
      Background.sleep(Duration.ofMillis(50));
    }
    assertThat(condition.getAsBoolean()).as("the condition, after a minute").isTrue();
  }
}
