package dev.latchkey.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** The side-by-side comparisons. */
final class Ratios {
  private static final List<String> VERIFIERS = List.of("latchkey", "java-jwt", "jose4j", "spring");
  private static final int COLD_STARTS = 9;
  private static final String ROW = "%-26s %-11s %22s %22s %16s %7s%n";

  private final StringJoiner json = new StringJoiner(",\n", "{\n", "\n}\n");

  void measure(Path results) throws Exception {
    System.out.printf(ROW, "Name", "Peer", "Latchkey", "Peer", "Ratio", "Target");
    Timings logins =
        Contest.run(
            "LoginBenchmark",
            concat(thrice("latchkey", "scribejava"), List.of("spring", "spring+apache")),
            12);
    report("loginVsScribeJava", logins, "scribejava", "1.0");
    report("loginVsSpring", logins, "spring", "0.25");
    Timings first =
        Contest.run(
            "VerifyBenchmark.first",
            concat(thrice("latchkey", "java-jwt"), List.of("jose4j", "spring")),
            6);
    report("firstVerifyVsFastestPeer", first, first.fastestPeer(), "1.0");
    Timings repeat = Contest.run("VerifyBenchmark.repeat", VERIFIERS, 4);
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
    Contest.run(
            "VerifyBenchmark.first", VERIFIERS, 5, "algorithm=" + algorithm, "corretto=" + corretto)
        .print(
            "First verification, "
                + algorithm
                + (corretto ? ", Corretto" : ", the JDK's provider"));
  }

  private static Timings coldStarts() throws IOException, InterruptedException {
    Timings times = new Timings("ms");
    try (Stub stub = new Stub("{}")) {
      for (int round = 0; round < COLD_STARTS; round++) {
        for (String library : List.of("latchkey", "spring", "spring+apache")) {
          times.add(library, round, coldStart(library, stub));
        }
      }
    }
    return times;
  }

  private static double coldStart(String library, Stub stub)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    Process jvm =
        Forks.jvm(System.getProperty("java.home"), library, FirstLogin.class, library, stub.url())
            .start();
    boolean signedIn = jvm.getInputStream().read() != -1;
    double millis = (System.nanoTime() - start) / 1e6;
    if (jvm.waitFor() != 0 || !signedIn) {
      throw new IllegalStateException(library + " did not sign in");
    }
    return millis;
  }

  /** No two JVMs compile alike, so close rivals get three each. */
  private static List<String> thrice(String... libraries) {
    return Collections.nCopies(3, libraries).stream().flatMap(Stream::of).toList();
  }

  private static List<String> concat(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  private void report(String name, Timings times, String peer, String target) {
    Spread ratio = times.ratioTo(peer);
    json.add(String.format(Locale.ROOT, "  \"%s\": %.3f", name, ratio.median()));
    System.out.printf(
        ROW, name, peer, times.time("latchkey"), times.time(peer), ratio.format(3), target);
  }
}
