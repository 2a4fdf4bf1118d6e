package dev.latchkey.internal.bearer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.api.Claims;
import dev.latchkey.api.Secret;
import dev.latchkey.internal.jose.KeySet;
import java.time.Clock;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class VerifiedTokensTest {
  private static final int TOKEN_LENGTH = 10;
  private static final int ROOM = 100;
  private static final KeySet KEYS = KeySet.ofSecret(Secret.of("k".repeat(32)), "secret");

  private final VerifiedTokens cache = new VerifiedTokens(ROOM * TOKEN_LENGTH);

  @Test
  void aFloodPushesOutAllButTheLatestTokens() {
    IntStream.range(0, 1_025).forEach(this::add);
    assertThat(IntStream.range(0, 1_025 - ROOM)).noneMatch(this::holds);
    assertThat(IntStream.range(1_025 - ROOM / 2, 1_025)).allMatch(this::holds);
  }

  @Test
  void aTokenInUseOutlastsAFlood() {
    add(0);
    for (int stranger = 1; stranger < 1_000; stranger++) {
      add(stranger);
      assertThat(holds(0)).isTrue();
    }
  }

  private void add(int number) {
    cache.put(token(number), new VerifiedTokens.Entry(Claims.empty(), Long.MAX_VALUE, null));
  }

  private boolean holds(int number) {
    return cache.get(token(number), Clock.systemUTC(), () -> KEYS) != null;
  }

  private static String token(int number) {
    return String.valueOf(1_000_000_000 + number);
  }
}
