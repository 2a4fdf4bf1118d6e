package dev.latchkey;

import static dev.latchkey.api.ApiSpec.Location.BODY;
import static dev.latchkey.api.ApiSpec.Location.HEADER;
import static dev.latchkey.api.ApiSpec.Location.PATH;
import static dev.latchkey.api.ApiSpec.Location.QUERY;
import static dev.latchkey.support.Expect.fails;
import static dev.latchkey.support.Expect.map;
import static dev.latchkey.support.Expect.together;
import static dev.latchkey.support.Idp.reply;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.latchkey.api.ApiSpec;
import dev.latchkey.api.LatchkeyException.Kind;
import dev.latchkey.api.Request;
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

class ApiCallTest {
  @RegisterExtension final Idp idp = new Idp();

  record Order(long id, String note) {}

  private Account declaring(ApiSpec.Builder api) {
    OAuthClient client =
        idp.open(
                idp.oauth2(
                    c ->
                        c.commonHeader("X-App", "shop")
                            .commonHeader("X-Both", "common")
                            .api("a", api.build())))
            .client();
    return client.remember(idp.login(client));
  }

  private ApiResult call(String method, Object... answers) {
    idp.answer(method + " /x", answers);
    return declaring(ApiSpec.builder("/x").method(method)).call("a", Map.of());
  }

  @Test
  void eachValueIsEncodedForItsPlace() {
    Account account =
        declaring(
            ApiSpec.builder("/orders/{id}?v=2")
                .method("patch")
                .header("x-both", "own")
                .parameter("id", PATH)
                .parameter("q", QUERY)
                .optionalParameter("lang", QUERY, "en")
                .optionalParameter("page", QUERY, null)
                .parameter("X-Trace", HEADER)
                .parameter("note", BODY)
                .parameter("order", BODY));
    idp.answer("PATCH /orders/a%20b%2F%3F%241", "{}");

    assertThat(
            account
                .call(
                    "A",
                    Map.of(
                        "id",
                        "a b/?$1",
                        "q",
                        List.of("x&y=1", "é"),
                        "X-Trace",
                        7,
                        "note",
                        "say \"hi\"",
                        "order",
                        new Order(3, null)))
                .isSuccess())
        .isTrue();

    Seen sent = idp.last("PATCH /orders/a%20b%2F%3F%241");
    assertThat(sent.rawQuery()).isEqualTo("v=2&q=x%26y%3D1&q=%C3%A9&lang=en");
    assertThat(
            Stream.of("X-App", "X-Both", "X-Trace", "Authorization", "Content-Type")
                .map(sent::header))
        .containsExactly("shop", "own", "7", "Bearer at1", "application/json");
    assertThat(sent.body())
        .isEqualTo("{\"note\":\"say \\\"hi\\\"\",\"order\":{\"id\":3,\"note\":null}}");
  }

  @Test
  void aFormGoesOutWithoutALoginWhereNoneIsNeeded() {
    ApiSpec ping =
        ApiSpec.builder("/ping")
            .method("POST")
            .requiresAuthentication(false)
            .bodyFormat(ApiSpec.BodyFormat.FORM)
            .parameter("v", BODY)
            .build();
    idp.answer("POST /ping", reply(204, ""));
    ApiResult result =
        idp.open(idp.oauth2(c -> c.api("ping", ping))).client().call("ping", Map.of("v", "1+1&2"));
    assertThat(result.data()).isNull();
    assertThat(idp.calls())
        .singleElement()
        .satisfies(
            sent -> {
              assertThat(sent.form()).containsOnly(entry("v", "1+1&2"));
              assertThat(sent.header("Authorization")).isNull();
            });
  }

  @Test
  void aWrongArgumentIsAnErrorBeforeAnythingIsSent() {
    Account account =
        declaring(ApiSpec.builder("/orders/{id}").optionalParameter("X-Trace", HEADER, null));
    idp.clock.advanceSeconds(3600);
    int before = idp.calls().size();

    fails(Kind.CONFIG, () -> account.call("a", Map.of()))
        .hasMessage(
            "The API 'a' needs the parameter 'id'. Give it a value, or declare a default-value.");
    fails(Kind.CONFIG, () -> account.call("a", Map.of("di", 1)))
        .hasMessageContaining("The nearest is 'id'");
    fails(Kind.CONFIG, () -> account.call("b", Map.of()))
        .hasMessageContaining("declares no API 'b'");
    fails(Kind.CONFIG, () -> account.call("a", Map.of("id", 1, "X-Trace", "a\r\nEvil: 1")))
        .hasMessageContaining("X-Trace");
    for (Object id : List.of("", ".", "..", "../admin", "a/../b", "..;", List.of(1))) {
      fails(Kind.CONFIG, () -> account.call("a", Map.of("id", id))).hasMessageContaining("'id'");
    }
    assertThat(idp.calls()).hasSize(before);
  }

  @Test
  void aWrongDeclarationStopsTheBuild() {
    fails(Kind.CONFIG, () -> declaring(ApiSpec.builder("/x").method("GET.")))
        .hasMessageContaining("'GET.'");
    fails(Kind.CONFIG, () -> declaring(ApiSpec.builder("https://{host}/x")))
        .hasMessageContaining("placeholder in its host");
    fails(Kind.CONFIG, () -> declaring(ApiSpec.builder("http://api.example/x")))
        .hasMessageContaining("plain HTTP");
    fails(Kind.CONFIG, () -> declaring(ApiSpec.builder("/x").parameter("id", PATH)))
        .hasMessageContaining("has no {id}");
    fails(Kind.CONFIG, () -> declaring(ApiSpec.builder("/{id}").parameter("id", QUERY)))
        .hasMessageContaining("must be path");
    fails(Kind.CONFIG, () -> declaring(ApiSpec.builder("/x").parameter("v", BODY)))
        .hasMessageContaining("is a GET");
  }

  @Test
  void theDataComesAsATreeTextOrTheCallersType() {
    ApiResult result =
        call(
            "GET",
            reply(200, "{\"id\":9,\"note\":\"é\",\"error\":\"just a field\"}", "ETag", "v1"));
    assertThat(result.isSuccess()).isTrue();
    assertThat(result.failure()).isNull();
    assertThat(result.headers().get("etag")).containsExactly("v1");
    assertThat(result.data()).isEqualTo(map("id", 9, "note", "é", "error", "just a field"));
    assertThat(result.json().text("note")).isEqualTo("é");
    assertThat(result.as(Order.class)).isEqualTo(new Order(9, "é"));
    assertThat(call("GET", reply(200, "12", "Content-Type", "text/plain")).data()).isEqualTo("12");
    fails(Kind.REPLY, () -> call("GET", "{\"id\":\"private\"}").as(Order.class))
        .hasMessageContaining("id")
        .hasMessageNotContaining("private");
    fails(Kind.REPLY, call("GET", "{\"id\":")::data);
  }

  @Test
  void aRefusalIsAResult() {
    ApiResult result = call("GET", reply(404, "<html>"));
    assertThat(result.isSuccess()).isFalse();
    assertThat(result.data()).isEqualTo("<html>");
    assertThat(result.failure().status()).isEqualTo(404);
  }

  @Test
  void a401BringsOneRefreshAndOneRetry() {
    assertThat(call("POST", reply(401, "")).status()).isEqualTo(401);
    assertThat(idp.calls("POST /x"))
        .extracting(sent -> sent.header("Authorization"))
        .containsExactly("Bearer at1", "Bearer at2");
  }

  @Test
  void many401sShareOneRefresh() throws Exception {
    Account account = declaring(ApiSpec.builder("/x"));
    idp.on(
        "GET /x",
        request -> request.header("Authorization").equals("Bearer at1") ? reply(401, "") : "{}");
    assertThat(together(20, () -> account.call("a", Map.of()).status())).containsOnly(200);
    assertThat(idp.calls("POST /token")).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({"GET,503,3", "PUT,429,3", "DELETE,502,3", "POST,503,1", "PATCH,429,1", "GET,500,1"})
  void onlyIdempotentCallsAreRetriedAndOnlyTwice(String method, int status, int tries) {
    assertThat(call(method, reply(status, "", "Retry-After", "0")).status()).isEqualTo(status);
    assertThat(idp.calls(method + " /x")).hasSize(tries);
  }

  @ParameterizedTest
  @ValueSource(strings = {"3600", "99999999999999999999999", "Tue, 31 Dec 2999 23:59:59 GMT"})
  void aRetryAfterBeyondTheTimeoutIsLeftToTheCaller(String retryAfter) {
    assertThat(call("GET", reply(429, "", "Retry-After", retryAfter), "{}").status())
        .isEqualTo(429);
  }

  @Test
  void aBrokenConnectionIsRetriedForAGetAlone() {
    assertThat(call("GET", null, "{}").status()).isEqualTo(200);
    fails(Kind.NETWORK, () -> call("POST", null, "{}"));
  }

  @Test
  void aRedirectIsFollowedWithinTheOriginAlone() {
    try (Idp other = new Idp()) {
      idp.answer("GET /y", reply(302, "", "Location", other.url + "/user"));
      assertThat(call("GET", reply(301, "", "Location", "/y")).status()).isEqualTo(302);
      assertThat(idp.last("GET /y").header("Authorization")).isEqualTo("Bearer at1");
      assertThat(other.calls()).isEmpty();
    }
    assertThat(call("GET", reply(302, "", "Location", "?page=2"), "{}").status()).isEqualTo(200);
    assertThat(call("GET", reply(302, "", "Location", "/x")).status()).isEqualTo(302);
    assertThat(call("POST", reply(307, "", "Location", "/y")).status()).isEqualTo(307);
  }

  @Test
  void textTakesItsDeclaredTypeInAJsonBody() {
    Account account =
        declaring(
            ApiSpec.builder("/x")
                .method("POST")
                .optionalParameter("private", BODY, "False")
                .type("private", ApiSpec.Type.BOOLEAN)
                .parameter("price", BODY)
                .type("price", ApiSpec.Type.NUMBER)
                .optionalParameter("zip", BODY, "007"));
    account.call("a", Map.of("price", "12.50"));
    assertThat(idp.last("POST /x").body())
        .isEqualTo("{\"private\":false,\"price\":12.50,\"zip\":\"007\"}");

    fails(Kind.CONFIG, () -> account.call("a", Map.of("price", "1,\"admin\":true")))
        .hasMessageContaining("a number");
    fails(
            Kind.CONFIG,
            () ->
                declaring(
                    ApiSpec.builder("/x")
                        .method("POST")
                        .optionalParameter("b", BODY, "maybe")
                        .type("b", ApiSpec.Type.BOOLEAN)))
        .hasMessageContaining("true or false");
    assertThat(idp.calls("POST /x")).hasSize(1);

    account.call("a", Map.of("price", List.of("1", 2)));
    assertThat(idp.last("POST /x").body()).contains("\"price\":[1,2]");
  }

  @Test
  void linesOfJsonAreText() {
    assertThat(call("GET", reply(200, "{}\n{}", "Content-Type", "application/x-ndjson")).data())
        .isEqualTo("{}\n{}");
  }

  @Test
  void aOneOffRequestNeedsNoDeclaration() {
    Account account = declaring(ApiSpec.builder("/x"));
    idp.answer("PUT /notes", "{}");
    assertThat(account.send(Request.of("PUT", "notes").query("a", "b c").json("[1]")).isSuccess())
        .isTrue();
    assertThat(idp.last("PUT /notes"))
        .extracting(Seen::rawQuery, Seen::body, sent -> sent.header("Authorization"))
        .containsExactly("a=b%20c", "[1]", "Bearer at1");
    fails(Kind.CONFIG, () -> account.send(Request.get("http://api.example/x")))
        .hasMessageContaining("plain HTTP");
    fails(Kind.CONFIG, () -> account.send(Request.get("/x").header("Host", "other.example")));
  }
}
