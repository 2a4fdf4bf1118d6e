package dev.latchkey.internal.login;

import dev.latchkey.api.AuthUser;
import dev.latchkey.api.OAuthToken;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A finished login. The token is null where the provider gives people none. */
public record Outcome(AuthUser user, @Nullable OAuthToken token, Map<String, String> data) {
  @Override
  public String toString() {
    return "Login[" + user.key() + "]";
  }
}
