package dev.latchkey.benchmarks;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Starts a new JVM for each measurement, so that no library warms up or burdens another. */
final class Forks {
  private static final String CLASS_PATH_PROPERTY = "java.class.path";
  private static final String CLASS_PATH = System.getProperty(CLASS_PATH_PROPERTY);

  private Forks() {}

  /** Runs a JMH benchmark once for each library that is listed, in that order. */
  static Timings jmh(
      String benchmark, List<String> turns, int warmUpSeconds, Map<String, String> parameters)
      throws RunnerException {
    Timings times = new Timings("us");
    for (String library : turns) {
      ChainedOptionsBuilder options =
          new OptionsBuilder()
              .include(benchmark)
              .param("library", library)
              .mode(Mode.AverageTime)
              .timeUnit(TimeUnit.MICROSECONDS)
              .forks(1)
              .warmupIterations(warmUpSeconds)
              .warmupTime(TimeValue.seconds(1))
              .measurementIterations(8)
              .measurementTime(TimeValue.milliseconds(500))
              .jvmArgs("-Xms1g", "-Xmx1g", tokenFolder())
              .verbosity(VerboseMode.SILENT)
              .shouldFailOnError(true);
      parameters.forEach(options::param);
      // JMH has no option for a fork's class path; it reads this property.
      System.setProperty(CLASS_PATH_PROPERTY, classPathOf(library));
      new Runner(options.build())
          .runSingle()
          .getAggregatedResult()
          .getIterationResults()
          .forEach(iteration -> times.add(library, iteration.getPrimaryResult().getScore()));
    }
    return times;
  }

  static ProcessBuilder jvm(String javaHome, String library, Class<?> main, String... args) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(javaHome, "bin", "java").toString(),
                tokenFolder(),
                "-cp",
                classPathOf(library),
                main.getName()));
    command.addAll(List.of(args));
    return new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
  }

  /**
   * Spring switches to Apache HttpClient when it finds it, and it is here only because Latchkey
   * brings it. So {@code spring} runs without it, and {@code spring+apache} with it.
   */
  private static String classPathOf(String library) {
    return Stream.of(CLASS_PATH.split(File.pathSeparator))
        .filter(jar -> !(library.equals("spring") && jar.contains("httpcomponents")))
        .collect(Collectors.joining(File.pathSeparator));
  }

  private static String tokenFolder() {
    return "-D" + TokenPool.FOLDER_PROPERTY + "=" + TokenPool.folder();
  }
}
