package dev.latchkey.spi;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** An error as a provider's reply states it. The core removes secrets before it shows any of it. */
public final class ProviderError {
  private final String code;
  private final @Nullable String description;
  private final @Nullable String remedy;

  private ProviderError(String code, @Nullable String description, @Nullable String remedy) {
    this.code = code;
    this.description = description;
    this.remedy = remedy;
  }

  /** Returns an error with the provider's own code and text. */
  public static ProviderError of(String code, @Nullable String description) {
    return new ProviderError(requireNonNull(code, "code"), description, null);
  }

  /** Returns a copy with a sentence that tells the app's developer what to do. */
  public ProviderError withRemedy(@Nullable String remedy) {
    return new ProviderError(code, description, remedy);
  }

  /** Returns the provider's code. */
  public String code() {
    return code;
  }

  /** Returns the provider's text. */
  public @Nullable String description() {
    return description;
  }

  /** Returns what to do about it. */
  public @Nullable String remedy() {
    return remedy;
  }
}
