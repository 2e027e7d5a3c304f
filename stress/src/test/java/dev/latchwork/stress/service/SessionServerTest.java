package dev.latchwork.stress.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.testing.Threads;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The example as its reader would use it, with no probe. */
class SessionServerTest {
  private final SessionStore store =
      new SessionStore(2, Duration.ZERO, Locks.adaptive(), Probe.NONE);
  private final Shop shop =
      new Shop(new Shop.Limits(2, 1, 16), Duration.ZERO, Locks.adaptive(), Probe.NONE);
  private final List<String> ended = new CopyOnWriteArrayList<>();
  private SessionServer server;

  @BeforeEach
  void start() throws IOException {
    store.listeners().subscribe(session -> ended.add(session.id()));
    server = new SessionServer(store, shop, Probe.NONE);
  }

  @AfterEach
  void stop() {
    server.close();
    store.close();
    shop.close();
  }

  @Test
  void listensOnLoopbackOnly() {
    assertThat(server.address().getAddress().isLoopbackAddress()).isTrue();
  }

  @Test
  void theLeastRecentlyUsedGuestIsEvicted() throws Exception {
    String first = open();
    String second = open();
    send("POST", "/guests/" + first + "/visit");
    send("GET", "/guests/" + second);

    open();

    assertThat(ended).containsExactly(second);
    assertThat(send("GET", "/guests/" + second).status()).isEqualTo(404);
    assertThat(send("POST", "/guests/" + first + "/visit").text()).isEqualTo("2");
  }

  @Test
  void aMemberKeepsItsVisitsAndIsNotEvicted() throws Exception {
    String member = open();
    send("POST", "/guests/" + member + "/visit");
    send("POST", "/guests/" + member + "/sign-in");
    String eldest = open();
    open();

    assertThat(send("GET", "/count").text()).isEqualTo("3");
    assertThat(send("POST", "/members/" + member + "/visit").text()).isEqualTo("2");

    send("POST", "/members/" + member + "/sign-out");
    assertThat(ended).containsExactly(eldest);
    assertThat(send("GET", "/members/" + member).status()).isEqualTo(404);
  }

  @Test
  void aDeletedSessionEndsOnce() throws Exception {
    String guest = open();
    String member = open();
    send("POST", "/guests/" + member + "/sign-in");

    for (int status : new int[] {200, 404}) {
      assertThat(send("DELETE", "/guests/" + guest).status()).isEqualTo(status);
      assertThat(send("DELETE", "/members/" + member).status()).isEqualTo(status);
    }
    assertThat(ended).containsExactly(guest, member);
  }

  @Test
  void aRequestThatCannotGetTheLockChangesNothing() throws Exception {
    Reply reply = store.withAll(all -> Threads.call(() -> send("POST", "/guests")).join());

    assertThat(reply.status()).isEqualTo(503);
    assertThat(send("GET", "/count").text()).isEqualTo("0");
    assertThat(send("GET", "/locks").text()).contains("guests", "members");
  }

  @Test
  void aPollHearsOfAnEndAndLeavesNoListenerBehind() throws Exception {
    Threads.Running<String> poller =
        Threads.call(
            () -> {
              String id = "";
              while (id.isEmpty()) {
                id = send("GET", "/ended").text();
              }
              return id;
            });
    while (!poller.outcome().isDone()) {
      open();
    }

    assertThat(ended).contains(poller.join());
    assertThat(store.listeners().size()).isEqualTo(1);
  }

  @Test
  void pagesOutliveTheirThemesButNotTheCapacity() throws Exception {
    assertThat(send("GET", "/themes/dark/pages/home").text()).isEqualTo("home in dark");
    assertThat(send("DELETE", "/themes/dark").status()).isEqualTo(200);
    assertThat(shop.pages().cached()).containsExactly("dark/home");

    assertThat(send("GET", "/themes/dark/pages/help").text()).isEqualTo("help in dark");
    assertThat(send("GET", "/themes/light/pages/help").text()).isEqualTo("help in light");
    assertThat(shop.pages().cached()).hasSize(2);
  }

  @Test
  void aPaymentMovesOneCreditAndLeavesNoAccountLocked() throws Exception {
    assertThat(send("POST", "/accounts/Aa/pay/BB").text()).isEqualTo("-1");
    assertThat(send("POST", "/accounts/BB/pay/BB").text()).isEqualTo("1");

    assertThat(send("GET", "/accounts/BB").text()).isEqualTo("1");
    assertThat(send("GET", "/accounts/nobody").text()).isEqualTo("0");
    assertThat(shop.accounts().locked()).isZero();
  }

  @Test
  void aPaymentThatCouldNeverFitInTheJournalChangesNothing() throws Exception {
    assertThat(send("POST", "/accounts/a/pay/" + "b".repeat(16)).status()).isEqualTo(400);
    assertThat(send("GET", "/accounts/a").text()).isEqualTo("0");
  }

  @Test
  void badInputIsRefused() throws Exception {
    assertThat(send("PUT", "/guests/a/b"))
        .isEqualTo(new Reply(400, "there is no route for PUT /guests/a/b"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new SessionStore(0, Duration.ZERO, Locks.adaptive(), Probe.NONE));
  }

  private String open() throws Exception {
    return send("POST", "/guests").text();
  }

  private Reply send(String method, String path) throws Exception {
    String host = server.address().getAddress().getHostAddress();
    URI uri = new URI("http", null, host, server.address().getPort(), path, null, null);
    HttpURLConnection connection = (HttpURLConnection) uri.toURL().openConnection(Proxy.NO_PROXY);
    connection.setRequestMethod(method);
    int status = connection.getResponseCode();
    try (InputStream in =
        status < 400 ? connection.getInputStream() : connection.getErrorStream()) {
      return new Reply(status, new String(in.readAllBytes(), UTF_8).strip());
    }
  }
}
