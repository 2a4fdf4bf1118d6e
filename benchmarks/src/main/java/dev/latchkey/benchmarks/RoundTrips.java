package dev.latchkey.benchmarks;

import dev.latchkey.Latchkey;
import dev.latchkey.LoginStart;
import dev.latchkey.spi.HttpTransport;
import dev.latchkey.spi.Reply;
import dev.latchkey.testkit.SimulatedProvider;
import java.io.InterruptedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** A warm login with each real provider jar, when every call takes 50 ms. */
final class RoundTrips {
  private static final int DELAY_MILLIS = 50;
  private static final int LOGINS = 20;

  private RoundTrips() {}

  static void measure() {
    System.out.printf("%nA warm login with %d ms added to each call%n", DELAY_MILLIS);
    for (String provider : List.of("google", "microsoft", "keycloak", "github")) {
      AtomicInteger calls = new AtomicInteger();
      try (SimulatedProvider simulation = SimulatedProvider.start(provider);
          Latchkey latchkey =
              simulation
                  .addTo(Latchkey.builder())
                  .client(provider, c -> c.redirectUri("https://app.example/callback"))
                  .transport(delayed(calls))
                  .build()) {
        Runnable login =
            () -> {
              LoginStart start = latchkey.client().beginLogin();
              latchkey.client().completeLogin(start.ticket(), simulation.approve(start.uri()));
            };
        IntStream.range(0, LOGINS).forEach(i -> login.run());
        calls.set(0);
        long start = System.nanoTime();
        IntStream.range(0, LOGINS).forEach(i -> login.run());
        System.out.printf(
            "  %-10s %3.0f ms, %.1f calls%n",
            provider, (System.nanoTime() - start) / 1e6 / LOGINS, calls.get() / (double) LOGINS);
      }
    }
  }

  private static HttpTransport delayed(AtomicInteger calls) {
    HttpClient http = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    return (request, timeout, maxBytes) -> {
      calls.incrementAndGet();
      byte[] body = request.body();
      HttpRequest.Builder call =
          HttpRequest.newBuilder(URI.create(request.url()))
              .timeout(timeout)
              .method(
                  request.method(),
                  body == null
                      ? HttpRequest.BodyPublishers.noBody()
                      : HttpRequest.BodyPublishers.ofByteArray(body));
      request.headers().forEach(call::header);
      try {
        Thread.sleep(DELAY_MILLIS);
        HttpResponse<byte[]> response =
            http.send(call.build(), HttpResponse.BodyHandlers.ofByteArray());
        return Reply.of(response.statusCode(), response.headers().map(), response.body());
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException();
      }
    };
  }
}
