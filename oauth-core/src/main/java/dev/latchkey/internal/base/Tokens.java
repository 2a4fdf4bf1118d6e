package dev.latchkey.internal.base;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Random values, digests and comparisons, all from the JDK. */
public final class Tokens {
  public static final SecureRandom RANDOM = new SecureRandom();

  private Tokens() {}

  /** Returns 160 random bits in hex, as some providers allow only letters and digits in state. */
  public static String random() {
    return HexFormat.of().formatHex(randomBytes(20));
  }

  private static byte[] randomBytes(int count) {
    byte[] bytes = new byte[count];
    RANDOM.nextBytes(bytes);
    return bytes;
  }

  /** Returns the SHA-256 of the parts, each behind its length, as 43 base64url characters. */
  public static String fingerprint(@Nullable String... parts) {
    StringBuilder joined = new StringBuilder();
    for (String part : parts) {
      joined.append(part == null ? "-" : part.length() + ":" + part);
    }
    return base64Url(digest("SHA-256", joined.toString().getBytes(UTF_8)));
  }

  public static byte[] digest(String algorithm, byte[] input) {
    try {
      return MessageDigest.getInstance(algorithm).digest(input);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("This JDK lacks " + algorithm, e);
    }
  }

  public static String base64Url(byte[] bytes) {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
  }

  /** Compares in constant time. */
  public static boolean same(String expected, @Nullable String actual) {
    return actual != null
        && MessageDigest.isEqual(expected.getBytes(UTF_8), actual.getBytes(UTF_8));
  }
}
