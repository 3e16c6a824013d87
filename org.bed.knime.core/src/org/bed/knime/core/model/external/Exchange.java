package org.bed.knime.core.model.external;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Authenticator;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.support.Names;
import org.jspecify.annotations.Nullable;

/**
 * One request on a connection of its own. UM-Bridge's C++ server, and the balancer that is built on
 * it, hold a thread for each idle connection, so keeping one alive stalls other requests. {@code
 * java.net.http} cannot be told to close them.
 */
final class Exchange {
  /** A host that is silent for so long is not there, however long its runs take. */
  private static final int LONGEST_CONNECT_MILLIS = 20_000;

  /** Room for an error page, and for each number written in full with generous spacing. */
  private static final int REPLY_BYTES = 1 << 20;

  private static final int REPLY_BYTES_PER_NUMBER = 64;

  /** Gives a proxy the password that KNIME or Java's properties hold, and a server none. */
  private static final class ProxyPassword extends Authenticator {
    @Override
    protected @Nullable PasswordAuthentication getPasswordAuthentication() {
      if (getRequestorType() != RequestorType.PROXY) {
        return null;
      }
      String user = System.getProperty("http.proxyUser");
      return user != null
          ? new PasswordAuthentication(
              user, System.getProperty("http.proxyPassword", "").toCharArray())
          : requestPasswordAuthentication(
              getRequestingHost(),
              getRequestingSite(),
              getRequestingPort(),
              getRequestingProtocol(),
              getRequestingPrompt(),
              getRequestingScheme(),
              getRequestingURL(),
              getRequestorType());
    }
  }

  private static final Authenticator PASSWORD = new ProxyPassword();

  private final Endpoint endpoint;
  private final Request request;
  private final HttpURLConnection http;

  Exchange(Endpoint endpoint, Request request) throws IOException {
    this.endpoint = endpoint;
    this.request = request;
    http = (HttpURLConnection) URI.create(endpoint.url() + request.path()).toURL().openConnection();
    http.setInstanceFollowRedirects(false);
    // Java pools a connection unless the reply says "close" too, and then trips over it when it has
    // been closed. It never shares one between authenticators. A buffered request recovers by
    // itself.
    http.setAuthenticator(isProxied() ? PASSWORD : new ProxyPassword());
    http.setConnectTimeout(LONGEST_CONNECT_MILLIS);
    http.setReadTimeout((int) Math.min(Integer.MAX_VALUE, endpoint.timeout().toMillis()));
    http.setRequestProperty("Connection", "close");
    http.setRequestProperty("Accept", "application/json");
  }

  /**
   * The reply, within the endpoint's time-out. A socket ignores interrupts, so another thread
   * waits.
   */
  Reply reply() throws IOException, InterruptedException {
    Future<Reply> reply = RequestThreads.POOL.submit(this::talk);
    try {
      return reply.get(endpoint.timeout().toNanos(), TimeUnit.NANOSECONDS);
    } catch (TimeoutException late) {
      throw new SocketTimeoutException();
    } catch (ExecutionException failed) {
      if (failed.getCause() instanceof BadInputException fault) {
        throw fault;
      }
      throw failed.getCause() instanceof IOException cause
          ? cause
          : new IOException(failed.getCause());
    } finally {
      if (!reply.isDone()) {
        RequestThreads.POOL.execute(http::disconnect);
      }
    }
  }

  private Reply talk() throws IOException {
    try {
      byte[] body = request.body().getBytes(StandardCharsets.UTF_8);
      if (body.length > 0) {
        http.setDoOutput(true);
        http.setRequestProperty("Content-Type", "application/json");
        // Java silently repeats a buffered request that breaks off, but needs it for a password.
        if (!isProxied()) {
          http.setFixedLengthStreamingMode(body.length);
        }
      }
      connect();
      if (body.length > 0) {
        try (OutputStream out = http.getOutputStream()) {
          out.write(body);
        }
      }
      return read(http.getResponseCode());
    } finally {
      http.disconnect();
    }
  }

  private boolean isProxied() {
    ProxySelector selector = ProxySelector.getDefault();
    return selector != null
        && selector.select(URI.create(endpoint.url())).stream()
            .anyMatch(proxy -> proxy.type() == Proxy.Type.HTTP);
  }

  private void connect() throws IOException {
    try {
      http.connect();
    } catch (SocketTimeoutException | UnknownHostException absent) {
      throw new ConnectException(absent.toString());
    } catch (IOException failure) {
      // A tunnel for https reports its proxy's status in words alone.
      if (String.valueOf(failure.getMessage()).matches("Unable to tunnel.* 407.*")) {
        throw passwordWanted();
      }
      throw failure;
    }
  }

  private Reply read(int status) throws IOException {
    if (status == HttpURLConnection.HTTP_PROXY_AUTH) {
      throw passwordWanted();
    }
    if (status / 100 == 3) {
      throw endpoint.fault(
          "redirects to "
              + Names.quote(header("Location"))
              + ", and redirects are not followed. Set url to the server itself.");
    }
    int most = REPLY_BYTES + REPLY_BYTES_PER_NUMBER * request.numbers();
    byte[] bytes;
    try (InputStream in = status < 400 ? http.getInputStream() : http.getErrorStream()) {
      bytes = in == null ? new byte[0] : in.readNBytes(most + 1);
    }
    if (bytes.length > most) {
      throw endpoint.fault(
          String.format(
              Locale.ROOT,
              "answered %s with more than the limit of %,d bytes. Check that url names a UM-Bridge"
                  + " server whose model returns one number for each measurement.",
              request.path(),
              most));
    }
    if (status == Reply.OK && bytes.length < http.getContentLengthLong()) {
      throw new IOException("the reply was cut short");
    }
    // The C++ server sends an exception's text in a header.
    String text =
        bytes.length == 0 ? header("EXCEPTION_WHAT") : new String(bytes, StandardCharsets.UTF_8);
    return new Reply(status, text, Json.parse(text));
  }

  private String header(String name) {
    return Objects.toString(http.getHeaderField(name), "");
  }

  private BadInputException passwordWanted() {
    return endpoint.fault(
        "is behind a proxy that wants a password, and none was accepted. Enter it in KNIME's network"
            + " preferences, or in Java's properties http.proxyUser and http.proxyPassword; or list"
            + " the server among the hosts that bypass the proxy.");
  }
}
