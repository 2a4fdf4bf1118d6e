package dev.latchkey.internal.jose;

import com.nimbusds.jose.JOSEObjectType;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What a JWT says that it is for. Providers sign all their tokens with one key, so this matters.
 */
public enum JwtPurpose {
  ID,
  ACCESS,
  REFRESH,
  LOGOUT,
  UNMARKED;

  /** Reads the header's {@code typ}, and the claims that some servers use in its place. */
  public static JwtPurpose of(Jwt jwt) {
    JOSEObjectType headerType = jwt.header().getType();
    JwtPurpose marked =
        jwt.claims().has("events")
            ? LOGOUT
            : named(headerType == null ? null : headerType.getType());
    if (marked == UNMARKED) {
      marked = named(jwt.claims().text("typ"));
    }
    return marked == UNMARKED ? named(jwt.claims().text("token_use")) : marked;
  }

  /**
   * Returns whether the token has the claim by which servers that mark nothing tell an access
   * token. It is only a hint, as a few copy it into ID tokens.
   */
  public static boolean grantsScopes(Jwt jwt) {
    return jwt.claims().has("scp");
  }

  private static JwtPurpose named(@Nullable String type) {
    if (type == null) {
      return UNMARKED;
    }
    return switch (type.toLowerCase(Locale.ROOT).replace("application/", "")) {
      case "id", "id_token", "id_token+jwt" -> ID;
      case "at+jwt", "bearer", "dpop", "access" -> ACCESS;
      case "refresh", "offline" -> REFRESH;
      case "logout+jwt", "logout" -> LOGOUT;
      default -> UNMARKED;
    };
  }
}
