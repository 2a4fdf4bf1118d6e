package dev.latchkey.providers.github;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.api.ClientConfig;
import java.util.Locale;

/** The two bases of github.com, an Enterprise Server, or a data-residency site under ghe.com. */
record Installation(String web, String api) {
  /** Takes either base, since settings files name the API's as often as the site's. */
  static Installation of(ClientConfig config) {
    String base =
        requireNonNullElse(config.baseUrl(), "https://github.com").toLowerCase(Locale.ROOT);
    String cloud =
        base.replaceFirst("^https://(api|www)\\.(?=github\\.com$|[^./]+\\.ghe\\.com$)", "https://");
    if (cloud.equals("https://github.com") || cloud.endsWith(".ghe.com")) {
      return new Installation(cloud, cloud.replace("://", "://api."));
    }
    String web = base.replaceFirst("/api/v3$", "");
    return new Installation(web, web + "/api/v3");
  }
}
