package org.bed.knime.core.model.external;

import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Semaphore;
import javax.net.ssl.SSLException;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.jspecify.annotations.Nullable;

/** HTTP to one server: a bounded number of open requests, time-outs, retries and a size limit. */
final class HttpConnection {

  /** The statuses by which HTTP asks for another try. */
  private static final Set<Integer> BUSY = Set.of(408, 429, 502, 503, 504);

  /** A host that is silent for so long is not there, however long its runs take. */
  private static final Duration LONGEST_CONNECT = Duration.ofSeconds(20);

  /** Pauses double from a moment up to the time that a server needs to restart. */
  private static final long FIRST_PAUSE_MILLIS = 200;

  private static final long LONGEST_PAUSE_MILLIS = 30_000;

  /** Room for an error page, and for each number written in full with generous spacing. */
  private static final long REPLY_BYTES = 1 << 20;

  private static final long REPLY_BYTES_PER_NUMBER = 64;

  private final Endpoint endpoint;
  private final Semaphore slots;
  private @Nullable HttpClient client;

  HttpConnection(Endpoint endpoint) {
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
          Reply reply = send(request);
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
        Thread.sleep(Math.min(LONGEST_PAUSE_MILLIS, FIRST_PAUSE_MILLIS << retry));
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

  /** Lets the client go; it closes its connections once it is collected. */
  synchronized void close() {
    client = null;
  }

  private Reply send(Request request) throws IOException, InterruptedException {
    HttpRequest.Builder http =
        HttpRequest.newBuilder(URI.create(endpoint.url() + request.path()))
            .timeout(endpoint.timeout());
    if (!request.body().isEmpty()) {
      http.header("Content-Type", "application/json")
          .POST(HttpRequest.BodyPublishers.ofString(request.body()));
    }
    HttpClient sender = client();
    long mostBytes = REPLY_BYTES + REPLY_BYTES_PER_NUMBER * request.numbers();
    long deadline = System.nanoTime() + endpoint.timeout().toNanos();
    HttpResponse<Optional<String>> response;
    try {
      response = sender.send(http.build(), headers -> new LimitedBody(mostBytes, deadline));
    } catch (IllegalArgumentException malformedHeader) {
      throw new IOException(malformedHeader);
    }
    if (response.statusCode() / 100 == 3) {
      String target = Names.quote(response.headers().firstValue("Location").orElse(""));
      throw endpoint.fault(
          "redirects to "
              + target
              + ", and redirects are not followed. Set url to the server itself.");
    }
    if (response.body().isEmpty()) {
      throw endpoint.fault(
          String.format(
              Locale.ROOT,
              "answered %s with more than the limit of %,d bytes. Check that url names a UM-Bridge"
                  + " server whose model returns one number for each measurement.",
              request.path(),
              mostBytes));
    }
    String text = response.body().get();
    return new Reply(response.statusCode(), text, Json.parse(text));
  }

  private String describe(IOException failure, Request request) {
    if (failure instanceof ConnectException || failure instanceof HttpConnectTimeoutException) {
      return "cannot be reached. Check that it is running, and that url is right";
    }
    if (failure instanceof HttpTimeoutException) {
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

  private synchronized HttpClient client() {
    if (client == null) {
      client =
          HttpClient.newBuilder()
              .version(HttpClient.Version.HTTP_1_1)
              .followRedirects(HttpClient.Redirect.NEVER)
              .connectTimeout(LONGEST_CONNECT)
              .build();
    }
    return client;
  }
}
