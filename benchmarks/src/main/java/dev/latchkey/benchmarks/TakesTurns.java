package dev.latchkey.benchmarks;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Runs each iteration when {@link Contest} says so. Under plain JMH it does nothing. */
@State(Scope.Benchmark)
public abstract class TakesTurns {
  static final String PORT_PROPERTY = "latchkey.benchmarks.referee";

  private @Nullable Socket referee;

  @Setup(Level.Iteration)
  public void awaitTurn() throws IOException {
    Integer port = Integer.getInteger(PORT_PROPERTY);
    if (referee == null && port != null) {
      referee = new Socket(InetAddress.getLoopbackAddress(), port);
    }
    if (referee != null && referee.getInputStream().read() == -1) {
      throw new IOException("The contest was called off");
    }
  }

  @TearDown(Level.Iteration)
  public void endTurn() throws IOException {
    if (referee != null) {
      referee.getOutputStream().write(0);
    }
  }
}
