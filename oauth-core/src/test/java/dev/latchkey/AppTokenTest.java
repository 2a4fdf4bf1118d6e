package dev.latchkey;

import static dev.latchkey.support.Expect.fails;
import static dev.latchkey.support.Expect.together;
import static dev.latchkey.support.Idp.reply;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.latchkey.api.ApiSpec;
import dev.latchkey.api.LatchkeyException.Kind;
import dev.latchkey.api.Request;
import dev.latchkey.support.Idp;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class AppTokenTest {
  @RegisterExtension final Idp idp = new Idp();

  @Test
  void oneFetchServesAllUntilTheLastMinute() throws Exception {
    OAuthClient client = idp.open(idp.oidc(c -> c.scopes("openid", "orders"))).client();
    assertThat(together(20, () -> client.appToken().accessToken())).containsOnly("at1");
    assertThat(idp.last("POST /token").form())
        .containsOnly(entry("grant_type", "client_credentials"), entry("scope", "orders"));
    assertThat(client.appToken("billing").accessToken()).isEqualTo("at2");

    idp.clock.advanceSeconds(3540);
    idp.answer("POST /token", reply(503, ""));
    assertThat(client.appToken().accessToken()).isEqualTo("at1");
    idp.behave();
    assertThat(client.appToken().accessToken()).isEqualTo("at3");
  }

  @Test
  void knowingAClientIdDoesNotGetItsCachedToken() {
    Latchkey latchkey = idp.open(idp.oidc(c -> {}));
    latchkey.client().appToken();
    idp.answer("POST /token", reply(401, "{\"error\":\"invalid_client\"}"));
    fails(
        Kind.PROVIDER,
        latchkey.newClient("c", c -> c.clientId("app").clientSecret("guess").issuer(idp.url))
            ::appToken);
  }

  @Test
  void aClientThatActsAsItselfCallsWithoutALoginAndRenewsARejectedToken() {
    OAuthClient client =
        idp.open(
                idp.oauth2(
                    c ->
                        c.clientCredentials(true)
                            .parameter("audience", "orders")
                            .api("ping", ApiSpec.builder("/ping").build())))
            .client();
    idp.on(
        "GET /ping",
        request -> request.header("Authorization").equals("Bearer at2") ? "{}" : reply(401, ""));
    assertThat(client.account("nobody").call("ping", Map.of()).status()).isEqualTo(200);
    assertThat(client.send(Request.get("/ping")).status()).isEqualTo(200);
    assertThat(idp.calls("POST /token")).hasSize(2);
    assertThat(idp.last("POST /token").form()).containsEntry("audience", "orders");
  }
}
