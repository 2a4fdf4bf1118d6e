package dev.latchkey;

import static dev.latchkey.support.Expect.fails;
import static dev.latchkey.support.Expect.together;
import static dev.latchkey.support.Idp.reply;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import com.google.common.hash.Hashing;
import com.nimbusds.jose.util.Base64URL;
import dev.latchkey.api.ClientAuth;
import dev.latchkey.api.Endpoint;
import dev.latchkey.api.LatchkeyException;
import dev.latchkey.api.LatchkeyException.Kind;
import dev.latchkey.support.Idp;
import dev.latchkey.support.Seen;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CodeFlowTest {
  @RegisterExtension final Idp idp = new Idp();

  @Test
  void sendsStateAndAnS256ChallengeThatTheVerifierAnswers() {
    Login login = idp.login(idp.oauth2Client());

    Map<String, String> form = idp.last("POST /token").form();
    assertThat(idp.asked)
        .containsEntry("response_type", "code")
        .containsEntry("client_id", "app")
        .containsEntry("code_challenge_method", "S256")
        .containsEntry(
            "code_challenge",
            Base64URL.encode(
                    Hashing.sha256().hashString(form.get("code_verifier"), US_ASCII).asBytes())
                .toString())
        .doesNotContainKeys("nonce", "scope");
    assertThat(idp.asked.get("state")).matches("[A-Za-z0-9]{32,128}");
    assertThat(form)
        .containsEntry("grant_type", "authorization_code")
        .containsEntry("code", "code1")
        .containsEntry("redirect_uri", Idp.REDIRECT);
    assertThat(idp.last("GET /user").header("Authorization")).isEqualTo("Bearer at1");
    assertThat(login.user().key()).isEqualTo(idp.url + "/token#u1");
    assertThat(login.token().expiresAt()).isEqualTo(idp.clock.instant().plusSeconds(3600));
  }

  @Test
  void aTicketWorksOnceEvenWhenThreadsRace() throws Exception {
    OAuthClient client = idp.oauth2Client();
    LoginStart start = client.beginLogin();
    Map<String, Object> callback = idp.callback(start);

    List<String> results =
        together(
            16,
            () -> {
              try {
                return client.completeLogin(start.ticket(), callback).user().id();
              } catch (LatchkeyException failure) {
                return failure.kind().id();
              }
            });

    assertThat(results).containsOnlyOnce("u1").containsOnly("u1", "state");
    assertThat(idp.calls("POST /token")).hasSize(1);
  }

  @Test
  void aTicketIsSpentByAFailedExchangeToo() {
    OAuthClient client = idp.oauth2Client();
    LoginStart start = client.beginLogin();
    idp.answer("POST /token", reply(503, ""));
    fails(Kind.PROVIDER, () -> client.completeLogin(start.ticket(), idp.callback(start)));
    fails(Kind.STATE, () -> client.completeLogin(start.ticket(), idp.callback(start)))
        .hasMessageContaining("already");
  }

  @Test
  void severalLoginsMayBePendingAndEachKnowsItsCallback() {
    OAuthClient client = idp.oauth2Client();
    LoginStart first = client.beginLogin();
    LoginStart second = client.beginLogin();

    assertThat(client.loginId(idp.callback(first))).isEqualTo(first.id()).isNotEqualTo(second.id());
    assertThat(client.loginId(Map.of())).isNull();
    fails(Kind.STATE, () -> client.completeLogin(first.ticket(), idp.callback(second)));
    assertThat(client.completeLogin(second.ticket(), idp.callback(second)).user().id())
        .isEqualTo("u1");
    assertThat(client.completeLogin(first.ticket(), idp.callback(first)).user().id())
        .isEqualTo("u1");
  }

  @Test
  void aMissingForeignOrRepeatedStateIsNeverExchanged() {
    OAuthClient client = idp.oauth2Client();
    LoginStart start = client.beginLogin();
    String state = (String) idp.callback(start).get("state");

    for (Object wrong :
        Arrays.asList(null, "", "foreign", state + "0", new String[] {state, "other"})) {
      fails(
          Kind.STATE,
          () -> client.completeLogin(start.ticket(), idp.callback(start, "state", wrong)));
    }
    fails(
            Kind.STATE,
            () ->
                client.completeLogin(
                    start.ticket(), idp.callback(start, "code", List.of("a", "b"))))
        .hasMessageContaining("more than one 'code'");
    fails(Kind.STATE, () -> client.completeLogin(null, idp.callback(start)))
        .hasMessageContaining("cookie");
    assertThat(idp.calls()).isEmpty();
  }

  @Test
  void aTicketEndsWithItsTimeout() {
    OAuthClient client = idp.oauth2Client();
    LoginStart inTime = client.beginLogin();
    LoginStart late = client.beginLogin();
    idp.clock.advanceSeconds(599);
    assertThat(client.completeLogin(inTime.ticket(), idp.callback(inTime)).user().id())
        .isEqualTo("u1");
    for (int second = 0; second < 2; second++) {
      idp.clock.advanceSeconds(1);
      fails(Kind.STATE, () -> client.completeLogin(late.ticket(), idp.callback(late)))
          .hasMessageContaining("expired");
    }
  }

  @Test
  void aTicketServesOnlyTheClientThatBeganIt() {
    Latchkey latchkey = idp.open(idp.oidc(c -> {}));
    LoginStart start = latchkey.client().beginLogin();

    for (OAuthClient other :
        List.of(
            latchkey.newClient("other", c -> c.clientId("app").issuer(idp.url)),
            latchkey.newClient("c", c -> c.clientId("app2").issuer(idp.url)),
            latchkey.newClient("c", c -> c.clientId("app").issuer(idp.url + "/tenant")))) {
      fails(Kind.STATE, () -> other.completeLogin(start.ticket(), idp.callback(start)))
          .hasMessageContaining("another client");
    }
  }

  @Test
  void aLoginEndsOnAnotherNodeOnlyWithTheSecret() {
    LoginStart start = idp.open(idp.oauth2(c -> {}).secret(Idp.APP_SECRET)).client().beginLogin();

    fails(Kind.STATE, () -> idp.oauth2Client().completeLogin(start.ticket(), idp.callback(start)))
        .hasMessageContaining("set 'secret'");
    OAuthClient rotated =
        idp.open(idp.oauth2(c -> {}).secret("n".repeat(32), Idp.APP_SECRET)).client();
    assertThat(rotated.completeLogin(start.ticket(), idp.callback(start)).user().id())
        .isEqualTo("u1");
  }

  @Test
  void aLoginChoosesScopesParametersAndData() {
    OAuthClient client =
        idp.open(idp.oidc(c -> c.parameter("prompt", "consent").parameter("hl", "de"))).client();

    Login login =
        idp.login(
            client,
            LoginOptions.builder()
                .addScopes("calendar")
                .parameter("prompt", "a&state=b#c")
                .data("returnTo", "/ü?x=1")
                .build());
    assertThat(idp.asked)
        .containsEntry("scope", "openid profile email calendar")
        .containsEntry("prompt", "a&state=b#c")
        .containsEntry("hl", "de");
    assertThat(idp.asked.toString()).doesNotContain("returnTo");
    assertThat(login.data()).containsExactly(entry("returnTo", "/ü?x=1"));

    assertThat(idp.login(client, LoginOptions.builder().scopes("mail").build()).token().scopes())
        .containsExactly("openid", "mail");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "state",
        "State",
        "nonce",
        "code_challenge",
        "code_challenge_method",
        "redirect_uri",
        "client_id",
        "request_uri",
        "scope",
        "response_mode",
        "max_age"
      })
  void noParameterWeakensTheFlow(String name) {
    fails(Kind.CONFIG, () -> LoginOptions.builder().parameter(name, "x"))
        .hasMessageContaining(name.toLowerCase(Locale.ROOT));
    fails(Kind.CONFIG, () -> idp.oauth2(c -> c.parameter(name, "x")).build());
  }

  @Test
  void theImplicitGrantIsRefusedWithItsRemedy() {
    fails(Kind.CONFIG, () -> LoginOptions.builder().parameter("response_type", "token"))
        .hasMessageContainingAll("implicit", "PKCE");
  }

  @Test
  void dataThatNoCookieCouldHoldIsRefused() {
    fails(
            Kind.CONFIG,
            () ->
                idp.oauth2Client()
                    .beginLogin(LoginOptions.builder().data("big", "x".repeat(3000)).build()))
        .hasMessageContaining("cookie");
  }

  @Test
  void theAuthorizationUrlKeepsItsOwnQueryButNotItsOwnState() {
    idp.login(
        idp.open(
                idp.oauth2(
                    c -> c.endpoint(Endpoint.AUTHORIZATION, "/authorize?p=flow_a&state=fixed")))
            .client());
    assertThat(idp.asked).containsEntry("p", "flow_a");
    assertThat(idp.asked.get("state")).doesNotContain("fixed");
  }

  @Test
  void theCallbackMayBeAUrlOrAFormBody() {
    OAuthClient client = idp.oauth2Client();
    for (String shape :
        List.of(
            "https://app.example/cb?code=a%2Bb&state=STATE#_=_",
            "?state=STATE&code=a%2Bb", "code=a%2Bb&state=STATE")) {
      LoginStart start = client.beginLogin();
      client.completeLogin(
          start.ticket(), shape.replace("STATE", (String) idp.callback(start).get("state")));
      assertThat(idp.last("POST /token").form()).containsEntry("code", "a+b");
    }
    fails(Kind.STATE, () -> client.completeLogin(client.beginLogin().ticket(), "state=%zz"));
  }

  @Test
  void aCallbackErrorKeepsTheProvidersCode() {
    OAuthClient client = idp.oauth2Client();
    fails(Kind.DENIED, () -> idp.login(client, "error", "access_denied"))
        .hasFieldOrPropertyWithValue("code", "access_denied");
    fails(
            Kind.PROVIDER,
            () -> idp.login(client, "error", "invalid_scope", "error_description", "no\r\nsuch"))
        .hasFieldOrPropertyWithValue("description", "no such")
        .hasMessageContaining("Check the scopes");
    fails(Kind.REPLY, () -> idp.login(client, "code", null));
    assertThat(idp.calls()).isEmpty();
  }

  @Test
  void rfc9207IssuerIsCheckedWhenPresentAndRequiredWhenPromised() {
    assertThat(idp.login(idp.oauth2Client(), "iss", "https://unknown.example").user().id())
        .isEqualTo("u1");
    fails(
        Kind.STATE,
        () ->
            idp.login(idp.oidcClient(), "iss", "https://other.example", "error", "access_denied"));

    idp.metadata.put("authorization_response_iss_parameter_supported", true);
    fails(Kind.STATE, () -> idp.login(idp.oidcClient()))
        .hasMessageContaining("require-callback-issuer");
    assertThat(idp.login(idp.oidcClient(), "iss", idp.url).user().id()).isEqualTo("u1");
    OAuthClient excused = idp.open(idp.oidc(c -> c.requireCallbackIssuer(false))).client();
    assertThat(idp.login(excused).user().id()).isEqualTo("u1");
    fails(Kind.STATE, () -> idp.login(excused, "iss", "https://other.example"));
  }

  @Test
  void aCallbackIssuerCannotBeRequiredWithNothingToCompareItWith() {
    fails(
            Kind.CONFIG,
            () -> idp.open(idp.oauth2(c -> c.requireCallbackIssuer(true))).client().beginLogin())
        .hasMessageContaining("Set issuer");
  }

  @Test
  void eachClientAuthenticationSendsTheSecretItsOwnWay() {
    Function<ClientAuth, Seen> tokenRequest =
        method -> {
          idp.login(
              idp.open(idp.oauth2(c -> c.clientSecret("k+9:% é").clientAuth(method))).client());
          return idp.last("POST /token");
        };
    UnaryOperator<String> basic =
        text -> "Basic " + Base64.getEncoder().encodeToString(text.getBytes(UTF_8));

    assertThat(tokenRequest.apply(ClientAuth.BASIC).header("Authorization"))
        .isEqualTo(basic.apply("app:k%2B9%3A%25%20%C3%A9"));
    assertThat(tokenRequest.apply(ClientAuth.BASIC_RAW).header("Authorization"))
        .isEqualTo(basic.apply("app:k+9:% é"));
    assertThat(tokenRequest.apply(ClientAuth.POST).form())
        .containsEntry("client_id", "app")
        .containsEntry("client_secret", "k+9:% é");
    Seen publicClient = tokenRequest.apply(ClientAuth.NONE);
    assertThat(publicClient.form())
        .containsEntry("client_id", "app")
        .doesNotContainKey("client_secret");
    assertThat(publicClient.header("Authorization")).isNull();
  }
}
