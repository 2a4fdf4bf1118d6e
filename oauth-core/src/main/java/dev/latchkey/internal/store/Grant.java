package dev.latchkey.internal.store;

import dev.latchkey.api.AuthUser;
import dev.latchkey.api.OAuthToken;
import dev.latchkey.internal.base.Tokens;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A stored token with its owner. The JSON field names here are a stored format: add to them only.
 *
 * @param login a random id for the sign-in that began this grant
 * @param generation how many refreshes led here
 * @param token null if the provider gives people no token, or the grant is dead
 * @param user null for the app's own token
 * @param refreshAt when to refresh ahead of expiry
 * @param keepUntil when the app wants the grant forgotten
 */
public record Grant(
    String login,
    long generation,
    boolean dead,
    @Nullable OAuthToken token,
    @Nullable AuthUser user,
    @Nullable Instant refreshAt,
    @Nullable Instant keepUntil) {
  private static final Duration REFRESH_AHEAD = Duration.ofSeconds(60);

  /** How long a grant that can yield no more tokens still says who the person was. */
  private static final Duration AFTERLIFE = Duration.ofDays(30);

  public static Grant begin(
      AuthUser user, @Nullable OAuthToken token, @Nullable Instant keepUntil) {
    Instant end = token == null ? null : token.expiresAt();
    return new Grant(
        Tokens.random(),
        0,
        false,
        token,
        user,
        end == null ? null : end.minus(REFRESH_AHEAD),
        keepUntil);
  }

  public static Grant ofApp(OAuthToken token, Instant now) {
    return new Grant(Tokens.random(), 0, false, token, null, refreshTime(token, now), null);
  }

  public Grant refreshed(OAuthToken next, Instant now) {
    return new Grant(login, generation + 1, false, next, user, refreshTime(next, now), keepUntil);
  }

  /** Keeps the version, so the grant stays due. */
  public Grant withToken(OAuthToken other) {
    return new Grant(login, generation, dead, other, user, refreshAt, keepUntil);
  }

  public Grant killed() {
    return new Grant(login, generation, true, null, user, null, keepUntil);
  }

  public boolean isDue(Instant now) {
    return refreshAt != null && !now.isBefore(refreshAt);
  }

  public boolean hasValidToken(Instant now) {
    return token != null && (token.expiresAt() == null || now.isBefore(token.expiresAt()));
  }

  public boolean canRefresh() {
    return token != null && token.refreshToken() != null;
  }

  /** Goes by the times that the provider stated. Only a refresh can tell for sure. */
  public boolean canYieldToken(Instant now) {
    Instant refreshEnd = token == null ? null : token.refreshExpiresAt();
    return hasValidToken(now) || (canRefresh() && (refreshEnd == null || now.isBefore(refreshEnd)));
  }

  /** Names this state of this grant. */
  public String version() {
    return login + "/" + generation;
  }

  public @Nullable Duration timeToLive(Instant now) {
    Instant useless =
        dead
            ? now
            : token == null ? null : canRefresh() ? token.refreshExpiresAt() : token.expiresAt();
    Instant end = keepUntil != null || useless == null ? keepUntil : useless.plus(AFTERLIFE);
    return end == null
        ? null
        : Duration.ofMillis(Math.max(1, Duration.between(now, end).toMillis()));
  }

  /** A token that lives under two minutes is used for half its life, not renewed on every call. */
  private static @Nullable Instant refreshTime(OAuthToken token, Instant now) {
    if (token.expiresAt() == null) {
      return null;
    }
    Duration halfLife = Duration.between(now, token.expiresAt()).dividedBy(2);
    return token
        .expiresAt()
        .minus(halfLife.compareTo(REFRESH_AHEAD) < 0 ? halfLife : REFRESH_AHEAD);
  }
}
