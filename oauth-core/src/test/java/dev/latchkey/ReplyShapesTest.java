package dev.latchkey;

import static dev.latchkey.support.Expect.fails;
import static dev.latchkey.support.Expect.map;
import static dev.latchkey.support.Idp.reply;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.latchkey.api.AuthUser;
import dev.latchkey.api.Endpoint;
import dev.latchkey.api.LatchkeyException.Kind;
import dev.latchkey.api.OAuthToken;
import dev.latchkey.spi.Reply;
import dev.latchkey.support.Idp;
import dev.latchkey.support.Seen;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The replies that real providers send. */
class ReplyShapesTest {
  @RegisterExtension final Idp idp = new Idp();

  private OAuthToken token(Object answer) {
    idp.answer("POST /token", answer);
    return idp.login(idp.oauth2Client()).token();
  }

  private AuthUser user(Object answer) {
    idp.answer("GET /user", answer);
    return idp.login(idp.oauth2Client()).user();
  }

  @Test
  void theBodyDecidesTheFormatNotItsLabel() {
    assertThat(
            token(reply(200, "access_token=a%2Bb&scope=x,y", "Content-Type", "text/html"))
                .accessToken())
        .isEqualTo("a+b");
    assertThat(
            token(
                    reply(
                        200,
                        "\uFEFF {\"access_token\":\"a\"}",
                        "Content-Type",
                        "application/x-www-form-urlencoded"))
                .tokenType())
        .isEqualTo("Bearer");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1800|1800",
        "\"1800\"|1800",
        "1799.7|1799",
        "9000000000|9000000000",
        "1e30|31536000000",
        "null|",
        "\"\"|",
        "\"soon\"|",
        "0|",
        "-1|"
      })
  void expiresInComesInManyForms(String json, Long seconds) {
    assertThat(token("{\"access_token\":\"a\",\"expires_in\":" + json + "}").expiresAt())
        .isEqualTo(seconds == null ? null : idp.clock.instant().plusSeconds(seconds));
  }

  @Test
  void nullsStayAbsentAndExtrasAreKept() {
    OAuthToken token =
        token(
            map(
                "access_token",
                "a",
                "refresh_token",
                null,
                "error",
                null,
                "scope",
                List.of("x", "y z,w"),
                "refresh_expires_in",
                0,
                "openid",
                "o1"));
    assertThat(token.refreshToken()).isNull();
    assertThat(token.refreshExpiresAt()).isNull();
    assertThat(token.scopes()).containsExactly("x", "y", "z", "w");
    assertThat(token.extras().text("openid")).isEqualTo("o1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      200 | {"error":"bad_code","error_description":"stale"}     | bad_code      | stale
      200 | error=bad_code&error_description=too+old             | bad_code      | too old
      200 | {"error":"bad_code","access_token":"a"}              | bad_code      |
      400 | {"error":{"message":"already used","code":77}}       | 77            | already used
      400 | {"error":{"message":"no code"}}                      | error         | no code
      403 | {"message":"Forbidden here"}                         | http_403      | Forbidden here
      502 | <html>Bad gateway</html>                             |               |
      """)
  void anErrorIsFoundUnderAnyStatusAndTheCodeIsSentOnce(
      int status, String body, String code, String description) {
    fails(Kind.PROVIDER, () -> token(reply(status, body)))
        .hasMessageContaining("HTTP " + status)
        .hasMessageNotContaining("<html>")
        .hasFieldOrPropertyWithValue("code", code)
        .hasFieldOrPropertyWithValue("description", description)
        .hasFieldOrPropertyWithValue("status", status);
    assertThat(idp.calls()).extracting(Seen::route).containsExactly("POST /token");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "null",
        "[]",
        "{}",
        "<html>",
        "{\"access_token\":null}",
        "{\"access_token\":\" \"}",
        "{\"access_token\":{}}",
        "{\"access_token\":\"a\\r\\nX: y\"}",
        "{\"access_token\":\"a\"",
        "{\"access_token\":\"a\"}{}"
      })
  void aSenselessTokenReplyIsRefused(String body) {
    fails(Kind.REPLY, () -> token(body));
  }

  @Test
  void aReasonInTheChallengeHeaderIsRead() {
    fails(
            Kind.PROVIDER,
            () ->
                user(
                    reply(
                        403,
                        "",
                        "WWW-Authenticate",
                        "Bearer realm=\"r\", error=\"insufficient_scope\", error_description=\"No openid\"")))
        .hasMessageContaining("insufficient_scope (No openid)");
  }

  @Test
  void anErrorMemberThatSaysOkIsNoError() {
    assertThat(user(map("id", "u", "error", map("code", "ok", "message", ""))).id()).isEqualTo("u");
    assertThat(user(map("id", "u", "error", map("code", 0, "message", "success"))).id())
        .isEqualTo("u");
  }

  @Test
  void aBareTokenIsNotQuoted() {
    fails(Kind.REPLY, () -> token("c2VjcmV0MQ==")).hasMessageNotContaining("c2VjcmV0MQ");
  }

  @Test
  void aProfileCallThatMeetsAClosedConnectionGetsAnother() {
    idp.answer("GET /user", null, map("id", "u"));
    assertThat(idp.login(idp.oauth2Client()).user().id()).isEqualTo("u");
  }

  @Test
  void tenantsThatDifferByQueryAloneShareNoKey() {
    assertThat(
            Stream.of("a", "b")
                .map(
                    tenant ->
                        idp.login(
                                idp.open(
                                        idp.oauth2(
                                            c ->
                                                c.endpoint(
                                                    Endpoint.TOKEN, "/token?tenant=" + tenant)))
                                    .client())
                            .user()
                            .key()))
        .doesNotHaveDuplicates();
  }

  @Test
  void numericIdsKeepEveryDigit() {
    assertThat(user("{\"id\":9007199254740993}").id()).isEqualTo("9007199254740993");
    assertThat(user("{\"id\":109900000000000000042}").id()).isEqualTo("109900000000000000042");
    assertThat(user("{\"id\":0}").id()).isEqualTo("0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"null", "\"\"", "\" \"", "true", "{}", "[\"a\"]"})
  void aProfileWithoutAnIdIsRefused(String id) {
    fails(Kind.REPLY, () -> user("{\"id\":" + id + ",\"name\":\"Ada\"}"))
        .hasMessageContaining("user.id");
  }

  @Test
  void textIsUtf8UnlessItCannotBe() {
    String json = "{\"id\":\"u\",\"name\":\"Zoë\"}";
    Map<String, List<String>> latin1 =
        Map.of("Content-Type", List.of("application/json; charset=ISO-8859-1"));
    assertThat(user(Reply.of(200, latin1, json.getBytes(ISO_8859_1))).name()).isEqualTo("Zoë");
    assertThat(user(Reply.of(200, latin1, json.getBytes(UTF_8))).name()).isEqualTo("Zoë");
  }

  @Test
  void pointersPickFieldsAndAnAddressFromElsewhereIsNotVerified() {
    idp.answer(
        "GET /user",
        map(
            "data",
            map("uid", 42, "names", List.of("Ada"), "mail", "b@x.example"),
            "https://a.example/roles",
            "editor",
            "email",
            "a@x.example",
            "email_verified",
            true));
    AuthUser user =
        idp.login(
                idp.open(
                        idp.oauth2(
                            c ->
                                c.userField("id", "/data/uid")
                                    .userField("Name", "/data/names/0")
                                    .userField("email", "/data/mail")
                                    .userField("roles", "/https:~1~1a.example~1roles")))
                    .client())
            .user();
    assertThat(user.toMap())
        .contains(
            entry("id", "42"),
            entry("name", "Ada"),
            entry("email", "b@x.example"),
            entry("emailVerified", false),
            entry("roles", List.of("editor")));
  }

  @Test
  void aPointerReachesIntoAProfileThatIsAnArray() {
    idp.answer("GET /user", "[{\"uid\":7}]");
    assertThat(
            idp.login(idp.open(idp.oauth2(c -> c.userField("id", "/0/uid"))).client()).user().id())
        .isEqualTo("7");
  }

  @Test
  void aPointerThatFindsNoIdDoesNotFallBack() {
    fails(
        Kind.REPLY, () -> idp.login(idp.open(idp.oauth2(c -> c.userField("id", "/uid"))).client()));
  }
}
