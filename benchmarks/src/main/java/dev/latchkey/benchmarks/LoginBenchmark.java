package dev.latchkey.benchmarks;

import java.util.concurrent.Callable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Begins and completes a plain OAuth 2 login: a token call, a profile call and the mapping. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class LoginBenchmark extends TakesTurns {
  @Param({"latchkey", "scribejava", "spring+apache"})
  public String library;

  private Callable<String> login;

  @Setup
  public void start() throws Exception {
    login = FirstLogin.of(library, new Stub("{}").url());
  }

  @Benchmark
  public String login() throws Exception {
    return login.call();
  }
}
