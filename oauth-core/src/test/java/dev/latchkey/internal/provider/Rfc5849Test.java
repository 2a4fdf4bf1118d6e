package dev.latchkey.internal.provider;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.api.ClientConfig;
import dev.latchkey.api.OAuthToken;
import dev.latchkey.api.Request;
import java.time.Clock;
import java.util.Map;
import org.junit.jupiter.api.Test;

class Rfc5849Test {
  private static final OAuth1Signer PRINTER =
      new OAuth1Signer(
          ClientConfig.builder()
              .clientId("dpf43f3p2l4k3l03")
              .clientSecret("kd94hf93k423kf44")
              .build(),
          Clock.systemUTC());

  private static String header(
      Request request, String token, String secret, Map<String, String> oauth) {
    return PRINTER
        .signWith(
            request,
            token == null ? null : OAuthToken.builder(token).tokenSecret(secret).build(),
            oauth)
        .headers()
        .get("Authorization");
  }

  @Test
  void section1_2TemporaryCredentials() {
    assertThat(
            header(
                Request.post("https://photos.example.net/initiate"),
                null,
                null,
                Map.of(
                    "oauth_timestamp",
                    "137131200",
                    "oauth_nonce",
                    "wIjqoS",
                    "oauth_callback",
                    "http://printer.example.com/ready")))
        .contains("oauth_signature=\"74KNZJeDHnMBp0EMJ9ZHt%2FXKycU%3D\"");
  }

  @Test
  void section1_2TokenCredentials() {
    assertThat(
            header(
                Request.post("https://photos.example.net/token"),
                "hh5s93j4hdidpola",
                "hdhd0244k9j7ao03",
                Map.of(
                    "oauth_timestamp",
                    "137131201",
                    "oauth_nonce",
                    "walatlh",
                    "oauth_verifier",
                    "hfdp7dh39dks9884")))
        .contains("oauth_signature=\"gKgrFCywp7rO0OXSjdot%2FIHF7IU%3D\"");
  }

  @Test
  void section1_2ProtectedResource() {
    assertThat(
            header(
                Request.get("http://photos.example.net/photos?file=vacation.jpg&size=original"),
                "nnch734d00sl2jdk",
                "pfkkdhi9sl3r4s00",
                Map.of("oauth_timestamp", "137131202", "oauth_nonce", "chapoH")))
        .contains("oauth_signature=\"MdpQcU8iPSUjWoN%2FUDMsK2sui9I%3D\"");
  }

  @Test
  void section3_4_1_1BaseString() {
    Request request =
        Request.post("http://example.com/request?b5=%3D%253D&a3=a&c%40=&a2=r%20b")
            .body("application/x-www-form-urlencoded", "c2&a3=2+q".getBytes(UTF_8));
    assertThat(
            OAuth1Signer.baseString(
                request,
                Map.of(
                    "oauth_consumer_key",
                    "9djdj82h48djs9d2",
                    "oauth_token",
                    "kkk9d7dh3k39sjv7",
                    "oauth_signature_method",
                    "HMAC-SHA1",
                    "oauth_timestamp",
                    "137131201",
                    "oauth_nonce",
                    "7d8f3e4a")))
        .isEqualTo(
            "POST&http%3A%2F%2Fexample.com%2Frequest&a2%3Dr%2520b%26a3%3D2%2520q%26a3%3Da%26b5%3D%253D%25253D%26c%2540%3D%26c2%3D"
                + "%26oauth_consumer_key%3D9djdj82h48djs9d2%26oauth_nonce%3D7d8f3e4a%26oauth_signature_method%3DHMAC-SHA1"
                + "%26oauth_timestamp%3D137131201%26oauth_token%3Dkkk9d7dh3k39sjv7");
  }

  @Test
  void section3_4_1_2BaseStringUri() {
    assertThat(
            OAuth1Signer.baseString(Request.get("http://EXAMPLE.COM:80/r%20v/X?id=123"), Map.of()))
        .contains(Request.encode("http://example.com/r%20v/X") + "&");
    assertThat(OAuth1Signer.baseString(Request.get("https://www.example.net:8080/?q=1"), Map.of()))
        .contains(Request.encode("https://www.example.net:8080/") + "&");
  }
}
