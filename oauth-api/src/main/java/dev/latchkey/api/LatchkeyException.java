package dev.latchkey.api;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Every failure that Latchkey reports. Branch on {@link #kind()}: the message is for people and may
 * be reworded. No message holds a secret or a token.
 */
public final class LatchkeyException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** What went wrong. A later release may add kinds, so give a switch a default. */
  public enum Kind {
    /** A setting or argument is missing or wrong. */
    CONFIG,
    /** The person declined, or the app's policy (tenant, domain, membership) refuses them. */
    DENIED,
    /** The callback belongs to no live login of this browser, or its {@code iss} is wrong. */
    STATE,
    /** The provider refused; {@link LatchkeyException#code()} holds its error code. */
    PROVIDER,
    /** The provider's reply makes no sense or is past a limit. */
    REPLY,
    /** A JWT failed a check. */
    TOKEN,
    /** No answer in time, or no connection, from the provider or the store. */
    NETWORK,
    /** There is no usable token; the person must sign in again. */
    LOGIN_REQUIRED;

    /** Returns the spelling used in the docs and on the command line: {@code login_required}. */
    public String id() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Never null. */
  private final Kind kind;

  /** The provider's code. */
  private final @Nullable String code;

  /** The provider's text. */
  private final @Nullable String description;

  /** Zero when no reply caused the failure. */
  private final int status;

  /** Creates a failure whose message names the cause and the remedy. */
  public LatchkeyException(Kind kind, String message) {
    this(kind, message, null);
  }

  /** Creates a failure with a cause, whose own message must hold no secret either. */
  public LatchkeyException(Kind kind, String message, @Nullable Throwable cause) {
    this(kind, message, cause, null, null, 0);
  }

  private LatchkeyException(
      Kind kind,
      String message,
      @Nullable Throwable cause,
      @Nullable String code,
      @Nullable String description,
      int status) {
    super(message, cause);
    this.kind = requireNonNull(kind, "kind");
    this.code = code;
    this.description = description;
    this.status = status;
  }

  /** Returns a copy that carries what the provider said; {@code status} is 0 for a callback. */
  public LatchkeyException withProviderError(
      @Nullable String code, @Nullable String description, int status) {
    return new LatchkeyException(kind, getMessage(), getCause(), code, description, status);
  }

  /** Returns the stable class of this failure. */
  public Kind kind() {
    return kind;
  }

  /** Returns the error code in the provider's own spelling, if it gave one. */
  public @Nullable String code() {
    return code;
  }

  /** Returns the provider's explanation. It is foreign text: escape it before it enters a page. */
  public @Nullable String description() {
    return description;
  }

  /** Returns the HTTP status of the provider's refusal, or 0 if there was none. */
  public int status() {
    return status;
  }

  @Override
  public String getMessage() {
    return requireNonNullElse(super.getMessage(), kind.id());
  }
}
