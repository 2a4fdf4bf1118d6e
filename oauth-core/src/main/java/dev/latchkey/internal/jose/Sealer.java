package dev.latchkey.internal.jose;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import com.nimbusds.jose.EncryptionMethod;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWEAlgorithm;
import com.nimbusds.jose.JWECryptoParts;
import com.nimbusds.jose.JWEHeader;
import com.nimbusds.jose.crypto.DirectDecrypter;
import com.nimbusds.jose.crypto.DirectEncrypter;
import dev.latchkey.api.Secret;
import dev.latchkey.internal.base.Failures;
import dev.latchkey.internal.base.Tokens;
import java.security.GeneralSecurityException;
import java.security.Provider;
import java.util.List;
import javax.crypto.Cipher;
import org.jspecify.annotations.Nullable;

/**
 * Encrypts and authenticates text as a compact JWE ({@code dir}, {@code A256GCM}). The key is the
 * HMAC-SHA256 of a purpose under the app's secret, so a ticket never opens as a stored value.
 */
public final class Sealer {
  public static final int MIN_SECRET_LENGTH = 32;

  private static final int IV_BYTES = 12;
  private static final int TAG_BYTES = 16;

  /** Fixed text, as stored values must not depend on how Nimbus orders a header's fields. */
  private static final String PROTECTED =
      Tokens.base64Url("{\"alg\":\"dir\",\"enc\":\"A256GCM\"}".getBytes(US_ASCII));

  private static final JWEHeader HEADER = new JWEHeader(JWEAlgorithm.DIR, EncryptionMethod.A256GCM);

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
    try {
      JWECryptoParts sealed =
          keys.get(0)
              .encrypter()
              .encrypt(HEADER, text.getBytes(UTF_8), PROTECTED.getBytes(US_ASCII));
      return PROTECTED
          + ".."
          + sealed.getInitializationVector()
          + "."
          + sealed.getCipherText()
          + "."
          + sealed.getAuthenticationTag();
    } catch (JOSEException e) {
      throw new IllegalStateException("This JDK lacks AES-GCM", e);
    }
  }

  /** Returns null if the text was altered or no secret fits. */
  public @Nullable Opened open(String sealed) {
    // The header is fixed, so nothing that a stranger wrote is parsed before it is authenticated.
    String[] parts = sealed.split("\\.", 6);
    if (parts.length != 5 || !parts[0].equals(PROTECTED) || !parts[1].isEmpty()) {
      return null;
    }
    Decoded iv = Decoded.of(parts[2]);
    Decoded cipherText = Decoded.of(parts[3]);
    Decoded tag = Decoded.of(parts[4]);
    if (iv == null
        || cipherText == null
        || tag == null
        || iv.decode().length != IV_BYTES
        || tag.decode().length != TAG_BYTES) {
      return null;
    }
    for (int i = 0; i < keys.size(); i++) {
      byte[] text = decrypt(keys.get(i), iv, cipherText, tag);
      if (text != null) {
        return new Opened(new String(text, UTF_8), i > 0);
      }
    }
    return null;
  }

  private static byte @Nullable [] decrypt(Key key, Decoded iv, Decoded cipherText, Decoded tag) {
    try {
      return key.decrypter()
          .decrypt(HEADER, null, iv, cipherText, tag, PROTECTED.getBytes(US_ASCII));
    } catch (JOSEException wrongKeyOrAltered) {
      return null;
    }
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
      DirectEncrypter encrypter = new DirectEncrypter(key);
      // Nimbus would otherwise make a new generator for each value.
      encrypter.getJCAContext().setSecureRandom(Tokens.RANDOM);
      DirectDecrypter decrypter = new DirectDecrypter(key);
      // The JDK would otherwise search its providers for each value.
      Provider aes = Cipher.getInstance("AES/GCM/NoPadding").getProvider();
      encrypter.getJCAContext().setContentEncryptionProvider(aes);
      decrypter.getJCAContext().setContentEncryptionProvider(aes);
      return new Key(encrypter, decrypter);
    } catch (JOSEException | GeneralSecurityException e) {
      throw new IllegalStateException("This JDK lacks AES-GCM with a 256-bit key", e);
    }
  }
}
