package dev.latchkey;

import static dev.latchkey.support.Expect.map;
import static dev.latchkey.support.Idp.reply;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Throwables;
import dev.latchkey.api.ClientAuth;
import dev.latchkey.api.LatchkeyException;
import dev.latchkey.api.Request;
import dev.latchkey.internal.base.Json;
import dev.latchkey.support.Idp;
import dev.latchkey.support.Seen;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every secret here holds "marker", and every logger in the JVM is at its most verbose. */
class SecretsTest {
  @RegisterExtension final Idp idp = new Idp();

  private final Logger root = Logger.getLogger("");
  private final Level usualLevel = root.getLevel();
  private final List<Object> shown = new CopyOnWriteArrayList<>();
  private final Handler recorder =
      new Handler() {
        @Override
        public void publish(LogRecord record) {
          // The test's own server logs the requests that it gets.
          if (!record.getLoggerName().startsWith("com.sun.net.httpserver")) {
            shown.add(new SimpleFormatter().format(record));
          }
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
      };

  @BeforeEach
  void listen() {
    root.setLevel(Level.ALL);
    root.addHandler(recorder);
    idp.tokenReply.putAll(
        map(
            "access_token",
            "access+marker",
            "refresh_token",
            "refresh/marker",
            "extra",
            "extra-marker"));
    idp.metadata.putAll(
        map(
            "revocation_endpoint",
            idp.url + "/revoke",
            "introspection_endpoint",
            idp.url + "/introspect"));
  }

  @AfterEach
  void stopListening() {
    root.removeHandler(recorder);
    root.setLevel(usualLevel);
  }

  private void attempt(Supplier<?> action) {
    try {
      Object result = action.get();
      shown.add(result instanceof ApiResult call ? call + " " + call.failure() : result);
    } catch (LatchkeyException failure) {
      shown.add(Throwables.getStackTraceAsString(failure) + failure.code() + failure.description());
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"BASIC", "POST"})
  void noSecretReachesALogAnExceptionOrToString(ClientAuth auth) {
    Latchkey latchkey =
        idp.open(
            idp.oidc(
                    c ->
                        c.clientAuth(auth)
                            .legacyPasswordGrant(true)
                            .commonHeader("X-Api-Key", "header-marker"))
                .secret("app-marker".repeat(4))
                .onRefresh(shown::add));
    OAuthClient client = latchkey.client();
    LoginStart start = client.beginLogin();
    Login login = client.completeLogin(start.ticket(), idp.callback(start, "code", "code-marker"));
    Account account = client.account("session-marker").save(login);
    Request withKey = Request.get(idp.url + "/user").query("api_key", "query-marker");
    Stream.of(
            latchkey,
            client,
            client.config(),
            client.config().clientSecret(),
            start,
            login,
            login.token(),
            login.token().extras(),
            login.user(),
            account,
            withKey,
            account.send(withKey),
            AuthorizationCode.of("code-marker"),
            LoginOptions.builder().data("k", "data-marker").build())
        .forEach(shown::add);

    List<Function<Seen, Object>> misbehaviours =
        List.of(
            request ->
                reply(
                    400,
                    Json.write(
                        map(
                            "error",
                            "bad " + request.header("Authorization"),
                            "error_description",
                            String.join(
                                " ",
                                request.body(),
                                request.rawQuery(),
                                request.form().toString(),
                                request.header("X-Api-Key"),
                                Idp.SECRET)))),
            request -> "{\"access_token\":\"access+marker\",",
            request -> "{\"access_token\":access_marker}",
            request -> reply(502, "<html>" + request.body()),
            request -> null);
    for (Function<Seen, Object> misbehaviour : misbehaviours) {
      Stream.of("POST /token", "GET /user", "POST /revoke", "POST /introspect")
          .forEach(route -> idp.on(route, misbehaviour::apply));
      attempt(() -> idp.login(client, "code", "code-marker"));
      attempt(() -> client.refresh(login.token()));
      attempt(() -> client.loginWithLegacyPassword("ada", "pass word marker"));
      attempt(() -> client.exchangeToken("subject-marker", Map.of()));
      attempt(() -> client.introspect("access+marker"));
      attempt(() -> client.userFromAccessToken(login.token()));
      attempt(() -> client.userFromIdToken("id-marker.marker.marker", null));
      attempt(() -> account.save(login).send(withKey));
      account.logout();
    }

    String basic = Base64.getEncoder().encodeToString(("app:" + Idp.SECRET).getBytes(UTF_8));
    assertThat(shown.toString())
        .contains("org.apache.hc", "[hidden]", "not revoked")
        .doesNotContain(
            "marker",
            basic,
            start.ticket(),
            login.token().idToken(),
            idp.calls("POST /token").get(0).form().get("code_verifier"));
  }
}
