package dev.latchkey.api;

import static java.util.Objects.requireNonNull;

/** Text that must not reach a log: {@link #toString()} hides it. */
public final class Secret {
  private final String value;

  private Secret(String value) {
    this.value = value;
  }

  /** Wraps the text as it is. */
  public static Secret of(String value) {
    return new Secret(requireNonNull(value, "value"));
  }

  /** Returns the text itself. Call this only where the value is sent or used. */
  public String reveal() {
    return value;
  }

  @Override
  public String toString() {
    return "[hidden]";
  }
}
