package dev.latchkey.spi;

import dev.latchkey.api.Request;
import java.io.IOException;
import java.time.Duration;

/**
 * Carries every HTTP call, a plugin's included. It must be thread-safe, and must not retry, follow
 * redirects, keep cookies, or put a request's query, headers or body in a log or an exception.
 */
@FunctionalInterface
public interface HttpTransport {
  /**
   * Sends one request and returns the reply, whatever its status.
   *
   * @param timeout the time allowed for the whole call, body included
   * @param maxBodyBytes how much of the body to read at most; return what was read by then, and the
   *     core refuses it as too long
   * @throws IOException if there is no connection or no whole answer in time
   */
  Reply send(Request request, Duration timeout, int maxBodyBytes) throws IOException;
}
