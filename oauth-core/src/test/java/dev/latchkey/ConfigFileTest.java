package dev.latchkey;

import static dev.latchkey.support.Expect.fails;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.api.ApiSpec;
import dev.latchkey.api.ClientAuth;
import dev.latchkey.api.ClientConfig;
import dev.latchkey.api.Endpoint;
import dev.latchkey.api.LatchkeyException.Kind;
import dev.latchkey.support.Keys;
import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as people save and type them. */
class ConfigFileTest {
  private static final String YAML =
      """
      clients:
        acme:
          client-id: app
          client-secret: sécret
          issuer: https://sso.example
      """;

  private static Latchkey load(byte[] file) {
    Map<String, String> environment = Map.of("ID", "from-env", "EMPTY", "", "NESTED", "${ID}");
    try (Latchkey latchkey =
        Latchkey.builder()
            .environment(environment::get)
            .configure(new ByteArrayInputStream(file))
            .build()) {
      return latchkey;
    }
  }

  private static ClientConfig client(String text) {
    return load(text.getBytes(UTF_8)).client().config();
  }

  private static String idOf(String typed) {
    return client(YAML.replace("app", typed)).clientId();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void everyUnicodeEncodingAndLineEndIsRead(String charset) {
    for (String text :
        List.of(
            YAML,
            "\uFEFF" + YAML.replace("\n", "\r\n"),
            YAML.replace("\n", "\r") + "\u001A",
            "---\n" + YAML + "...\n")) {
      assertThat(
              load(text.getBytes(Charset.forName(charset)))
                  .client()
                  .config()
                  .clientSecret()
                  .reveal())
          .isEqualTo("sécret");
    }
  }

  @Test
  void tabsThatYamlAllowsAreRead() {
    assertThat(client(YAML.replace("id: app", "id:\tapp\t\n\t\n\t# note")).clientId())
        .isEqualTo("app");
    fails(Kind.CONFIG, () -> client(YAML.replace("    client-id", "\tclient-id")))
        .hasMessageContaining("not tabs");
  }

  @Test
  void leftoversOfCopyingFromAPageAreNamed() {
    fails(Kind.CONFIG, () -> client("```yaml\n" + YAML + "```"))
        .hasMessageContaining("Markdown fence");
    fails(Kind.CONFIG, () -> client(YAML.replace("id: app", "id:\u00A0app")))
        .hasMessageContaining("no-break spaces");
  }

  @Test
  void aLegacyCodePageIsRefusedNotGuessed() {
    fails(Kind.CONFIG, () -> load(YAML.getBytes(ISO_8859_1)))
        .hasMessage("Line 4 is not valid UTF-8. Save the file as UTF-8.");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "007",
        "1234.5670",
        "1e3",
        "0x1F",
        "1_000",
        "no",
        "12:30",
        "2026-01-01",
        "123456789012345678901234567890"
      })
  void aScalarKeepsItsText(String typed) {
    assertThat(idOf(typed)).isEqualTo(typed);
  }

  @ParameterizedTest
  @ValueSource(strings = {"007", "1234.5670", "1E3"})
  void aJsonNumberKeepsItsText(String typed) {
    assertThat(
            client(
                    "{\"clients\":{\"a\":{\"issuer\":\"https://sso.example\",\"client-id\":"
                        + typed
                        + "}}}")
                .clientId())
        .isEqualTo(typed);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "${ID}|from-env",
        "a-${ID}-${ID}|a-from-env-from-env",
        "${UNSET:http://x:1}|http://x:1",
        "${EMPTY:fallback}|fallback",
        "${NESTED}|${ID}",
        "${UNSET:-app}|app",
        "$${ID}|${ID}",
        "pa$$word|pa$$word"
      })
  void placeholdersReadTheEnvironment(String typed, String value) {
    assertThat(idOf(typed)).isEqualTo(value);
  }

  @Test
  void keysMatchInAnySpellingAndEmptyValuesAreAbsent() {
    ClientConfig config =
        client(
            """
        HTTP:
        secret: ${UNSET:}
        Clients:
          Acme:
            Client_ID: " app "   # a comment
            clientSecret:
            ISSUER: https://sso.example
            Scope: openid, mail  chat
            scope-separator: ","
            client-auth: NONE
            PKCE: No
            options: {}
            parameters: {login_Hint: a}
        """);
    assertThat(config)
        .extracting(
            ClientConfig::clientId,
            ClientConfig::clientSecret,
            ClientConfig::scopes,
            ClientConfig::clientAuth,
            ClientConfig::pkce,
            ClientConfig::parameters)
        .containsExactly(
            "app",
            null,
            List.of("openid", "mail", "chat"),
            ClientAuth.NONE,
            false,
            Map.of("login_Hint", "a"));
  }

  @Test
  void anchorsAliasesAndMergesMeanWhatYamlSays() {
    Latchkey latchkey =
        load(
            """
        default: B
        clients:
          a: &base {client-id: &id app, issuer: "https://sso.example"}
          b:
            <<: *base
            client-id: own
            key-id: *id
        """
                .getBytes(UTF_8));
    assertThat(latchkey.client().config())
        .extracting(ClientConfig::clientId, ClientConfig::keyId, ClientConfig::issuer)
        .containsExactly("own", "app", "https://sso.example");
  }

  @Test
  void aDotNetSettingsFileLoadsAsItIs() {
    ClientConfig config =
        client(
            """
        {
        \t// The app's own sections are passed over.
        \t"Logging": {"Path": "${UNSET}"},
        \t"Secret": {"Vault": "x"}, "Http": {"Port": 80},
        \t"OAuthProviders": {
        \t\t"Acme": {
        \t\t\t"ProviderName": "OAuth2", "ClientId": "app", "BaseUrl": "https://acme.example/v1/", "TokenUrl": "/token", "RedirectUrl": "myapp://back",
        \t\t\t"Apis": {"Note": {"Url": "/notes", "Method": "Post", "BodyFormat": "application/x-www-form-urlencoded", "RequiresAuthentication": false,
        \t\t\t\t"Parameters": [{"Name": "Text", "Location": "Body", "DefaultValue": ""}, {"Name": "n", "Location": "Query", "Required": false},]}},
        \t\t},
        \t}
        }""");
    ApiSpec note = config.apis().get("Note");
    assertThat(note)
        .extracting(ApiSpec::method, ApiSpec::bodyFormat, ApiSpec::requiresAuthentication)
        .containsExactly("POST", ApiSpec.BodyFormat.FORM, false);
    assertThat(note.defaultValue("Text")).isEmpty();
    assertThat(note.isRequired("n")).isFalse();
    assertThat(config.redirectUri()).isEqualTo("myapp://back");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      client-secret: sécret | client-secert: sécret         | clients.acme has the unknown key 'client-secert'. The nearest is 'client-secret'.
      clients:              | client:                       | The nearest is 'clients'
      client-id: app        | client-id: ${UNSET}           | clients.acme.client-id needs the environment variable UNSET
      client-id: app        | client-id: ${A:${B}}          | malformed or nested
      client-id: app        | client-id:                    | Client 'acme': client-id is missing
      client-id: app        | client-id: [a, b]             | must be a single value
      client-id: app        | client-secret: again          | at line 4 is already set
      client-id: app        | ClientSecret: again           | twice, in different spellings
      client-secret: sécret | client-secret:sécret          | malformed at line 5
      client-secret: sécret | client-secret: *sécret        | put it in quotes
      client-secret: sécret | client-secret: &sécret        | put it in quotes
      client-secret: sécret | client-secret: !secret        | put it in quotes
      client-secret: sécret | client-secret: "sécret        | malformed at line
      client-secret: sécret | options: {key:sécret}         | Put a space after the colon
      client-secret: sécret | client-auth: magic            | one of [basic, basic-raw, post, private-key-jwt, none]
      client-secret: sécret | client-auth: private-key-jwt  | private-key is missing
      client-secret: sécret | private-key: missing.pem      | readable file
      client-secret: sécret | pkce: maybe                   | true or false
      client-secret: sécret | grant: implicit               | RFC 9700
      client-secret: sécret | redirect-uri: /callback       | absolute URL
      client-secret: sécret | token-url: /token             | Set base-url
      client-secret: sécret | user: {emial: /mail}          | The nearest is 'email'
      client-secret: sécret | provider: odic                | Found: oauth1, oauth2, oidc. The nearest is 'oidc'. If the name is right, add its jar
      https://sso.example   | http://sso.example            | plain HTTP: http://sso.example
      https://sso.example   | http://127.0.0.1.evil.example | plain HTTP
      https://sso.example   | https://me:sécret@sso.example | no user name
      https://sso.example   | https://s.example/.well-known/openid-configuration | Leave out
      """)
  void aMistakeIsNamedAndNoSecretIsQuoted(String right, String wrong, String message) {
    fails(Kind.CONFIG, () -> client(YAML.replace(right, wrong)))
        .hasMessageContaining(message)
        .hasMessageNotContaining("sécret")
        .hasNoCause();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      `# nothing`                                       | is empty
      `{"clients": {"a": {"client-secret": sécret}}}`   | JSON is malformed at line 1
      `{clients: {a: {client-secret:sécret}}}`          | unknown key 'client-secret:...'
      `http: {timeout: soon}`                           | http.timeout must be a time
      `http: {timeout: 0s}`                             | between 1ms and 1h
      `http: {proxy: "http://u:sécret@bad host"}`       | http.proxy is not a usable URL
      `http: {reach-via: {"https://a.example/x": "http://b"}}` | maps origins
      `default: nobody`                                 | No client is named 'nobody'
      """)
  void aMistakeOutsideTheClientsIsNamed(String text, String message) {
    fails(Kind.CONFIG, () -> load(text.getBytes(UTF_8)))
        .hasMessageContaining(message)
        .hasMessageNotContaining("sécret");
  }

  @Test
  void aFileIsNamedInItsErrorsAndAnchorsRelativeKeyPaths(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("latchkey.yaml");
    fails(Kind.CONFIG, () -> Latchkey.fromFile(file))
        .hasMessageContaining("no configuration file at " + file);
    Files.writeString(file, "clints:");
    fails(Kind.CONFIG, () -> Latchkey.fromFile(file)).hasMessageStartingWith(file + ": ");

    Files.writeString(file, YAML + "    public-key: key.pem\n");
    fails(Kind.CONFIG, () -> Latchkey.fromFile(file))
        .hasMessageContaining("Relative paths start at " + folder);
    Files.writeString(folder.resolve("key.pem"), Keys.pem(Keys.RSA.toPublicKey()));
    try (Latchkey latchkey = Latchkey.fromFile(file)) {
      assertThat(latchkey.client("ACME").provider()).isEqualTo("oidc");
    }
  }

  @Test
  void aParameterTakesAType() {
    String api =
        "    apis: {a: {url: 'https://api.example', method: post, parameters: [{name: n, location: body, type: Number}]}}\n";
    assertThat(client(YAML + api).apis().get("a").type("n")).isEqualTo(ApiSpec.Type.NUMBER);
  }

  @Test
  void aRelativeKeyIsFoundBesideEitherFileButNeverGuessed(@TempDir Path first, @TempDir Path second)
      throws Exception {
    String key = Keys.pem(Keys.RSA.toPublicKey());
    Files.writeString(first.resolve("key.pem"), key);
    Latchkey.Builder builder =
        Latchkey.builder()
            .configure(
                Files.writeString(first.resolve("base.yaml"), YAML + "    public-key: key.pem\n"))
            .configure(Files.writeString(second.resolve("local.yaml"), "default: acme"));
    try (Latchkey latchkey = builder.build()) {
      assertThat(latchkey.client().config().publicKey()).isEqualTo("key.pem");
    }
    Path link = Files.createSymbolicLink(second.resolve("key.pem"), first.resolve("key.pem"));
    builder.build().close();
    Files.delete(link);
    Files.writeString(link, key);
    fails(Kind.CONFIG, builder::build).hasMessageContaining("Give its full path");
  }

  @Test
  void aSecretFromAnUnsetVariableIsNamed() {
    fails(Kind.CONFIG, () -> Latchkey.builder().secret(null))
        .hasMessageContaining("environment variable");
  }

  @Test
  void codeAddsToWhatAMapSet() {
    try (Latchkey latchkey =
        Latchkey.builder()
            .configure(
                Map.of(
                    "clients",
                    Map.of("a", Map.of("client-id", 42, "issuer", "https://sso.example"))))
            .client("a", c -> c.scopes("x"))
            .client("b", c -> c.clientId("b").endpoint(Endpoint.TOKEN, "https://b.example/token"))
            .build()) {
      assertThat(latchkey.client("a").config())
          .extracting(ClientConfig::clientId, ClientConfig::scopes)
          .containsExactly("42", List.of("x"));
      assertThat(latchkey.clients())
          .extracting(OAuthClient::provider)
          .containsExactly("oidc", "oauth2");
      fails(Kind.CONFIG, latchkey::client).hasMessageContaining("no default");
    }
  }
}
