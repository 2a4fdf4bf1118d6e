package dev.latchkey.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import com.google.common.util.concurrent.Striped;
import dev.latchkey.internal.base.Background;
import dev.latchkey.internal.base.Failures;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryFlag;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.stream.Stream;

/** A folder that only its owner can use, with atomic writes and one lock across processes. */
final class PrivateDirectory {
  private static final Duration LOCK_PATIENCE = Duration.ofSeconds(10);

  /** The operating system's lock is per process, so threads take turns here first. */
  private static final Striped<Lock> THREAD_LOCKS = Striped.lock(16);

  private final Path path;
  private final boolean posix;

  PrivateDirectory(Path path) {
    this.path = path.toAbsolutePath().normalize();
    this.posix = path.getFileSystem().supportedFileAttributeViews().contains("posix");
  }

  Path path() {
    return path;
  }

  interface Work<T> {
    T run() throws IOException;
  }

  <T> T locked(Work<T> work) throws IOException {
    prepare();
    Lock threads = THREAD_LOCKS.get(path.toRealPath());

    // An interrupt would close the channel, and a new token must be stored whatever happens.
    boolean interrupted = Thread.interrupted();
    threads.lock();
    try (FileChannel channel =
        FileChannel.open(path.resolve(".lock"), Set.of(CREATE, WRITE), permissions("rw-------"))) {
      awaitLock(channel);
      return work.run();
    } finally {
      threads.unlock();
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Call under {@link #locked}. A crash leaves the old content or the new, never a part. */
  void write(Path file, String content) throws IOException {
    Path draft = path.resolve(".draft");
    Files.deleteIfExists(draft);
    Files.createFile(draft, permissions("rw-------"));
    try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
      out.write(content.getBytes(UTF_8));
      out.getFD().sync();
    }
    Files.move(draft, file, ATOMIC_MOVE);
    if (posix) {
      try (FileChannel folder = FileChannel.open(path)) {
        folder.force(true);
      }
    }
  }

  /** Refuses a folder in which another user could plant or swap files. */
  void requireSafe() throws IOException {
    if (posix
        && !Collections.disjoint(
            Files.getPosixFilePermissions(path),
            Set.of(PosixFilePermission.GROUP_WRITE, PosixFilePermission.OTHERS_WRITE))) {
      throw Failures.config(
          "Other users can write to the store folder "
              + path
              + ". Run chmod 700 on it, or choose another.");
    }
  }

  private void awaitLock(FileChannel channel) throws IOException {
    long deadline = System.nanoTime() + LOCK_PATIENCE.toNanos();
    while (channel.tryLock() == null) {
      if (System.nanoTime() - deadline > 0) {
        throw new IOException(
            "another process has held the lock for " + LOCK_PATIENCE.toSeconds() + " s");
      }
      Background.sleep(Duration.ofMillis(2));
    }
  }

  private void prepare() throws IOException {
    if (!Files.exists(path.resolve(".lock"))) {
      Files.createDirectories(path, permissions("rwx------"));
      try (Stream<Path> files = Files.list(path)) {
        // A folder that holds other things is not ours to change.
        if (files.findAny().isEmpty()) {
          restrictToOwner();
        }
      }
    }
    requireSafe();
  }

  private void restrictToOwner() throws IOException {
    AclFileAttributeView acl = Files.getFileAttributeView(path, AclFileAttributeView.class);
    if (posix) {
      Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rwx------"));
    } else if (acl != null) {
      acl.setAcl(
          List.of(
              AclEntry.newBuilder()
                  .setType(AclEntryType.ALLOW)
                  .setPrincipal(acl.getOwner())
                  .setPermissions(AclEntryPermission.values())
                  .setFlags(AclEntryFlag.FILE_INHERIT)
                  .build()));
    }
  }

  private FileAttribute<?>[] permissions(String mode) {
    return posix
        ? new FileAttribute<?>[] {
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(mode))
        }
        : new FileAttribute<?>[0];
  }
}
