package dev.latchkey.benchmarks;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs JMH for one library of a {@link Contest}, and prints each round's microseconds. */
public final class Contestant {
  private Contestant() {}

  /** Takes the benchmark, the contest's port, the number of warm-up turns and the parameters. */
  public static void main(String[] args) throws RunnerException {
    // JMH's lock keeps runs from overlapping; here the turns do.
    System.setProperty("jmh.ignoreLock", "true");
    TimeValue turn = TimeValue.milliseconds(Contest.TURN_MILLIS);
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(args[0])
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.MICROSECONDS)
            .forks(1)
            .warmupIterations(Integer.parseInt(args[2]))
            .warmupTime(turn)
            .measurementIterations(Contest.ROUNDS)
            .measurementTime(turn)
            .jvmArgs(
                "-Xms1g",
                "-Xmx1g",
                "-XX:+AlwaysPreTouch",
                Forks.tokenFolder(),
                "-D" + TakesTurns.PORT_PROPERTY + "=" + args[1])
            .verbosity(VerboseMode.SILENT)
            .shouldFailOnError(true);
    for (String parameter : List.of(args).subList(3, args.length)) {
      int split = parameter.indexOf('=');
      options.param(parameter.substring(0, split), parameter.substring(split + 1));
    }
    new Runner(options.build())
        .runSingle()
        .getAggregatedResult()
        .getIterationResults()
        .forEach(round -> System.out.println(round.getPrimaryResult().getScore()));
  }
}
