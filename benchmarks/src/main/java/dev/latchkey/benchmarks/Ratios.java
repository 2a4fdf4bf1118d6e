package dev.latchkey.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** The side-by-side comparisons. */
final class Ratios {
  private static final List<String> VERIFIERS = List.of("latchkey", "java-jwt", "jose4j", "spring");

  private final StringJoiner json = new StringJoiner(",\n", "{\n", "\n}\n");

  void measure(Path results) throws Exception {
    System.out.printf(
        "%n%-26s %-11s %22s %22s %7s %7s%n", "Name", "Peer", "Latchkey", "Peer", "Ratio", "Target");
    List<String> loginTurns =
        concat(inTurns(4, "latchkey", "scribejava"), List.of("spring", "spring+apache"));
    Timings logins = Forks.jmh("LoginBenchmark", loginTurns, 15, Map.of());
    report("loginVsScribeJava", logins, "scribejava", "1.0");
    report("loginVsSpring", logins, "spring", "0.25");
    Timings first =
        Forks.jmh(
            "VerifyBenchmark.first",
            concat(VERIFIERS, inTurns(2, "latchkey", "java-jwt")),
            7,
            Map.of());
    report("firstVerifyVsFastestPeer", first, first.fastestPeer(), "1.0");
    Timings repeat = Forks.jmh("VerifyBenchmark.repeat", VERIFIERS, 5, Map.of());
    report("repeatVerifyVsFastestPeer", repeat, repeat.fastestPeer(), "0.05");
    Timings coldStarts = coldStarts();
    report("coldStartVsSpring", coldStarts, "spring", "0.75");
    Files.writeString(results, json.toString());
    logins.print("Login");
    coldStarts.print("Cold start");
    first.print("First verification, RS256, the JDK's provider");
  }

  static void measureWithCorretto() throws Exception {
    TokenPool.write("ES256");
    firstVerification("RS256", true);
    firstVerification("ES256", false);
    firstVerification("ES256", true);
  }

  private static void firstVerification(String algorithm, boolean corretto) throws Exception {
    Forks.jmh(
            "VerifyBenchmark.first",
            VERIFIERS,
            5,
            Map.of("algorithm", algorithm, "corretto", String.valueOf(corretto)))
        .print(
            "First verification, "
                + algorithm
                + (corretto ? ", Corretto" : ", the JDK's provider"));
  }

  private static Timings coldStarts() throws IOException, InterruptedException {
    Timings times = new Timings("ms");
    try (Stub stub = new Stub("{}")) {
      for (String library : inTurns(9, "latchkey", "spring", "spring+apache")) {
        long start = System.nanoTime();
        Process jvm =
            Forks.jvm(
                    System.getProperty("java.home"), library, FirstLogin.class, library, stub.url())
                .start();
        boolean signedIn = jvm.getInputStream().read() != -1;
        times.add(library, (System.nanoTime() - start) / 1e6);
        if (jvm.waitFor() != 0 || !signedIn) {
          throw new IllegalStateException(library + " did not sign in");
        }
      }
    }
    return times;
  }

  /** A machine's speed drifts, so close rivals take turns. */
  private static List<String> inTurns(int rounds, String... libraries) {
    return Collections.nCopies(rounds, libraries).stream().flatMap(Stream::of).toList();
  }

  private static List<String> concat(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  private void report(String name, Timings times, String peer, String target) {
    double ratio = times.median("latchkey") / times.median(peer);
    json.add(String.format(Locale.ROOT, "  \"%s\": %.3f", name, ratio));
    System.out.printf(
        "%-26s %-11s %22s %22s %7.3f %7s%n",
        name, peer, times.withMargin("latchkey"), times.withMargin(peer), ratio, target);
  }
}
