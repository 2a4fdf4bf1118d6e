package dev.latchkey;

import dev.latchkey.internal.doctor.Doctor;

/** One result of {@link OAuthClient#diagnose()}. */
public final class Finding {
  /** How much a finding matters. */
  public enum Level {
    /** The check passed. */
    OK,
    /** Logins may work, but something deserves a look or could not be checked. */
    WARNING,
    /** Logins will fail until this is mended. */
    ERROR
  }

  private final Doctor.Result result;

  Finding(Doctor.Result result) {
    this.result = result;
  }

  /**
   * Returns what was checked: {@code redirect-uri}, {@code discovery}, {@code settings}, {@code
   * keys}, {@code credentials} or {@code clock}.
   */
  public String check() {
    return result.check();
  }

  /** Returns how much it matters. */
  public Level level() {
    return Level.valueOf(result.verdict().name());
  }

  /** Returns what was seen and, for a problem, how to mend it. */
  public String message() {
    return result.message();
  }

  @Override
  public String toString() {
    return level() + " " + check() + ": " + message();
  }
}
