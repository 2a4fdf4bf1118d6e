package dev.latchkey.internal.base;

import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/** Lets one thread do a piece of work while the others wait for its result or its failure. */
public final class SingleFlight<T> {
  private final ConcurrentMap<String, FutureTask<T>> running = new ConcurrentHashMap<>();

  public T run(String key, Supplier<T> work) {
    FutureTask<T> mine = new FutureTask<>(work::get);
    FutureTask<T> other = running.putIfAbsent(key, mine);
    if (other != null) {
      return Background.await(other);
    }
    try {
      mine.run();
    } finally {
      running.remove(key, mine);
    }
    return Background.await(mine);
  }
}
