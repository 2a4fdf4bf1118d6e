package dev.latchkey;

import dev.latchkey.internal.login.BrowserFlow;
import java.net.URI;
import java.time.Instant;

/**
 * A begun login: redirect the browser to {@link #uri()} and give it {@link #ticket()} in a cookie.
 */
public final class LoginStart {
  private final BrowserFlow.Start start;

  LoginStart(BrowserFlow.Start start) {
    this.start = start;
  }

  /** Returns the provider's sign-in page. */
  public URI uri() {
    return start.uri();
  }

  /**
   * Returns the sealed pending login. It is what ties the callback to this browser, so keep it in
   * an HttpOnly cookie or the session, never in a URL.
   */
  public String ticket() {
    return start.ticket();
  }

  /**
   * Returns a short name for this login. Put it in the cookie's name so that two tabs can sign in
   * at once; {@link OAuthClient#loginId} gives it again at the callback.
   */
  public String id() {
    return start.id();
  }

  /**
   * Returns whether the callback is a cross-site POST, which only a {@code SameSite=None} cookie
   * reaches.
   */
  public boolean isFormPost() {
    return start.formPost();
  }

  /** Returns when the ticket stops working. */
  public Instant expiresAt() {
    return start.expiresAt();
  }

  @Override
  public String toString() {
    return start.toString();
  }
}
