package dev.latchkey.providers.wecom;

import dev.latchkey.api.Claims;
import dev.latchkey.spi.ProviderError;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** WeCom reports failures under HTTP 200, as a non-zero {@code errcode}. */
final class ErrorCodes {
  static final String BUSY = "-1";

  /** From the directory: the app may not see this person. */
  static final Set<String> OUT_OF_RANGE =
      Set.of("50002", "60011", "60021", "60111", "46004", "40003");

  private ErrorCodes() {}

  static @Nullable ProviderError read(Claims body) {
    String code = body.text("errcode");
    if (code == null || code.equals("0")) {
      return null;
    }
    return ProviderError.of(code, body.text("errmsg"))
        .withRemedy(
            switch (code) {
              case BUSY, "45009", "45033" ->
                  "WeCom is busy, or a rate limit is reached. Try again later.";
              case "40001", "40091", "41004" ->
                  "Check client-secret: it is this app's Secret, not the company's.";
              case "40013", "41002" -> "Check client-id: it is the company's corp id.";
              case "40056" -> "Check options.agent-id.";
              case "40029", "41008" ->
                  "The code is used, over five minutes old, or from another app. Sign in again.";
              case "50001" -> "Make the host and port of redirect-uri the app's trusted domain.";
              case "50003" -> "The app is disabled. Enable it in the admin console.";
              case "48002" ->
                  "This app may not use that API. Check its permissions in the admin console.";
              case "60020" ->
                  "Add this server's outgoing address to the app's trusted IP list (企业可信IP) in the admin console.";
              default -> "Look the code up in WeCom's list of global error codes.";
            });
  }
}
