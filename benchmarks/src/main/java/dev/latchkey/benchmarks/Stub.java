package dev.latchkey.benchmarks;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;

/** A provider on a bare socket, so that nearly all of the measured time is the client's. */
final class Stub implements AutoCloseable {
  private static final byte[] TOKEN =
      reply(
          "{\"access_token\":\"2YotnFZFEjr1zCsicMWpAA\",\"token_type\":\"Bearer\",\"expires_in\":3600,\"refresh_token\":\"tGzv3JOkF0XG5Qx2TlKWIA\",\"scope\":\"profile\"}");
  private static final byte[] USER =
      reply(
          "{\"id\":90000042,\"name\":\"Ada Ng\",\"email\":\"ada@example.com\",\"picture\":\"https://img.example/42\",\"locale\":\"en\"}");

  private final ServerSocket server = new ServerSocket(0, 4096, InetAddress.getLoopbackAddress());
  private final byte[] keys;

  Stub(String jwks) throws IOException {
    keys = reply(jwks);
    daemon(
        () -> {
          while (true) {
            Socket socket = server.accept();
            daemon(() -> serve(socket));
          }
        });
  }

  String url() {
    return "http://127.0.0.1:" + server.getLocalPort();
  }

  @Override
  public void close() throws IOException {
    server.close();
  }

  private void serve(Socket socket) throws IOException {
    try (socket) {
      socket.setTcpNoDelay(true);
      InputStream in = new BufferedInputStream(socket.getInputStream());
      for (String first = line(in); !first.isEmpty(); first = line(in)) {
        long length = 0;
        for (String header = line(in); !header.isEmpty(); header = line(in)) {
          if (header.regionMatches(true, 0, "Content-Length:", 0, 15)) {
            length = Long.parseLong(header.substring(15).strip());
          } else if (header.equalsIgnoreCase("Transfer-Encoding: chunked")) {
            length = -1;
          }
        }
        skipBody(in, length);
        socket
            .getOutputStream()
            .write(first.startsWith("POST") ? TOKEN : first.contains("/keys") ? keys : USER);
      }
    }
  }

  private static void skipBody(InputStream in, long length) throws IOException {
    if (length >= 0) {
      in.skipNBytes(length);
      return;
    }
    long chunk;
    do {
      chunk = Long.parseLong(line(in), 16);
      in.skipNBytes(chunk + 2);
    } while (chunk > 0);
  }

  private static String line(InputStream in) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int c = in.read(); c != '\n' && c != -1; c = in.read()) {
      if (c != '\r') {
        line.append((char) c);
      }
    }
    return line.toString();
  }

  private static byte[] reply(String json) {
    return ("HTTP/1.1 200 OK\r\nContent-Type: application/json\r\nContent-Length: "
            + json.length()
            + "\r\n\r\n"
            + json)
        .getBytes(US_ASCII);
  }

  private interface Work {
    void run() throws IOException;
  }

  private static void daemon(Work work) {
    Thread thread =
        new Thread(
            () -> {
              try {
                work.run();
              } catch (IOException closed) {
                // The client or the stub has shut down.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }
}
