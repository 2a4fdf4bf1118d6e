package dev.latchkey;

import static dev.latchkey.support.Idp.reply;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.api.ClientConfig;
import dev.latchkey.support.Idp;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class DiagnoseTest {
  @RegisterExtension final Idp idp = new Idp();

  @BeforeEach
  void refuseMadeUpCodes() {
    idp.answer("POST /token", reply(400, "{\"error\":\"invalid_grant\"}"));
  }

  private List<String> problems(Consumer<ClientConfig.Builder> settings) {
    return idp.open(idp.oidc(settings)).client().diagnose().stream()
        .filter(finding -> finding.level() != Finding.Level.OK)
        .map(Finding::toString)
        .toList();
  }

  @Test
  void aHealthyClientPassesEveryCheckAndIsToldItsRedirectUri() {
    List<Finding> findings = idp.oidcClient().diagnose();
    assertThat(findings)
        .extracting(Finding::check)
        .containsExactly("redirect-uri", "discovery", "settings", "keys", "credentials", "clock");
    assertThat(findings)
        .filteredOn(finding -> !finding.check().equals("clock"))
        .extracting(Finding::level)
        .containsOnly(Finding.Level.OK);
    assertThat(findings.get(0).message()).endsWith(Idp.REDIRECT);
  }

  @Test
  void aWrongIssuerIsTheOnlyFindingItCauses() {
    idp.metadata.put("issuer", idp.url + "/");
    assertThat(problems(c -> {}))
        .singleElement()
        .asString()
        .startsWith("ERROR discovery")
        .contains("trailing slash");
  }

  @Test
  void eachProblemComesWithItsRemedy() {
    idp.metadata.put("scopes_supported", List.of("openid", "email"));
    idp.publishedKeys = List.of();
    idp.answer("POST /token", reply(401, "{\"error\":\"invalid_client\"}"));
    idp.clock.advance(Duration.ofHours(1));

    assertThat(problems(c -> c.scopes("emial").redirectUri("http://app.example/cb").pkce(false)))
        .satisfiesExactly(
            found -> assertThat(found).contains("WARNING redirect-uri", "use HTTPS"),
            found -> assertThat(found).contains("WARNING discovery", "[emial]"),
            found -> assertThat(found).contains("WARNING settings", "PKCE is off"),
            found -> assertThat(found).contains("ERROR keys", "publish"),
            found ->
                assertThat(found)
                    .contains("ERROR credentials", "client-secret")
                    .doesNotContain(Idp.SECRET),
            found -> assertThat(found).contains("ERROR clock", "ahead of", "NTP"));
  }
}
