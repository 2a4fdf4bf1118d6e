package dev.latchkey.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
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
    System.setProperty(TokenPool.FOLDER_PROPERTY, folder.toString());
    TokenPool.write("RS256");
    for (String section : sections) {
      switch (section) {
        case "ratios" -> new Ratios().measure(folder.resolve("results.json"));
        case "provider" -> provider();
        case "threads" -> threads();
        case "scale" -> Scale.measure();
        default -> RoundTrips.measure();
      }
    }
    System.exit(0);
  }

  private static void provider() throws Exception {
    if (System.getProperty("os.name").equals("Linux")
        && System.getProperty("os.arch").equals("amd64")) {
      Ratios.measureWithCorretto();
    } else {
      System.out.printf("%nCorretto is left out: its jar here is for Linux on x86-64.%n");
    }
  }

  private static void threads() throws IOException, InterruptedException {
    System.out.printf("%nThroughput%n");
    throughput(System.getProperty("java.home"), "platform");
    String java25 = System.getenv("JAVA25_HOME");
    if (java25 == null) {
      System.out.println("  Virtual threads are left out: JAVA25_HOME is not set.");
    } else {
      throughput(java25, "virtual");
    }
  }

  private static void throughput(String javaHome, String kind)
      throws IOException, InterruptedException {
    if (Forks.jvm(javaHome, "latchkey", Throughput.class, kind).inheritIO().start().waitFor()
        != 0) {
      throw new IllegalStateException("The run with " + kind + " threads failed");
    }
  }
}
