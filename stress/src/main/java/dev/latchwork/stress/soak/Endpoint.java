package dev.latchwork.stress.soak;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latchwork.stress.service.Reply;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.URI;
import java.net.URISyntaxException;

/** Where a client sends its requests. */
interface Endpoint {
  /**
   * Sends a request, and waits for the reply.
   *
   * @throws IOException if none came
   */
  Reply send(String method, String path, Mishap mishap) throws IOException;

  /** Returns the service on a port of the loopback address. Connections are kept and reused. */
  static Endpoint onLoopback(int port) {
    String host = InetAddress.getLoopbackAddress().getHostAddress();
    return (method, path, mishap) -> {
      HttpURLConnection connection;
      try {
        URI uri = new URI("http", null, host, port, path, null, null);
        connection = (HttpURLConnection) uri.toURL().openConnection(Proxy.NO_PROXY);
      } catch (URISyntaxException e) {
        throw new IllegalArgumentException(e);
      }
      connection.setConnectTimeout(ServerProcess.PATIENCE_SECONDS * 1000);
      connection.setReadTimeout(ServerProcess.PATIENCE_SECONDS * 1000);
      connection.setRequestMethod(method);
      connection.setRequestProperty(Mishap.HEADER, mishap.name());
      int status = connection.getResponseCode();
      try (InputStream body =
          status < 400 ? connection.getInputStream() : connection.getErrorStream()) {
        return new Reply(
            status, body == null ? "" : new String(body.readAllBytes(), UTF_8).strip());
      }
    };
  }
}
