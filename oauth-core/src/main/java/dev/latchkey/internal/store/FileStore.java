package dev.latchkey.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latchkey.api.LatchkeyException;
import dev.latchkey.api.LatchkeyException.Kind;
import dev.latchkey.internal.base.Tokens;
import dev.latchkey.spi.Store;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Keeps each entry in a file named by the SHA-256 of its key. The first line is {@code
 * latchkey-entry 1} and the expiry in epoch milliseconds or {@code never}; the value follows.
 */
public final class FileStore implements Store {
  private static final String SUFFIX = ".entry";
  private static final Pattern HEADER =
      Pattern.compile("latchkey-entry ([0-9]{1,9}) ([^\\r\\n]*)\\r?\\n");
  private static final long SWEEP_MILLIS = 600_000;

  private record Entry(String value, long expiresAt) {}

  private final PrivateDirectory directory;
  private final Clock clock;
  private volatile long nextSweep;

  public FileStore(Path directory, Clock clock) {
    this.directory = new PrivateDirectory(directory);
    this.clock = clock;
  }

  @Override
  public @Nullable String get(String key) {
    try {
      return liveValue(file(key));
    } catch (IOException e) {
      throw unusable(e);
    }
  }

  @Override
  public void put(String key, String value, @Nullable Duration timeToLive) {
    change(() -> write(file(key), value, timeToLive));
  }

  @Override
  public void remove(String key) {
    change(() -> write(file(key), null, null));
  }

  @Override
  public boolean compareAndSet(
      String key,
      @Nullable String expected,
      @Nullable String value,
      @Nullable Duration timeToLive) {
    Path file = file(key);
    return change(
        () -> Objects.equals(liveValue(file), expected) && write(file, value, timeToLive));
  }

  @Override
  public boolean isPrivate() {
    return true;
  }

  private boolean change(PrivateDirectory.Work<Boolean> work) {
    try {
      return directory.locked(
          () -> {
            sweepIfDue();
            return work.run();
          });
    } catch (IOException e) {
      throw unusable(e);
    }
  }

  private boolean write(Path file, @Nullable String value, @Nullable Duration timeToLive)
      throws IOException {
    if (value == null) {
      Files.deleteIfExists(file);
    } else {
      String expiry =
          timeToLive == null ? "never" : Long.toString(clock.millis() + timeToLive.toMillis());
      directory.write(file, "latchkey-entry 1 " + expiry + "\n" + value);
    }
    return true;
  }

  private @Nullable String liveValue(Path file) throws IOException {
    Entry entry = read(file);
    return entry != null && entry.expiresAt() > clock.millis() ? entry.value() : null;
  }

  private @Nullable Entry read(Path file) throws IOException {
    String content;
    try {
      content = new String(Files.readAllBytes(file), UTF_8);
    } catch (NoSuchFileException absent) {
      return null;
    }
    directory.requireSafe();
    Matcher header = HEADER.matcher(content);
    boolean hasHeader = header.lookingAt();
    if (hasHeader && Integer.parseInt(header.group(1)) > 1) {
      throw StoredValues.newer("The file " + file, header.group(1));
    }
    if (!hasHeader || !header.group(2).matches("never|[0-9]{1,18}")) {
      throw StoredValues.damaged("The file " + file + " is damaged.");
    }
    return new Entry(
        content.substring(header.end()),
        header.group(2).equals("never") ? Long.MAX_VALUE : Long.parseLong(header.group(2)));
  }

  private void sweepIfDue() throws IOException {
    if (clock.millis() < nextSweep) {
      return;
    }
    nextSweep = clock.millis() + SWEEP_MILLIS;
    try (DirectoryStream<Path> files = Files.newDirectoryStream(directory.path(), "*" + SUFFIX)) {
      for (Path file : files) {
        if (hasExpired(file)) {
          Files.deleteIfExists(file);
        }
      }
    }
  }

  private boolean hasExpired(Path file) {
    try {
      return liveValue(file) == null;
    } catch (IOException | LatchkeyException unreadable) {
      return false;
    }
  }

  /** Hashed, because keys are case-sensitive and many file systems are not. */
  private Path file(String key) {
    return directory
        .path()
        .resolve(HexFormat.of().formatHex(Tokens.digest("SHA-256", key.getBytes(UTF_8))) + SUFFIX);
  }

  private LatchkeyException unusable(IOException cause) {
    // A wrong path or permission stays wrong; a full disk or a held lock passes.
    boolean lasting = cause instanceof java.nio.file.FileSystemException;
    return new LatchkeyException(
        lasting ? Kind.CONFIG : Kind.NETWORK,
        "The store folder "
            + directory.path()
            + " cannot be used ("
            + cause
            + "). Check that it is a folder of your own on a disk with free space.",
        cause);
  }
}
