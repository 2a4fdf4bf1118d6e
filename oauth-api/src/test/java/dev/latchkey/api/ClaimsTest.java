package dev.latchkey.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClaimsTest {
  private final Claims claims =
      Claims.of(
          Map.of(
              "a/b",
              Map.of("m~n", List.of("x", 7, Map.of("k", "v"))),
              "https://x.example/id",
              12L,
              "blank",
              " ",
              "",
              "empty name"));

  @Test
  void aPathIsANameOrAnRfc6901Pointer() {
    assertThat(claims.text("https://x.example/id")).isEqualTo("12");
    assertThat(claims.text("/a~1b/m~0n/2/k")).isEqualTo("v");
    assertThat(claims.text("/")).isEqualTo("empty name");
    assertThat(claims.texts("/a~1b/m~0n")).containsExactly("x", "7");
    assertThat(claims.object("a/b").objects("m~n")).containsExactly(Claims.of(Map.of("k", "v")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "missing",
        "blank",
        "a/b",
        "/a~1b/m~0n/3",
        "/a~1b/m~0n/01",
        "/a~1b/m~0n/-",
        "/blank/x"
      })
  void whatIsNotTextReadsAsAbsent(String path) {
    assertThat(claims.text(path)).isNull();
  }

  @Test
  void onlyAClearYesIsTrue() {
    assertThat(List.of(true, "true", "TRUE", 1, "1"))
        .allMatch(value -> Claims.of(Map.of("f", value)).flag("f"));
    assertThat(List.of(false, "false", 0, "yes", "", List.of(true), 2))
        .noneMatch(value -> Claims.of(Map.of("f", value)).flag("f"));
  }

  @Test
  void nothingChangesClaimsAfterwards() {
    List<String> roles = new ArrayList<>(List.of("a"));
    Claims copy = Claims.of(Map.of("roles", roles));
    roles.add("admin");
    assertThat(copy.texts("roles")).containsExactly("a");
    assertThatThrownBy(() -> ((List<?>) copy.get("roles")).clear())
        .isInstanceOf(UnsupportedOperationException.class);
    assertThat(copy.with("n", 1).without("roles")).hasToString("Claims[n]");
  }
}
