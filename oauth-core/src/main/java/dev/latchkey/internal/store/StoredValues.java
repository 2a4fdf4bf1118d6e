package dev.latchkey.internal.store;

import dev.latchkey.api.LatchkeyException;
import dev.latchkey.api.LatchkeyException.Kind;
import dev.latchkey.internal.base.Failures;

/** The two ways in which a stored value can be unreadable. */
public final class StoredValues {
  private static final String DAMAGED = "damaged_value";

  private StoredValues() {}

  public static LatchkeyException damaged(String problem) {
    return Failures.config(
            problem + " It was left as it is. Restore it, or sign in again to replace it.")
        .withProviderError(DAMAGED, null, 0);
  }

  public static LatchkeyException newer(String what, String version) {
    return Failures.config(
            what
                + " has format version "
                + version
                + ", from a newer Latchkey. It was left as it is. Upgrade Latchkey to read it.")
        .withProviderError("newer_format", null, 0);
  }

  public static boolean isDamage(LatchkeyException failure) {
    return failure.kind() == Kind.CONFIG && DAMAGED.equals(failure.code());
  }
}
