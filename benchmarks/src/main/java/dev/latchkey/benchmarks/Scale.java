package dev.latchkey.benchmarks;

import dev.latchkey.Latchkey;
import dev.latchkey.OAuthClient;
import dev.latchkey.Stores;
import dev.latchkey.store.redis.RedisStore;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import redis.clients.jedis.Jedis;
import redis.embedded.RedisServer;

/** Time and heap as tenants and sessions grow tenfold, and what a web request asks of Redis. */
final class Scale {
  private static final int VISITS = 10_000;

  private Scale() {}

  static void measure() throws Exception {
    System.out.printf("%nScale%n");
    try (Stub stub = new Stub("{}")) {
      tenants(stub, 20_000);
      for (int count : List.of(1_000, 10_000)) {
        System.out.println(tenants(stub, count));
      }
      sessions(stub, 20_000);
      for (int count : List.of(10_000, 100_000)) {
        System.out.println(sessions(stub, count));
      }
      redis(stub);
    }
  }

  private static String tenants(Stub stub, int count) {
    try (Latchkey latchkey = Latchkey.builder().build()) {
      long heap = usedHeap();
      List<Double> building = new ArrayList<>();
      List<OAuthClient> clients = List.of();
      for (int round = 0; round < 9; round++) {
        long start = System.nanoTime();
        clients =
            IntStream.range(0, count)
                .mapToObj(
                    i ->
                        latchkey.newClient(
                            "tenant" + i, LatchkeyLogin.settings(stub.url() + "/t" + i)))
                .toList();
        building.add((System.nanoTime() - start) / 1e6);
      }
      double megabytes = (usedHeap() - heap) / 1e6;
      long start = System.nanoTime();
      clients.forEach(client -> new LatchkeyLogin(client).call());
      return "  %,7d tenants:  built in %.0f ms, %.1f MB; one login each in %.0f ms"
          .formatted(
              count, Spread.of(building).median(), megabytes, (System.nanoTime() - start) / 1e6);
    }
  }

  private static String sessions(Stub stub, int count) throws Exception {
    WebApp app = new WebApp(stub.url(), Stores.memory(4 * count));
    try {
      List<String> cookies = new ArrayList<>();
      long heap = usedHeap();
      long start = System.nanoTime();
      for (int i = 0; i < count; i++) {
        cookies.add(app.signIn());
      }
      double seconds = (System.nanoTime() - start) / 1e9;
      double megabytes = (usedHeap() - heap) / 1e6;
      start = System.nanoTime();
      for (int i = 0; i < VISITS; i++) {
        app.visit(cookies.get(ThreadLocalRandom.current().nextInt(count)));
      }
      return "  %,7d sessions: begun in %.1f s, %.0f MB; then %.0f us a page"
          .formatted(count, seconds, megabytes, (System.nanoTime() - start) / 1e3 / VISITS);
    } finally {
      app.stop();
    }
  }

  private static void redis(Stub stub) throws Exception {
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    RedisServer server =
        RedisServer.newRedisServer().port(port).bind("127.0.0.1").setting("save \"\"").build();
    server.start();
    try (RedisStore store = RedisStore.of("redis://127.0.0.1:" + port);
        Jedis observer = new Jedis("127.0.0.1", port)) {
      WebApp app = new WebApp(stub.url(), store);
      String cookie = app.signIn();
      observer.configResetStat();
      for (int i = 0; i < VISITS; i++) {
        app.visit(cookie);
      }
      app.stop();
      Matcher commands =
          Pattern.compile("total_commands_processed:([0-9]+)").matcher(observer.info("stats"));
      System.out.printf(
          "  Redis commands for each signed-in request: %.2f%n",
          commands.find() ? Long.parseLong(commands.group(1)) / (double) VISITS : Double.NaN);
    } finally {
      server.stop();
    }
  }

  private static long usedHeap() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
