package dev.latchkey.benchmarks;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/**
 * Runs a JMH benchmark for several libraries, each in its own JVM, in short turns. A shared
 * machine's speed can halve for seconds on end, which would decide a race run one after the other.
 */
final class Contest {
  static final int TURN_MILLIS = 100;
  static final int ROUNDS = 50;

  private static final int START_TIMEOUT_MILLIS = 60_000;

  private record Lane(String library, Process jvm, Socket turns) {
    void takeTurn() throws IOException {
      turns.getOutputStream().write(0);
      if (turns.getInputStream().read() == -1) {
        throw new IllegalStateException(library + " failed");
      }
    }
  }

  private Contest() {}

  /**
   * @param libraries one is listed twice or more to average over that many JVMs
   * @param parameters JMH's, as {@code name=value}
   */
  static Timings run(
      String benchmark, List<String> libraries, int warmUpSeconds, String... parameters)
      throws IOException {
    int warmUps = warmUpSeconds * 1000 / TURN_MILLIS;
    List<Lane> lanes = new ArrayList<>();
    try (ServerSocket referee = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      referee.setSoTimeout(START_TIMEOUT_MILLIS);
      for (String library : libraries) {
        Stream<String> args =
            Stream.of(benchmark, "" + referee.getLocalPort(), "" + warmUps, "library=" + library);
        Process jvm =
            Forks.jvm(
                    System.getProperty("java.home"),
                    library,
                    Contestant.class,
                    Stream.concat(args, Stream.of(parameters)).toArray(String[]::new))
                .start();
        lanes.add(new Lane(library, jvm, referee.accept()));
      }
      for (int round = 0; round < warmUps + ROUNDS; round++) {
        // No library always follows the same other one.
        Collections.shuffle(lanes);
        for (Lane lane : lanes) {
          lane.takeTurn();
        }
      }
      Timings times = new Timings("us");
      for (Lane lane : lanes) {
        List<String> scores = lane.jvm().inputReader().lines().toList();
        for (int round = 0; round < ROUNDS; round++) {
          times.add(lane.library(), round, Double.parseDouble(scores.get(round)));
        }
      }
      return times;
    } finally {
      for (Lane lane : lanes) {
        lane.turns().close();
      }
    }
  }
}
