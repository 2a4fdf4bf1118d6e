package dev.latchkey.providers.microsoft;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.api.Claims;
import dev.latchkey.spi.ProviderError;
import org.jspecify.annotations.Nullable;

/** Remedies for AADSTS numbers. Microsoft may change the numbers, so nothing branches on them. */
final class ErrorHints {
  private ErrorHints() {}

  static @Nullable ProviderError explain(Claims body) {
    String code = body.text("error");
    String remedy =
        switch (requireNonNullElse(body.text("/error_codes/0"), "")) {
          case "7000215" -> "The client secret is wrong. Use the secret's value, not its id.";
          case "7000222" ->
              "The client secret has expired. Create a new one in the app registration.";
          case "7000218" ->
              "Set client-secret, or allow public client flows in the app registration.";
          case "700016" -> "The app is unknown in this tenant. Check client-id and options.tenant.";
          case "90002" -> "The tenant is unknown. Check options.tenant and options.cloud.";
          case "50011" -> "Register redirect-uri in the app registration exactly as it is sent.";
          case "65001", "90094" ->
              "The person, or their tenant's admin, must consent to the app first.";
          case "700005" -> "Redeem a code under the tenant that issued it. Check options.tenant.";
          case "700022" ->
              "One token serves one resource. Do not mix Graph scopes with another API's.";
          case "53003" ->
              "A Conditional Access policy blocks this sign-in. Ask the tenant's admin.";
          case "50194" -> "The app is registered for one tenant. Set options.tenant to its id.";
          default -> null;
        };
    return code == null || remedy == null
        ? null
        : ProviderError.of(code, body.text("error_description")).withRemedy(remedy);
  }
}
