package dev.latchkey;

import static dev.latchkey.support.Expect.fails;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Splitter;
import dev.latchkey.api.ApiSpec;
import dev.latchkey.api.LatchkeyException;
import dev.latchkey.api.LatchkeyException.Kind;
import dev.latchkey.api.Secret;
import dev.latchkey.internal.store.FileStore;
import dev.latchkey.internal.store.MemoryStore;
import dev.latchkey.internal.store.SealedStore;
import dev.latchkey.spi.Store;
import dev.latchkey.support.Idp;
import dev.latchkey.support.Seen;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AfterProperty;

class PropertiesTest {
  private static final String SEED = "20260101";

  private final Idp idp = new Idp();
  private final OAuthClient client =
      idp.open(
              idp.oauth2(
                  c -> {
                    for (ApiSpec.Location place : ApiSpec.Location.values()) {
                      c.api(
                          place.name(),
                          ApiSpec.builder(place == ApiSpec.Location.PATH ? "/x/{v}" : "/x")
                              .method("POST")
                              .requiresAuthentication(false)
                              .parameter("v", place)
                              .build());
                    }
                    c.api(
                        "FORM",
                        ApiSpec.builder("/x")
                            .method("POST")
                            .requiresAuthentication(false)
                            .bodyFormat(ApiSpec.BodyFormat.FORM)
                            .parameter("v", ApiSpec.Location.BODY)
                            .build());
                  }))
          .client();

  @AfterProperty
  void close() {
    idp.close();
  }

  @Provide
  Arbitrary<String> text() {
    return Arbitraries.oneOf(
        Arbitraries.strings().withChars("ab ./\\%&=+?#;:\"'<>{}$\r\n\t\0é李").ofMaxLength(12),
        Arbitraries.strings().withCharRange('!', '~').ofMaxLength(20),
        Arbitraries.strings().all().ofMaxLength(20),
        Arbitraries.of("🙂", "\uD83D", "a\uDE42b", "%2e%2e", "${HOME}"));
  }

  @Provide
  Arbitrary<Map<String, Object>> profiles() {
    Arbitrary<Object> scalar =
        Arbitraries.<Object>oneOf(
                text(), Arbitraries.longs(), Arbitraries.bigDecimals(), Arbitraries.of(true, false))
            .injectNull(0.1);
    Arbitrary<Object> value =
        Arbitraries.oneOf(
            scalar,
            scalar.list().ofMaxSize(3),
            Arbitraries.maps(Arbitraries.of("id", "x"), scalar).ofMaxSize(2));
    return Arbitraries.maps(
            Arbitraries.of(
                "sub", "id", "name", "given_name", "email", "email_verified", "picture", "roles"),
            value)
        .ofMaxSize(8);
  }

  @Property(seed = SEED, tries = 150)
  void aTicketCarriesAnyData(@ForAll("text") String name, @ForAll("text") String value) {
    if (UTF_8.newEncoder().canEncode(name)) {
      assertThat(idp.login(client, LoginOptions.builder().data(name, value).build()).data())
          .containsExactly(entry(name, value));
    } else {
      fails(Kind.CONFIG, () -> LoginOptions.builder().data(name, value));
    }
  }

  @Property(seed = SEED, tries = 20)
  void aTicketWithAnyChangedByteIsRefused(@ForAll @IntRange(min = 1, max = 127) int flippedBits) {
    LoginStart start = client.beginLogin();
    Map<String, Object> callback = idp.callback(start);
    for (int i = 0; i < start.ticket().length(); i++) {
      char[] changed = start.ticket().toCharArray();
      changed[i] = (char) (changed[i] ^ flippedBits);
      fails(Kind.STATE, () -> client.completeLogin(new String(changed), callback))
          .hasMessageContaining("altered");
    }
    fails(Kind.STATE, () -> client.completeLogin(start.ticket() + ".", callback));
    fails(Kind.STATE, () -> client.completeLogin(start.ticket().replace("..", ".AAAA."), callback));
    assertThat(client.completeLogin(start.ticket(), callback).user().id()).isEqualTo("u1");
  }

  @Provide
  Arbitrary<String> places() {
    return Arbitraries.of("PATH", "QUERY", "HEADER", "BODY", "FORM");
  }

  @Property(seed = SEED, tries = 600)
  void anyTextArrivesAsTextOrIsRefused(@ForAll("places") String place, @ForAll("text") String text)
      throws IOException {
    int before = idp.calls().size();
    try {
      client.call(place, Map.of("v", text));
    } catch (LatchkeyException refused) {
      assertThat(refused.kind()).isEqualTo(Kind.CONFIG);
      assertThat(idp.calls()).hasSize(before);
      assertThat(text).as("plain text is never refused").doesNotMatch("[A-Za-z0-9%&=+?#]+");
      return;
    }
    Seen sent = idp.calls().get(before);
    switch (place) {
      case "PATH" ->
          assertThat(
                  Splitter.on('/')
                      .splitToStream(sent.route())
                      .map(part -> URLDecoder.decode(part, UTF_8)))
              .containsExactly("POST ", "x", text);
      case "QUERY" -> assertThat(sent.query()).containsOnly(entry("v", text));
      // HTTP itself treats white space in a header as padding.
      case "HEADER" -> assertThat(sent.header("v")).isEqualToNormalizingWhitespace(text);
      case "FORM" -> assertThat(sent.form()).containsOnly(entry("v", text));
      default ->
          assertThat(new ObjectMapper().readValue(sent.body(), Object.class))
              .isEqualTo(Map.of("v", text));
    }
  }

  @Property(seed = SEED, tries = 300)
  void anyProfileMapsToAUserThatSurvivesTheStoreOrToAClearError(
      @ForAll("profiles") Map<String, Object> profile) {
    idp.answer("GET /user", profile);
    Login login;
    try {
      login = idp.login(client);
    } catch (LatchkeyException refused) {
      assertThat(refused).hasMessageContaining("no user id");
      return;
    }
    assertThat(login.user().id()).isNotBlank();
    assertThat(login.user().emailVerified() && login.user().email() == null).isFalse();
    assertThat(client.remember(login).user()).isEqualTo(login.user());
  }

  record Step(int action, String key, String expected, String value, Integer seconds) {}

  @Provide
  Arbitrary<List<Step>> steps() {
    Arbitrary<String> values = Arbitraries.of("1", "", "é\n2").injectNull(0.3);
    return Combinators.combine(
            Arbitraries.integers().between(0, 3),
            Arbitraries.of("k:a", "k:A"),
            values,
            values,
            Arbitraries.of(100, 300).injectNull(0.3))
        .as(Step::new)
        .list()
        .ofMaxSize(25);
  }

  @Property(seed = SEED, tries = 40)
  void theStoresAgreeWithAMap(@ForAll("steps") List<Step> steps) throws IOException {
    Path folder = Files.createTempDirectory("latchkey-model");
    List<Store> stores =
        List.of(
            new MemoryStore(10, idp.clock),
            new FileStore(folder, idp.clock),
            new SealedStore(
                new MemoryStore(10, idp.clock), List.of(Secret.of(Idp.APP_SECRET)), idp.clock));
    Map<String, String> values = new HashMap<>();
    Map<String, Long> ends = new HashMap<>();
    try {
      for (Step step : steps) {
        Duration life = step.seconds() == null ? null : Duration.ofSeconds(step.seconds());
        boolean changes =
            step.action() == 1
                || (step.action() > 1 && Objects.equals(values.get(step.key()), step.expected()));
        if (step.action() == 0) {
          idp.clock.advanceSeconds(100);
        } else if (step.action() > 1) {
          stores.forEach(
              store ->
                  assertThat(store.compareAndSet(step.key(), step.expected(), step.value(), life))
                      .isEqualTo(changes));
        } else if (step.value() == null) {
          stores.forEach(store -> store.remove(step.key()));
        } else {
          stores.forEach(store -> store.put(step.key(), step.value(), life));
        }
        if (changes) {
          values.put(step.key(), step.value());
          ends.put(
              step.key(), life == null ? Long.MAX_VALUE : idp.clock.seconds() + life.toSeconds());
        }
        values.keySet().removeIf(key -> ends.get(key) <= idp.clock.seconds());
        stores.forEach(
            store ->
                Stream.of("k:a", "k:A")
                    .forEach(key -> assertThat(store.get(key)).isEqualTo(values.get(key))));
      }
    } finally {
      com.google.common.io.MoreFiles.deleteRecursively(
          folder, com.google.common.io.RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }
}
