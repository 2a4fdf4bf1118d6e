package dev.latchkey.internal.jose;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWEHeader;
import com.nimbusds.jose.JWEObject;
import com.nimbusds.jose.Payload;
import com.nimbusds.jose.crypto.DirectDecrypter;
import com.nimbusds.jose.crypto.DirectEncrypter;
import com.nimbusds.jose.util.Base64URL;
import dev.latchkey.api.Secret;
import dev.latchkey.internal.base.Failures;
import dev.latchkey.internal.base.Tokens;
import java.text.ParseException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Encrypts and authenticates text as a compact JWE ({@code dir}, {@code A256GCM}). The key is the
 * HMAC-SHA256 of a purpose under the app's secret, so a ticket never opens as a stored value.
 */
public final class Sealer {
  public static final int MIN_SECRET_LENGTH = 32;

  private static final JWEHeader HEADER = parsedHeader();

  private record Key(DirectEncrypter encrypter, DirectDecrypter decrypter) {}

  /** What was sealed, and whether a secret other than the first opened it. */
  public record Opened(String text, boolean underOldSecret) {
    @Override
    public String toString() {
      return "Opened";
    }
  }

  private final List<Key> keys;

  /** The first secret seals; any of them opens. */
  public Sealer(List<Secret> secrets, String purpose) {
    keys = secrets.stream().map(secret -> key(secret, purpose)).toList();
  }

  public String seal(String text) {
    JWEObject sealed = new JWEObject(HEADER, new Payload(text.getBytes(UTF_8)));
    try {
      sealed.encrypt(keys.get(0).encrypter());
    } catch (JOSEException e) {
      throw new IllegalStateException("This JDK lacks AES-GCM", e);
    }
    return sealed.serialize();
  }

  /** Returns null if the text was altered or no secret fits. */
  public @Nullable Opened open(String sealed) {
    // The header is fixed, so nothing that a stranger wrote is parsed before it is authenticated.
    String[] parts = sealed.split("\\.", 6);
    if (parts.length != 5
        || !parts[0].equals(HEADER.toBase64URL().toString())
        || !parts[1].isEmpty()
        || !decodesTo(parts[2], 12)
        || Tokens.fromBase64Url(parts[3]) == null
        || !decodesTo(parts[4], 16)) {
      return null;
    }
    for (int i = 0; i < keys.size(); i++) {
      byte[] text = decrypt(keys.get(i), parts);
      if (text != null) {
        return new Opened(new String(text, UTF_8), i > 0);
      }
    }
    return null;
  }

  private static byte @Nullable [] decrypt(Key key, String[] parts) {
    try {
      return key.decrypter()
          .decrypt(
              HEADER,
              null,
              new Base64URL(parts[2]),
              new Base64URL(parts[3]),
              new Base64URL(parts[4]),
              parts[0].getBytes(US_ASCII));
    } catch (JOSEException wrongKeyOrAltered) {
      return null;
    }
  }

  private static boolean decodesTo(String part, int length) {
    byte[] bytes = Tokens.fromBase64Url(part);
    return bytes != null && bytes.length == length;
  }

  private static Key key(Secret secret, String purpose) {
    if (secret.reveal().length() < MIN_SECRET_LENGTH) {
      throw Failures.config(
          "secret is shorter than "
              + MIN_SECRET_LENGTH
              + " characters. Make one with: openssl rand -base64 32");
    }
    byte[] key =
        Hashing.hmacSha256(secret.reveal().getBytes(UTF_8))
            .hashString("latchkey " + purpose, UTF_8)
            .asBytes();
    try {
      return new Key(new DirectEncrypter(key), new DirectDecrypter(key));
    } catch (JOSEException e) {
      throw new IllegalStateException("A 256-bit key was refused", e);
    }
  }

  /** Parsed from fixed text, as stored values must not depend on how Nimbus orders the fields. */
  private static JWEHeader parsedHeader() {
    try {
      return JWEHeader.parse(Base64URL.encode("{\"alg\":\"dir\",\"enc\":\"A256GCM\"}"));
    } catch (ParseException e) {
      throw new AssertionError(e);
    }
  }
}
