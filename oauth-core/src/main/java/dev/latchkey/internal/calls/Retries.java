package dev.latchkey.internal.calls;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.api.LatchkeyException;
import dev.latchkey.api.LatchkeyException.Kind;
import dev.latchkey.api.Request;
import dev.latchkey.internal.base.Background;
import dev.latchkey.internal.http.HttpDates;
import dev.latchkey.internal.provider.Answer;
import dev.latchkey.internal.provider.Client;
import dev.latchkey.spi.Reply;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Repeats an idempotent call that met a passing fault, twice at most and within the timeout. */
final class Retries {
  private static final int MAX_RETRIES = 2;
  private static final Set<String> IDEMPOTENT = Set.of("GET", "HEAD", "OPTIONS", "PUT", "DELETE");
  private static final Set<Integer> PASSING = Set.of(429, 502, 503, 504);

  private Retries() {}

  static Answer run(Client client, Request request, Supplier<Answer> call) {
    long deadline = System.nanoTime() + client.shared.http.timeout().toNanos();
    for (int retries = 0; ; retries++) {
      boolean mayRetry = retries < MAX_RETRIES && IDEMPOTENT.contains(request.method());
      Duration pause =
          Duration.ofMillis((100L << retries) + ThreadLocalRandom.current().nextLong(100));
      try {
        Answer answer = call.get();
        if (!mayRetry || !isPassing(answer)) {
          return answer;
        }
        pause = requireNonNullElse(retryAfter(answer.reply(), client.now()), pause);
        if (!fitsBefore(deadline, pause)) {
          return answer;
        }
      } catch (LatchkeyException failure) {
        if (failure.kind() != Kind.NETWORK || !mayRetry || !fitsBefore(deadline, pause)) {
          throw failure;
        }
      }
      Background.sleep(pause);
    }
  }

  private static boolean isPassing(Answer answer) {
    return PASSING.contains(answer.reply().status())
        || (answer.isRefused() && answer.standardCode().equals("temporarily_unavailable"));
  }

  private static boolean fitsBefore(long deadline, Duration pause) {
    return pause.compareTo(Duration.ofNanos(deadline - System.nanoTime())) < 0;
  }

  private static @Nullable Duration retryAfter(Reply reply, Instant now) {
    String value = requireNonNullElse(reply.header("Retry-After"), "").strip();
    if (value.matches("[0-9]+(\\.[0-9]+)?")) {
      return Duration.ofMillis((long) (Double.parseDouble(value) * 1000));
    }
    Instant date = HttpDates.parse(value);
    return date == null ? null : Duration.between(now, date);
  }
}
