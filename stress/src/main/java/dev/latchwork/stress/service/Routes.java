package dev.latchwork.stress.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import dev.latchwork.concurrent.diagnostics.Diagnostics;
import dev.latchwork.concurrent.queue.ClosableQueue;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeoutException;

/** Turns requests into calls on the store and the shop, and their results into replies. */
final class Routes implements HttpHandler {
  /** Short, because a waiting request occupies a worker. */
  private static final long POLL_MILLIS = 20;

  private final SessionStore store;
  private final Shop shop;
  private final Probe probe;

  Routes(SessionStore store, Shop shop, Probe probe) {
    this.store = store;
    this.shop = shop;
    this.probe = probe;
  }

  @Override
  public void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Reply reply = replyTo(exchange);
      byte[] body = (reply.text() + "\n").getBytes(UTF_8);
      exchange.getResponseHeaders().set("Content-Type", "text/plain; charset=utf-8");
      exchange.sendResponseHeaders(reply.status(), body.length);
      exchange.getResponseBody().write(body);
    }
  }

  private Reply replyTo(HttpExchange request) {
    try {
      return probe.answer(
          request, () -> route(request.getRequestMethod(), request.getRequestURI().getPath()));
    } catch (TimeoutException | InterruptedException gaveUp) {
      // The interrupt is not restored: it would close the connection before the reply is written.
      return new Reply(503, "busy, and nothing has changed; try again");
    } catch (Exception failure) {
      probe.failed(failure);
      return new Reply(500, "the request failed, and may have taken effect");
    }
  }

  private Reply route(String method, String path) throws InterruptedException, TimeoutException {
    String[] segments = path.split("/", -1);
    String id = takeId(segments, 2);
    String second = takeId(segments, 4);
    return switch (method + " " + String.join("/", segments)) {
      case "POST /guests" -> Reply.ok(store.open().id());
      case "GET /guests/ID" -> Reply.of(store.guest(id).map(Session::id));
      case "GET /members/ID" -> Reply.of(store.member(id).map(Session::id));
      case "POST /guests/ID/visit" -> Reply.of(store.visitGuest(id));
      case "POST /members/ID/visit" -> Reply.of(store.visitMember(id));
      case "POST /guests/ID/sign-in" -> Reply.of(store.signIn(id).map(Session::id));
      case "POST /members/ID/sign-out" -> Reply.of(store.signOut(id).map(Session::id));
      case "DELETE /guests/ID" -> store.deleteGuest(id) ? Reply.ok(id) : Reply.NO_SESSION;
      case "DELETE /members/ID" -> store.deleteMember(id) ? Reply.ok(id) : Reply.NO_SESSION;
      case "GET /themes/ID/pages/ID" -> Reply.ok(shop.pages().page(id, second));
      case "DELETE /themes/ID" -> {
        shop.pages().dropTheme(id);
        yield Reply.ok(id);
      }
      case "GET /accounts/ID" -> Reply.ok(shop.accounts().balance(id));
      case "POST /accounts/ID/pay/ID" -> pay(new Payment(id, second));
      case "GET /count" -> Reply.ok(store.withAll(List::size));
      case "GET /ended" -> Reply.ok(nextToEnd());
      case "GET /locks" -> Reply.ok(Diagnostics.report());
      default -> new Reply(400, "there is no route for " + method + " " + path);
    };
  }

  private Reply pay(Payment payment) throws InterruptedException {
    try {
      return Reply.ok(shop.accounts().pay(payment));
    } catch (IllegalArgumentException tooLong) {
      return new Reply(400, "the names do not fit in the journal: " + tooLong.getMessage());
    }
  }

  /** Returns a segment, or nothing if the path is shorter, and leaves ID in its place. */
  private static String takeId(String[] segments, int index) {
    if (index >= segments.length) {
      return "";
    }
    String id = segments[index];
    segments[index] = "ID";
    return id;
  }

  /** Returns the id of the next session to end, or nothing if none does soon. */
  @SuppressWarnings("try") // The subscription is there only to be closed.
  private String nextToEnd() throws InterruptedException {
    ClosableQueue<Session> inbox = new ClosableQueue<>(1);
    try (Listeners.Subscription subscription = store.listeners().subscribe(inbox::offer)) {
      Session ended = inbox.poll(POLL_MILLIS, MILLISECONDS);
      return ended == null ? "" : ended.id();
    }
  }
}
