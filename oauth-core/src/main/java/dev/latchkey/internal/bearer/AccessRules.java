package dev.latchkey.internal.bearer;

import dev.latchkey.api.Claims;
import dev.latchkey.internal.base.Failures;
import dev.latchkey.internal.jose.Jwt;
import dev.latchkey.internal.jose.JwtPurpose;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;

/** What an access token must say, once its signature and issuer are known to be good. */
record AccessRules(List<String> audiences, boolean anyAudience, Duration skew) {
  static final String WHAT = "The bearer token";

  private static final List<String> ID_TOKEN_CLAIMS = List.of("nonce", "at_hash", "c_hash");

  void check(Jwt jwt, Instant now) {
    jwt.checkLifetime(now, skew);
    JwtPurpose purpose = JwtPurpose.of(jwt);
    if (purpose != JwtPurpose.ACCESS
        && (purpose != JwtPurpose.UNMARKED || looksLikeIdToken(jwt.claims()))) {
      throw jwt.failure("is an ID, refresh or logout token. Send the access token.");
    }
    checkRecipient(jwt.claims());
  }

  void checkRecipient(Claims claims) {
    List<String> named = claims.texts("aud");
    if (!anyAudience && Collections.disjoint(named, audiences)) {
      throw Failures.token(
          WHAT
              + " is for the audience "
              + Failures.quote(named)
              + ", not "
              + audiences
              + ". Have the client ask for a token for this API.");
    }
    if (claims.has("cnf")) {
      throw Failures.token(
          WHAT
              + " is bound to a key or certificate ('cnf'), so it is no good without its proof. Send a plain bearer token.");
    }
  }

  private static boolean looksLikeIdToken(Claims claims) {
    for (String name : ID_TOKEN_CLAIMS) {
      if (claims.has(name)) {
        return true;
      }
    }
    return false;
  }
}
