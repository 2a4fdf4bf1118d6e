package dev.latchkey.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.ListStatistics;

/** The side-by-side comparisons. */
final class Ratios {
  private static final int COLD_STARTS = 12;

  /** A machine's speed drifts, so the libraries take turns in several rounds of new JVMs. */
  private static final int ROUNDS = 3;

  private final Path folder;
  private final Map<String, Double> ratios = new LinkedHashMap<>();

  Ratios(Path folder) {
    this.folder = folder;
  }

  void measure() throws Exception {
    System.out.printf(
        "%n%-26s %-11s %22s %22s %7s %7s%n", "Name", "Peer", "Latchkey", "Peer", "Ratio", "Target");
    Map<String, ListStatistics> logins =
        jmh("LoginBenchmark", ROUNDS, options -> options.warmupIterations(15));
    report("loginVsScribeJava", logins, "scribejava", "us", "1.0");
    report("loginVsSpring", logins, "spring", "us", "0.25");
    Map<String, ListStatistics> first =
        jmh("VerifyBenchmark.first", 2, options -> options.warmupIterations(8));
    report("firstVerifyVsFastestPeer", first, fastestPeer(first), "us", "1.0");
    Map<String, ListStatistics> repeat =
        jmh("VerifyBenchmark.repeat", 1, options -> options.warmupIterations(8));
    report("repeatVerifyVsFastestPeer", repeat, fastestPeer(repeat), "us", "0.05");
    report("coldStartVsSpring", coldStarts(), "spring", "ms", "0.75");
    Files.writeString(
        folder.resolve("results.json"),
        ratios.entrySet().stream()
            .map(
                ratio ->
                    String.format(Locale.ROOT, "  \"%s\": %.3f", ratio.getKey(), ratio.getValue()))
            .collect(Collectors.joining(",\n", "{\n", "\n}\n")));
    print("First verification, RS256, the JDK's provider", first);
  }

  void measureWithCorretto() throws Exception {
    TokenPool.write(folder, "ES256");
    for (String[] setting :
        new String[][] {{"RS256", "true"}, {"ES256", "false"}, {"ES256", "true"}}) {
      print(
          "First verification, "
              + setting[0]
              + (setting[1].equals("true") ? ", Corretto" : ", the JDK's provider"),
          jmh(
              "VerifyBenchmark.first",
              1,
              options ->
                  options
                      .param("algorithm", setting[0])
                      .param("corretto", setting[1])
                      .warmupIterations(6)
                      .measurementIterations(4)));
    }
  }

  private Map<String, ListStatistics> jmh(
      String name, int rounds, UnaryOperator<ChainedOptionsBuilder> more) throws RunnerException {
    Map<String, ListStatistics> times = new LinkedHashMap<>();
    for (int round = 0; round < rounds; round++) {
      ChainedOptionsBuilder options =
          new OptionsBuilder()
              .include(name)
              .mode(Mode.AverageTime)
              .timeUnit(TimeUnit.MICROSECONDS)
              .forks(1)
              .warmupIterations(5)
              .warmupTime(TimeValue.seconds(1))
              .measurementIterations(5)
              .measurementTime(TimeValue.seconds(1))
              .jvmArgs("-Xms1g", "-Xmx1g", "-D" + TokenPool.FOLDER_PROPERTY + "=" + folder)
              .verbosity(VerboseMode.SILENT)
              .shouldFailOnError(true);
      for (RunResult result : new Runner(more.apply(options).build()).run()) {
        ListStatistics samples =
            times.computeIfAbsent(
                result.getParams().getParam("library"), library -> new ListStatistics());
        result
            .getAggregatedResult()
            .getIterationResults()
            .forEach(iteration -> samples.addValue(iteration.getPrimaryResult().getScore()));
      }
    }
    return times;
  }

  private static Map<String, ListStatistics> coldStarts() throws IOException, InterruptedException {
    Map<String, ListStatistics> times = new LinkedHashMap<>();
    try (Stub stub = new Stub("{}")) {
      for (int i = 0; i < 2 * COLD_STARTS; i++) {
        String library = i % 2 == 0 ? "latchkey" : "spring";
        long start = System.nanoTime();
        Process jvm =
            Run.jvm(System.getProperty("java.home"), FirstLogin.class, library, stub.url()).start();
        boolean signedIn = jvm.getInputStream().read() != -1;
        times
            .computeIfAbsent(library, name -> new ListStatistics())
            .addValue((System.nanoTime() - start) / 1e6);
        if (jvm.waitFor() != 0 || !signedIn) {
          throw new IllegalStateException(library + " did not sign in");
        }
      }
    }
    return times;
  }

  private static String fastestPeer(Map<String, ListStatistics> times) {
    return times.entrySet().stream()
        .filter(peer -> !peer.getKey().equals("latchkey"))
        .min(Comparator.comparingDouble(peer -> peer.getValue().getMean()))
        .orElseThrow()
        .getKey();
  }

  private void report(
      String name, Map<String, ListStatistics> times, String peer, String unit, String target) {
    ListStatistics ours = requireNonNull(times.get("latchkey"));
    ListStatistics theirs = requireNonNull(times.get(peer));
    double ratio = ours.getMean() / theirs.getMean();
    ratios.put(name, ratio);
    System.out.printf(
        "%-26s %-11s %22s %22s %7.3f %7s%n",
        name, peer, withMargin(ours, unit), withMargin(theirs, unit), ratio, target);
  }

  private static void print(String title, Map<String, ListStatistics> times) {
    System.out.printf("%n%s%n", title);
    times.forEach(
        (library, time) -> System.out.printf("  %-10s %22s%n", library, withMargin(time, "us")));
  }

  /** The margin is the 99% confidence interval of the mean. */
  private static String withMargin(ListStatistics time, String unit) {
    return String.format(
        Locale.ROOT, "%.2f +- %.2f %s", time.getMean(), time.getMeanErrorAt(0.99), unit);
  }
}
