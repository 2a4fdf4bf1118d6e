package dev.latchkey.internal.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import dev.latchkey.internal.base.Failures;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.HexFormat;

/** Turns a file's bytes into text, however an editor or a shell saved it. */
final class ConfigText {
  static final int MAX_BYTES = 8 << 20;

  private ConfigText() {}

  static String read(InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(MAX_BYTES + 1);
    if (bytes.length > MAX_BYTES) {
      throw Failures.config(
          "The configuration is larger than the limit of 8 MiB. Build many clients at run time with Latchkey.newClient.");
    }
    Charset charset = charsetOf(bytes);
    requireWellFormed(bytes, charset);
    // DOS editors end a file with Ctrl-Z, and some tools add a second byte-order mark.
    return CharMatcher.anyOf("\u001A\0")
        .trimTrailingFrom(CharMatcher.is('\uFEFF').trimLeadingFrom(new String(bytes, charset)));
  }

  /**
   * Decodes through a small buffer, as one for the whole file would triple the heap that it needs.
   */
  private static void requireWellFormed(byte[] bytes, Charset charset) {
    ByteBuffer input = ByteBuffer.wrap(bytes);
    CharBuffer scratch = CharBuffer.allocate(8192);
    CharsetDecoder decoder = charset.newDecoder();
    CoderResult result;
    do {
      result = decoder.decode(input, scratch.clear(), true);
    } while (result.isOverflow());
    if (result.isError()) {
      long line =
          1
              + new String(bytes, 0, input.position(), charset)
                  .chars()
                  .filter(c -> c == '\n')
                  .count();
      throw Failures.config(
          "Line " + line + " is not valid " + charset + ". Save the file as UTF-8.");
    }
  }

  /** Goes by the byte-order mark, or by the zero bytes of a first character that is ASCII. */
  private static Charset charsetOf(byte[] bytes) {
    String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
    if (start.matches("0000(feff|00..)")) {
      return Charset.forName("UTF-32BE");
    }
    if (start.matches("(fffe|..00)0000")) {
      return Charset.forName("UTF-32LE");
    }
    if (start.matches("(feff|00).*")) {
      return java.nio.charset.StandardCharsets.UTF_16BE;
    }
    return start.matches("(fffe|..00).*") ? java.nio.charset.StandardCharsets.UTF_16LE : UTF_8;
  }
}
