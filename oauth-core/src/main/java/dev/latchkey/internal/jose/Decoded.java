package dev.latchkey.internal.jose;

import com.nimbusds.jose.util.Base64URL;
import dev.latchkey.internal.base.Tokens;
import java.util.Arrays;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** Base64url that the JDK has already decoded, many times faster than Nimbus would. */
final class Decoded extends Base64URL {
  private static final long serialVersionUID = 1;

  private final byte[] bytes;

  private Decoded(String text, byte[] bytes) {
    super(text);
    this.bytes = bytes;
  }

  /**
   * Returns null unless the text is the one spelling of its bytes: unpadded, with no stray bits.
   */
  static @Nullable Decoded of(String text) {
    byte[] bytes;
    try {
      bytes = Base64.getUrlDecoder().decode(text);
    } catch (IllegalArgumentException notBase64) {
      return null;
    }
    String tail =
        Tokens.base64Url(Arrays.copyOfRange(bytes, bytes.length - bytes.length % 3, bytes.length));
    return text.endsWith(tail) && !text.endsWith("=") ? new Decoded(text, bytes) : null;
  }

  @Override
  public byte[] decode() {
    return bytes;
  }
}
