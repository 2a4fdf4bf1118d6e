package dev.latchkey.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs the sections of {@code benchmarks/run}. */
public final class Run {
  private static final List<String> SECTIONS =
      List.of("ratios", "provider", "threads", "scale", "round-trips");

  private Run() {}

  /** Takes the output folder, then the sections to run; none means all. */
  public static void main(String[] args) throws Exception {
    Path folder = Path.of(args[0]).toAbsolutePath();
    List<String> sections = args.length == 1 ? SECTIONS : List.of(args).subList(1, args.length);
    if (!SECTIONS.containsAll(sections)) {
      System.err.println("The sections are " + SECTIONS + ".");
      System.exit(2);
    }
    System.setProperty("sun.net.httpserver.nodelay", "true");
    System.out.printf(
        "JDK %s, %d cores, %s%n",
        Runtime.version(),
        Runtime.getRuntime().availableProcessors(),
        System.getProperty("os.arch"));
    TokenPool.write(folder, "RS256");
    for (String section : sections) {
      switch (section) {
        case "ratios" -> new Ratios(folder).measure();
        case "provider" -> provider(folder);
        case "threads" -> threads(folder);
        case "scale" -> Scale.measure();
        default -> RoundTrips.measure();
      }
    }
    System.exit(0);
  }

  static ProcessBuilder jvm(String javaHome, Class<?> main, String... args) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(javaHome, "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
    command.addAll(List.of(args));
    return new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
  }

  private static void provider(Path folder) throws Exception {
    if (System.getProperty("os.name").equals("Linux")
        && System.getProperty("os.arch").equals("amd64")) {
      new Ratios(folder).measureWithCorretto();
    } else {
      System.out.printf("%nCorretto is left out: its jar here is for Linux on x86-64.%n");
    }
  }

  private static void threads(Path folder) throws IOException, InterruptedException {
    System.out.printf("%nThroughput%n");
    throughput(System.getProperty("java.home"), folder, "platform");
    String java25 = System.getenv("JAVA25_HOME");
    if (java25 == null) {
      System.out.println("  Virtual threads are left out: JAVA25_HOME is not set.");
    } else {
      throughput(java25, folder, "virtual");
    }
  }

  private static void throughput(String javaHome, Path folder, String kind)
      throws IOException, InterruptedException {
    if (jvm(javaHome, Throughput.class, folder.toString(), kind).inheritIO().start().waitFor()
        != 0) {
      throw new IllegalStateException("The run with " + kind + " threads failed");
    }
  }
}
