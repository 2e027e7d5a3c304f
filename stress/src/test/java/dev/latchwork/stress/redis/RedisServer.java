package dev.latchwork.stress.redis;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latchwork.testing.Threads;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.redisson.Redisson;
import org.redisson.api.RedissonClient;
import org.redisson.config.Config;

/** A Redis of the tests' own, on a free loopback port, that stores nothing on disk. */
public final class RedisServer implements AutoCloseable {
  private static final String HOST = "127.0.0.1";

  /** Another program may take a free port before the server does. */
  private static final int PORTS_TO_TRY = 3;

  /** The binaries in the embedded-redis jar. That for Windows is too old for these tests. */
  private static final Map<String, String> PACKED =
      Map.of(
          "Linux amd64", "6.2.6-v5-linux-amd64",
          "Linux aarch64", "6.2.7-linux-arm64",
          "Mac OS X x86_64", "6.2.6-v5-darwin-amd64",
          "Mac OS X aarch64", "6.2.6-v5-darwin-arm64");

  private final Path folder = Files.createTempDirectory("redis");
  private final Path log = folder.resolve("log");
  private final List<RedissonClient> clients = new ArrayList<>();
  private final Thread onExit = new Thread(this::stop);
  private volatile Process process;
  private int port;

  /** Starts the server, and returns once it is listening. */
  public RedisServer() throws IOException {
    Runtime.getRuntime().addShutdownHook(onExit);
    try {
      Optional<Path> installed = installed();
      Path binary = installed.isPresent() ? installed.get() : unpack();
      for (int tried = 1; !start(binary); tried++) {
        if (tried == PORTS_TO_TRY) {
          throw new IOException(binary + " did not start:\n" + output());
        }
      }
    } catch (Throwable failure) {
      close();
      throw failure;
    }
  }

  private static Optional<Path> installed() {
    return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
        .filter(directory -> !directory.isEmpty())
        .map(directory -> Path.of(directory, "redis-server"))
        .filter(Files::isExecutable)
        .findFirst();
  }

  /** Takes this platform's binary out of the embedded-redis jar. */
  private Path unpack() throws IOException {
    String system = System.getProperty("os.name") + " " + System.getProperty("os.arch");
    String name = "redis-server-" + PACKED.getOrDefault(system, "for " + system);
    try (InputStream packed = RedisServer.class.getResourceAsStream("/" + name)) {
      if (packed == null) {
        throw new IOException("there is no " + name + "; put a redis-server on the PATH");
      }
      Path binary = folder.resolve(name);
      Files.copy(packed, binary);
      if (!binary.toFile().setExecutable(true)) {
        throw new IOException("cannot make " + binary + " executable");
      }
      return binary;
    }
  }

  private boolean start(Path binary) throws IOException {
    try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getAllByName(HOST)[0])) {
      port = probe.getLocalPort();
    }
    Path settings = folder.resolve("redis.conf");
    Files.write(settings, List.of("bind " + HOST, "port " + port, "save \"\"", "appendonly no"));
    process =
        new ProcessBuilder(binary.toString(), settings.toString())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    // Its own word, since a connection might reach some other program.
    Threads.until(() -> !process.isAlive() || output().contains("Ready to accept connections"));
    return process.isAlive();
  }

  private String output() {
    try {
      return Files.readString(log);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  int port() {
    return port;
  }

  /** Returns a client that is shut down with the server. */
  public RedissonClient connect() {
    return connect(config -> {});
  }

  RedissonClient connect(Consumer<Config> settings) {
    RedissonClient client = connect(port, settings);
    clients.add(client);
    return client;
  }

  static RedissonClient connect(int port, Consumer<Config> settings) {
    Config config = new Config().setNettyThreads(2).setThreads(2);
    config
        .useSingleServer()
        .setAddress("redis://" + HOST + ":" + port)
        .setDnsMonitoringInterval(-1)
        .setConnectionMinimumIdleSize(2)
        .setTimeout(30_000);
    settings.accept(config);
    return Redisson.create(config);
  }

  /** Sends a command that Redisson does not offer, and returns the lines of the answer. */
  List<String> send(String command) {
    try (Socket socket = new Socket(InetAddress.getAllByName(HOST)[0], port)) {
      socket.setSoTimeout(30_000);
      socket.getOutputStream().write((command + "\r\nQUIT\r\n").getBytes(UTF_8));
      return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8))
          .lines()
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Kills the server, and leaves its clients to find out. */
  void stop() {
    if (process != null) {
      process.destroyForcibly().onExit().join();
    }
  }

  @Override
  public void close() throws IOException {
    try {
      clients.forEach(RedissonClient::shutdown);
    } finally {
      stop();
      Runtime.getRuntime().removeShutdownHook(onExit);
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(folder);
    }
  }
}
