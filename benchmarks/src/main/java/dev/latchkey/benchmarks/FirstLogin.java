package dev.latchkey.benchmarks;

import java.util.concurrent.Callable;

/** Signs in once with the named library. As a program, it is what the cold start times. */
public final class FirstLogin {
  private FirstLogin() {}

  /** Returns the library's login, having checked that it yields the stub's user. */
  static Callable<String> of(String library, String stub) throws Exception {
    Callable<String> login =
        switch (library) {
          case "latchkey" -> new LatchkeyLogin(stub);
          case "scribejava" -> new ScribeJavaLogin(stub);
          case "spring", "spring+apache" -> new SpringLogin(stub);
          default -> throw new IllegalArgumentException(library);
        };
    if (!login.call().equals("90000042")) {
      throw new IllegalStateException(library + " signed in someone else");
    }
    return login;
  }

  /** Takes the library and the stub's URL, and prints a line when the login is complete. */
  public static void main(String[] args) throws Exception {
    of(args[0], args[1]);
    System.out.println("signed in");
    Runtime.getRuntime().halt(0);
  }
}
