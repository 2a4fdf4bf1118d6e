package dev.latchkey;

import static dev.latchkey.support.Expect.fails;
import static dev.latchkey.support.Expect.map;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.api.LatchkeyException.Kind;
import dev.latchkey.api.Secret;
import dev.latchkey.internal.store.MemoryStore;
import dev.latchkey.internal.store.SealedStore;
import dev.latchkey.spi.Store;
import dev.latchkey.support.Idp;
import dev.latchkey.support.WatchedStore;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class StoredValuesTest {
  @RegisterExtension final Idp idp = new Idp();

  private final WatchedStore raw = new WatchedStore();

  private Latchkey on(Store store, String secret, String... older) {
    return idp.open(idp.oauth2(c -> {}).store(store).secret(secret, older));
  }

  @Test
  void aSharedStoreNeedsALongSecret() {
    fails(Kind.CONFIG, () -> Latchkey.builder().store(raw).build())
        .hasMessageContaining("needs 'secret'");
    fails(Kind.CONFIG, () -> Latchkey.builder().secret("x".repeat(31)).build())
        .hasMessageContaining("32");
  }

  @Test
  void aWholeUserComesBackAndTheStoreSeesNoneOfIt() {
    idp.answer(
        "GET /user",
        map(
            "sub",
            "u1",
            "name",
            "Zoë",
            "roles",
            List.of("a"),
            "big",
            new BigInteger("1".repeat(30)),
            "ratio",
            new BigDecimal("0.10"),
            "none",
            null));
    OAuthClient client = on(raw, Idp.APP_SECRET).client();
    Login login = idp.login(client);
    assertThat(client.remember(login).user()).isEqualTo(login.user());
    assertThat(raw.get(raw.onlyKey("grant:")))
        .startsWith("lk1:s:")
        .doesNotContain("Zoë", "accessToken");
  }

  @Test
  void readingMovesAValueToTheNewSecret() {
    String newer = "n".repeat(32);
    on(raw, Idp.APP_SECRET).store().put("x:1", "value", null);
    fails(Kind.CONFIG, () -> on(raw, newer).store().get("x:1"))
        .hasMessageContaining("Add the old secret");
    assertThat(on(raw, newer, Idp.APP_SECRET).store().get("x:1")).isEqualTo("value");
    assertThat(on(raw, newer).store().get("x:1")).isEqualTo("value");
  }

  @Test
  void aValueCannotBeMovedOrPlanted() {
    Store store = on(raw, Idp.APP_SECRET).store();
    store.put("x:admin", "value", null);
    raw.put("x:mine", raw.get("x:admin"), null);
    fails(Kind.CONFIG, () -> store.get("x:mine")).hasMessageContaining("another key");
    raw.put("x:mine", "lk1:p:x:mine\nnever\nvalue", null);
    fails(Kind.CONFIG, () -> store.get("x:mine")).hasMessageContaining("not sealed");
  }

  @Test
  void anExpiredValueThatIsPutBackStaysExpired() {
    Store store = new SealedStore(raw, List.of(Secret.of(Idp.APP_SECRET)), idp.clock);
    store.put("x:1", "value", Duration.ofHours(1));
    idp.clock.advance(Duration.ofHours(2));
    assertThat(store.get("x:1")).isNull();
    assertThat(store.compareAndSet("x:1", "value", "again", null)).isFalse();
    assertThat(store.compareAndSet("x:1", null, "new", null)).isTrue();
  }

  @Test
  void onlyALoginReplacesADamagedValueAndNothingReplacesANewerOne() {
    OAuthClient client = on(raw, Idp.APP_SECRET).client();
    Account account = client.remember(idp.login(client));
    String key = raw.onlyKey("grant:");

    raw.put(key, "lk1:s:garbage", null);
    fails(Kind.CONFIG, account::token).hasMessageContaining("damaged");
    assertThat(raw.get(key)).isEqualTo("lk1:s:garbage");
    assertThat(account.save(idp.login(client)).token().accessToken()).isEqualTo("at2");

    raw.put(key, "lk2:future", null);
    fails(Kind.CONFIG, () -> account.save(idp.login(client))).hasMessageContaining("Upgrade");
    fails(Kind.CONFIG, account::logout);
    assertThat(raw.get(key)).isEqualTo("lk2:future");
  }

  @Test
  void filesBelongToTheirOwnerAlone(@TempDir Path temp) throws IOException {
    org.junit.jupiter.api.Assumptions.assumeTrue(
        temp.getFileSystem().supportedFileAttributeViews().contains("posix"));
    Path folder = temp.resolve("a/store");
    Stores.files(folder).put("x:1", "value", null);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder)))
        .isEqualTo("rwx------");
    try (Stream<Path> files = Files.list(folder)) {
      assertThat(files)
          .isNotEmpty()
          .allSatisfy(
              file ->
                  assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                      .isEqualTo("rw-------"));
    }
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwx---"));
    fails(Kind.CONFIG, () -> Stores.files(folder).get("x:1")).hasMessageContaining("chmod 700");
  }

  @Test
  void floodingTheMemoryStorePushesOutNoSession() {
    Store store = new MemoryStore(100, idp.clock);
    store.put("session:live", "ada", null);
    for (int i = 0; i < 10_000; i++) {
      assertThat(store.compareAndSet("spent:" + i, null, "1", Duration.ofMinutes(10))).isTrue();
    }
    assertThat(IntStream.range(0, 10_000).filter(i -> store.get("spent:" + i) != null).count())
        .isLessThanOrEqualTo(100);
    IntStream.range(1, 100).forEach(i -> store.put("session:" + i, "bot", Duration.ofMinutes(1)));
    fails(Kind.CONFIG, () -> store.put("session:more", "bot", null)).hasMessageContaining("full");
    assertThat(store.compareAndSet("session:live", "ada", "ada2", null)).isTrue();

    idp.clock.advanceSeconds(60);
    store.put("session:more", "next", null);
    assertThat(store.get("session:live")).isEqualTo("ada2");
  }
}
