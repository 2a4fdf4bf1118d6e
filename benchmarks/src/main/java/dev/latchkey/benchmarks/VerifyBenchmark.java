package dev.latchkey.benchmarks;

import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Verifies bearer tokens: ones that are not in any cache, and a working set of 1,000. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class VerifyBenchmark extends TakesTurns {
  private static final int WORKING_SET = 1_000;

  @Param({"latchkey", "java-jwt", "jose4j", "spring"})
  public String library;

  @Param("RS256")
  public String algorithm;

  @Param("false")
  public boolean corretto;

  private TokenPool pool;
  private Verifiers.Verifier verifier;
  private int next;

  @Setup
  public void start() throws Exception {
    pool = TokenPool.read(algorithm);
    verifier = Verifiers.of(library, pool.key(), corretto);
    String first = pool.token(0);
    String second = pool.token(1);
    try {
      verifier.verify(
          first.substring(0, first.lastIndexOf('.')) + second.substring(second.lastIndexOf('.')));
    } catch (Exception refused) {
      return;
    }
    throw new IllegalStateException(library + " is set up to accept a wrong signature");
  }

  @Benchmark
  public @Nullable String first() throws Exception {
    next = (next + 1) % pool.tokens().size();
    return verifier.verify(pool.token(next));
  }

  @Benchmark
  public @Nullable String repeat() throws Exception {
    next = (next + 1) % WORKING_SET;
    return verifier.verify(pool.token(next));
  }
}
