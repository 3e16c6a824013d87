package org.bed.knime.core.model.external;

import java.io.IOException;
import java.net.ConnectException;
import java.net.SocketTimeoutException;
import java.util.Set;
import java.util.concurrent.Semaphore;
import javax.net.ssl.SSLException;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;

/** HTTP to one server: a bounded number of open requests, and retries. */
final class HttpConnection {

  /** The statuses by which HTTP asks for another try. */
  private static final Set<Integer> BUSY = Set.of(408, 429, 502, 503, 504);

  /** Pauses double from a moment up to the time that a server needs to restart. */
  private static final long FIRST_PAUSE_MILLIS = 200;

  private static final long LONGEST_PAUSE_MILLIS = 30_000;

  private final Endpoint endpoint;
  private final Spending spending;
  private final Semaphore slots;

  HttpConnection(Endpoint endpoint, Spending spending) {
    this.spending = spending;
    this.endpoint = endpoint;
    this.slots = new Semaphore(endpoint.concurrency(), true);
  }

  /** The server's reply, of any status but those that ask for another try. */
  Reply ask(Request request) throws InterruptedException {
    slots.acquire();
    try {
      for (int retry = 0; ; retry++) {
        String trouble;
        try {
          long start = System.nanoTime();
          Reply reply = new Exchange(endpoint, request).reply();
          if (request.numbers() > 0 && reply.status() == Reply.OK) {
            spending.replied(System.nanoTime() - start);
          }
          if (!BUSY.contains(reply.status())) {
            return reply;
          }
          trouble = "is not ready: it sent " + reply.describe() + ". Check its log and its workers";
        } catch (IOException failure) {
          trouble = describe(failure, request);
        }
        if (retry == endpoint.retries()) {
          throw endpoint.fault(
              trouble + (retry == 0 ? "." : " (tried " + (retry + 1) + " times)."));
        }
        pause(retry);
      }
    } finally {
      slots.release();
    }
  }

  /** The fault of a reply that is not what was expected. */
  BadInputException unexpected(Request request, Reply reply, String expected) {
    return endpoint.fault(
        "answered "
            + request.path()
            + " with "
            + reply.describe()
            + ", but "
            + expected
            + " was expected. Check that url names a UM-Bridge server, and read its log.");
  }

  private String describe(IOException failure, Request request) {
    if (failure instanceof ConnectException) {
      return "cannot be reached. Check that it is running, and that url is right";
    }
    if (failure instanceof SocketTimeoutException) {
      return "did not answer "
          + request.path()
          + " within "
          + Numbers.brief(endpoint.timeout().toNanos() / 1e9)
          + " s. Raise timeout, or lower concurrency if requests queue at the server";
    }
    String cause = " (" + Names.quote(String.valueOf(failure.getMessage())) + "). ";
    return failure instanceof SSLException
        ? "gave no secure connection" + cause + "Check its certificate, and whether it speaks https"
        : "broke off "
            + request.path()
            + cause
            + "Check that it is still running, and read its log";
  }

  /** Waits before a request is sent again, for longer each time. */
  static void pause(int retry) throws InterruptedException {
    Thread.sleep(Math.min(LONGEST_PAUSE_MILLIS, FIRST_PAUSE_MILLIS << retry));
  }
}
