package dev.latchkey.servlet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.ImmutableMap;
import dev.latchkey.JwtIssuer;
import dev.latchkey.api.AuthUser;
import dev.latchkey.api.Claims;
import dev.latchkey.api.OAuthToken;
import dev.latchkey.api.Secret;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;

/** Hands out the app's own JWTs and the keys that check them. */
final class TokenRoutes {
  private static final int MAX_BODY_BYTES = 16 * 1024;
  private static final int MAX_CREDENTIAL_LENGTH = 1024;

  private final Settings settings;
  private final Sessions sessions;
  private final Guard guard;

  TokenRoutes(Settings settings, Sessions sessions, Guard guard) {
    this.settings = settings;
    this.sessions = sessions;
    this.guard = guard;
  }

  /** Returns whether the request was answered. */
  boolean serve(Exchange exchange, String route, JwtIssuer issuer) throws IOException {
    if (route.equals("jwks.json")) {
      keys(exchange, issuer);
    } else if (route.equals("session-token")) {
      forSession(exchange, issuer);
    } else if (route.equals("token") && settings.credentialCheck != null) {
      forCredentials(exchange, issuer, settings.credentialCheck);
    } else {
      return false;
    }
    return true;
  }

  private static void keys(Exchange exchange, JwtIssuer issuer) throws IOException {
    if (exchange.allows("GET", "HEAD")) {
      exchange.response.setHeader("Cache-Control", "public, max-age=300");
      exchange.response.setContentType("application/json");
      exchange.response.getOutputStream().write(issuer.jwks().getBytes(UTF_8));
    }
  }

  /** Only a session will do: a token that bought its successor would never expire. */
  private void forSession(Exchange exchange, JwtIssuer issuer) throws IOException {
    if (!exchange.allows("POST")) {
      return;
    }
    if (exchange.isForged()) {
      Replies.forged(exchange);
      return;
    }
    SignedIn caller = sessions.resume(exchange);
    if (caller == null) {
      guard.unauthorized(exchange);
    } else {
      Map<String, String> claims =
          caller.appUserId == null ? Map.of() : Map.of(Callers.APP_USER_CLAIM, caller.appUserId);
      issue(exchange, issuer.issue(caller.user(), claims));
    }
  }

  private void forCredentials(Exchange exchange, JwtIssuer issuer, CredentialCheck credentials)
      throws IOException {
    if (!exchange.allows("POST")) {
      return;
    }
    Claims fields = fieldsOf(exchange);
    if (exchange.request.getQueryString() != null
        || !(fields.get("username") instanceof String username && isPlausible(username))
        || !(fields.get("password") instanceof String password && isPlausible(password))) {
      Replies.error(
          exchange,
          400,
          "invalid_request",
          "Send a username and a password, of 1 to 1024 characters each, in a form or JSON body and no query.");
      return;
    }
    Attempt attempt = new Attempt(exchange, username);
    Duration wait = attempt.begin();
    if (wait != null) {
      exchange.response.setHeader("Retry-After", Long.toString(wait.plusMillis(999).toSeconds()));
      Replies.error(
          exchange, 429, "too_many_attempts", "Too many attempts failed. Try again later.");
      return;
    }
    AuthUser user = credentials.check(username, Secret.of(password));
    if (user == null) {
      Replies.error(exchange, 400, "invalid_grant", "The username or the password is wrong.");
      return;
    }
    attempt.giveBack();
    issue(exchange, issuer.issue(user));
  }

  private static Claims fieldsOf(Exchange exchange) throws IOException {
    return Json.isType(exchange.request.getContentType())
        ? requireNonNullElse(Json.readBody(exchange.request, MAX_BODY_BYTES), Claims.empty())
        : Claims.empty()
            .with("username", exchange.parameter("username"))
            .with("password", exchange.parameter("password"));
  }

  private static boolean isPlausible(String credential) {
    return !credential.isEmpty() && credential.length() <= MAX_CREDENTIAL_LENGTH;
  }

  private void issue(Exchange exchange, OAuthToken token) throws IOException {
    Duration life = Duration.between(settings.clock.instant(), requireNonNull(token.expiresAt()));
    Replies.json(
        exchange,
        200,
        ImmutableMap.of(
            "access_token",
            token.accessToken(),
            "token_type",
            "Bearer",
            "expires_in",
            life.toSeconds()));
  }
}
