package dev.latchkey;

import dev.latchkey.api.AuthUser;
import dev.latchkey.api.LatchkeyException;
import dev.latchkey.internal.tokens.Refreshes;
import org.jspecify.annotations.Nullable;

/** One attempt to refresh a stored token. It holds no token. */
public final class RefreshEvent {
  private final Refreshes.Event event;

  RefreshEvent(Refreshes.Event event) {
    this.event = event;
  }

  /** Returns the client's name. */
  public String client() {
    return event.client();
  }

  /** Returns the {@link Account#id()}. */
  public String accountId() {
    return event.account();
  }

  /** Returns whose token it is. */
  public AuthUser user() {
    return event.user();
  }

  /** Returns null on success. Kind {@code login_required} means that the grant has ended. */
  public @Nullable LatchkeyException failure() {
    return event.failure();
  }

  @Override
  public String toString() {
    return "RefreshEvent["
        + client()
        + ", "
        + user()
        + ", "
        + (event.failure() == null ? "refreshed" : event.failure().kind().id())
        + "]";
  }
}
