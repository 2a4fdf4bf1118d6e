package dev.latchkey.providers.github;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.api.ClientConfig;
import dev.latchkey.api.Endpoint;
import dev.latchkey.api.LatchkeyException;
import dev.latchkey.api.LatchkeyException.Kind;
import java.util.Locale;

/** The two bases of github.com, an Enterprise Server, or a data-residency site under ghe.com. */
record Installation(String web, String api) {
  /** Takes either base, since settings files name the API's as often as the site's. */
  static Installation of(ClientConfig config) {
    String tokenUrl = config.endpoints().getOrDefault(Endpoint.TOKEN, "");
    if (!tokenUrl.contains("://")) {
      return at(requireNonNullElse(config.baseUrl(), "https://github.com"));
    }
    // Whoever issues the tokens is the installation. Its users must not get github.com's keys.
    Installation site = at(tokenUrl.replaceFirst("/login/oauth/access_token$", ""));
    if (!tokenUrl.endsWith("/login/oauth/access_token")
        || (config.baseUrl() != null && !site.equals(at(config.baseUrl())))) {
      throw new LatchkeyException(
          Kind.CONFIG,
          "token-url is not that of the GitHub at base-url. Set base-url alone; the other URLs follow from it.");
    }
    return site;
  }

  private static Installation at(String url) {
    String base = url.toLowerCase(Locale.ROOT);
    String cloud =
        base.replaceFirst("^https://(api|www)\\.(?=github\\.com$|[^./]+\\.ghe\\.com$)", "https://");
    if (cloud.equals("https://github.com") || cloud.endsWith(".ghe.com")) {
      return new Installation(cloud, cloud.replace("://", "://api."));
    }
    String web = base.replaceFirst("/api/v3$", "");
    return new Installation(web, web + "/api/v3");
  }
}
