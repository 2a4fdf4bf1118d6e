package dev.latchkey.benchmarks;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Starts a new JVM for each measurement, so that no library warms up or burdens another. */
final class Forks {
  private Forks() {}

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
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(jar -> !(library.equals("spring") && jar.contains("httpcomponents")))
        .collect(Collectors.joining(File.pathSeparator));
  }

  static String tokenFolder() {
    return "-D" + TokenPool.FOLDER_PROPERTY + "=" + TokenPool.folder();
  }
}
