package dev.latchkey.internal.login;

import dev.latchkey.api.LatchkeyException;
import dev.latchkey.api.LatchkeyException.Kind;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Locale;

/**
 * Opens a URL with the desktop's own launcher, which spares apps the {@code java.desktop} module.
 */
public final class SystemBrowser {
  private SystemBrowser() {}

  public static void open(URI uri) {
    String system = System.getProperty("os.name", "").toLowerCase(Locale.ROOT);
    String url = uri.toASCIIString();
    List<String> command =
        system.startsWith("windows")
            ? List.of("rundll32", "url.dll,FileProtocolHandler", url)
            : List.of(system.startsWith("mac") ? "open" : "xdg-open", url);
    try {
      new ProcessBuilder(command)
          .redirectOutput(ProcessBuilder.Redirect.DISCARD)
          .redirectError(ProcessBuilder.Redirect.DISCARD)
          .start()
          .getOutputStream()
          .close();
    } catch (IOException e) {
      throw new LatchkeyException(
          Kind.CONFIG,
          "No browser could be opened with "
              + command.get(0)
              + ". Show the URL yourself with DesktopSession.withBrowser, or use the device flow.",
          e);
    }
  }
}
