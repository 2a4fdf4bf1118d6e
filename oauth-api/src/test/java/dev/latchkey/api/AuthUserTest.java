package dev.latchkey.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latchkey.api.LatchkeyException.Kind;
import java.util.List;
import org.junit.jupiter.api.Test;

class AuthUserTest {
  private static AuthUser.Builder user() {
    return AuthUser.builder().provider("p").issuer("https://i.example").id("1");
  }

  @Test
  void noTwoPeopleShareAKey() {
    assertThat(user().id("a#b").build().key()).isEqualTo("https://i.example#a#b");
    assertThatThrownBy(user().issuer("https://i.example#a").id("b")::build)
        .hasMessageContaining("may not hold '#'");
    assertThatThrownBy(user().id(" ")::build).hasFieldOrPropertyWithValue("kind", Kind.REPLY);
  }

  @Test
  void noAddressIsNeverVerified() {
    assertThat(user().email("", true).build().emailVerified()).isFalse();
  }

  @Test
  void aPictureCannotRunScript() {
    assertThat(user().picture("javascript:alert(1)").build().picture()).isNull();
    assertThat(user().picture("HTTPS://i.example/a.png").build().picture()).isNotNull();
  }

  @Test
  void rolesOfAnOrganisationStayThere() {
    AuthUser user =
        user()
            .organizations(List.of(Organization.of("o1", "One").withRoles(List.of("Owner"))))
            .build();
    assertThat(user.roles()).isEmpty();
    assertThat(user.organization("o1").roles()).containsExactly("Owner");
    assertThat(user.organization("One")).isNull();
    assertThat(user.toBuilder().build()).isEqualTo(user);
  }

  @Test
  void anEmptyAccessRuleIsAnErrorNotAnOpenDoor() {
    ProviderOptions options =
        ClientConfig.builder().clientId("c").option("Hosted_Domains", " ").build().options();
    assertThatThrownBy(() -> options.list("hosted-domains"))
        .hasMessage(
            "options.hosted-domains is empty. Give it a value, or remove it to switch it off.");
  }
}
