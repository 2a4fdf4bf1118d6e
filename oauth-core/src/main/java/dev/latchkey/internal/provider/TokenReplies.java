package dev.latchkey.internal.provider;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.latchkey.api.Claims;
import dev.latchkey.api.OAuthToken;
import dev.latchkey.internal.base.Failures;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a token reply in any of the shapes that providers give it. */
final class TokenReplies {
  /** Later than any real expiry, early enough that no store's arithmetic overflows. */
  private static final long MAX_SECONDS = Duration.ofDays(1000 * 365).toSeconds();

  private static final Splitter SCOPES = Splitter.on(CharMatcher.anyOf(" ,")).omitEmptyStrings();

  private TokenReplies() {}

  /** Lifetimes count from when the request left, so that a slow reply never stretches them. */
  static OAuthToken read(Claims reply, Collection<String> askedScopes, Instant sentAt) {
    if (!(reply.get("access_token") instanceof String accessToken) || accessToken.isBlank()) {
      throw Failures.reply(
          "The token reply has no access_token; it holds "
              + Failures.quote(reply)
              + ". Check token-url.");
    }
    if (!CharMatcher.inRange(' ', '~').matchesAllOf(accessToken)) {
      throw Failures.reply(
          "The access token holds a line break or another character that RFC 6749 forbids. Report this to the provider.");
    }
    List<String> granted = reply.texts("scope").stream().flatMap(SCOPES::splitToStream).toList();
    return OAuthToken.builder(accessToken)
        .tokenType(reply.text("token_type"))
        .expiresAt(end(reply.number("expires_in"), sentAt))
        .refreshToken(reply.text("refresh_token"))
        .refreshExpiresAt(
            end(
                reply.number(
                    reply.has("refresh_expires_in")
                        ? "refresh_expires_in"
                        : "refresh_token_expires_in"),
                sentAt))
        .idToken(reply.text("id_token"))
        .scopes(reply.has("scope") ? granted : askedScopes)
        .extras(
            reply.without(
                "access_token",
                "token_type",
                "expires_in",
                "refresh_token",
                "refresh_expires_in",
                "refresh_token_expires_in",
                "id_token",
                "scope"))
        .build();
  }

  /** Providers send 0 or -1 for a token that has no fixed end. */
  private static @Nullable Instant end(@Nullable Long seconds, Instant from) {
    return seconds == null || seconds <= 0
        ? null
        : from.plusSeconds(Math.min(seconds, MAX_SECONDS));
  }
}
