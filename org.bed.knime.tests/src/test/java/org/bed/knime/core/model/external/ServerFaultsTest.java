package org.bed.knime.core.model.external;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.Authenticator;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.ProxySelector;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A server that dies, hangs or talks nonsense gives an error of one line. */
class ServerFaultsTest extends ServerFixture {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          /Info        | 404 | <html>Not here</html>                       | protocol version 1.0
          /Info        | 200 | {"protocolVersion": 2, "models": []}        | protocol version 1.0
          /Info        | 200 | {"protocolVersion": "1.0", "models": ["f"]} | one that it has: "f"
          /ModelInfo   | 200 | {"support": {"Evaluate": false}}            | support for Evaluate
          /InputSizes  | 500 | Server got itself in trouble                | a list of sizes
          /InputSizes  | 200 | {"inputSizes": [2, 3.5]}                    | a list of sizes
          /InputSizes  | 200 | {"inputSizes": [4, 2]}                      | would be sent [2, 4]
          /OutputSizes | 200 | {"outputSizes": [1, 1]}                     | return one vector
          /OutputSizes | 200 | {"outputSizes": [0]}                        | return one vector
          /OutputSizes | 200 | {"outputSizes": [1e18]}                     | the limit is 100,000
          /Evaluate    | 200 | ''                                          | output of length 2
          /Evaluate    | 200 | {"output": [[1, 2]                          | output of length 2
          /Evaluate    | 200 | {"output": [[1, 2]]} and more               | output of length 2
          /Evaluate    | 200 | {"output": [[1, 2, 3]]}                     | output of length 2
          /Evaluate    | 200 | {"output": [[1, 2], [3, 4]]}                | output of length 2
          /Evaluate    | 200 | {"output": [1, 2]}                          | output of length 2
          /Evaluate    | 200 | {"output": [[1, "2"]]}                      | output of length 2
          /Evaluate    | 400 | {"error": {"message": "Too long"}}          | status 400 and "Too long"
          """)
  void nonsenseIsRefusedAtOnce(String path, int status, String reply, String words) {
    server.interference.put(path, exchange -> TestServer.send(exchange, status, reply));
    assertRefused(words, this::predictOne);
    assertEquals(1, server.bodies(path).size());
  }

  @Test
  void aStoppedServerCannotBeReached() {
    server.close();
    assertRefused(server.url() + " cannot be reached", () -> predictOne("retries", "0"));
  }

  @Test
  void retriesAreLimited() {
    server.interference.put(EVALUATE, exchange -> true);
    assertRefused("broke off /Evaluate", () -> predictOne("retries", "1"));
    assertEquals(2, evaluations());
  }

  @Test
  void aPassingFaultIsRiddenOut() {
    server.interference.put(
        EVALUATE,
        exchange ->
            evaluations() == 1 || (evaluations() == 2 && TestServer.send(exchange, 503, "busy")));
    predictOne();
    assertEquals(3, evaluations());
  }

  @Test
  void aJobThatDiedIsRunAgainOnAFreshConnection() {
    Set<Integer> ports = ConcurrentHashMap.newKeySet();
    server.interference.put(
        EVALUATE,
        exchange ->
            ports.add(exchange.getRemoteAddress().getPort())
                && evaluations() < 3
                && TestServer.send(exchange, 500, ""));
    predictOne();
    assertEquals(3, ports.size());
  }

  @Test
  void anExceptionsTextIsReadFromItsHeader() {
    server.interference.put(
        "/InputSizes",
        exchange -> {
          exchange.getResponseHeaders().add("EXCEPTION_WHAT", "no such mesh");
          return TestServer.send(exchange, 500, "");
        });
    assertRefused("no such mesh", this::predictOne);
  }

  /** The test server plays a proxy in front of itself. */
  @Test
  void aProxyIsGivenItsPassword() {
    String wanted =
        "Basic " + Base64.getEncoder().encodeToString("user:word".getBytes(StandardCharsets.UTF_8));
    server.interference.put(
        EVALUATE,
        exchange -> {
          exchange.getResponseHeaders().add("Proxy-Authenticate", "Basic realm=\"office\"");
          return !wanted.equals(exchange.getRequestHeaders().getFirst("Proxy-Authorization"))
              && TestServer.send(exchange, 407, "");
        });
    ProxySelector usual = ProxySelector.getDefault();
    ProxySelector.setDefault(
        ProxySelector.of(new InetSocketAddress("127.0.0.1", URI.create(server.url()).getPort())));
    try {
      assertRefused("a proxy that wants a password", this::predictOne);
      Authenticator.setDefault(
          new Authenticator() {
            @Override
            protected PasswordAuthentication getPasswordAuthentication() {
              return new PasswordAuthentication("user", "word".toCharArray());
            }
          });
      predictOne();
    } finally {
      ProxySelector.setDefault(usual);
      Authenticator.setDefault(null);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aHangingServerTimesOut(boolean afterTheHeaders) {
    server.interference.put(
        "/Info",
        exchange -> {
          if (afterTheHeaders) {
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write('{');
            exchange.getResponseBody().flush();
          }
          new CountDownLatch(1).await();
          return true;
        });
    assertRefused("within 0.5 s", () -> predictOne("timeout", "0.5", "retries", "0"));
  }

  @Test
  void anEndlessReplyIsCutOff() {
    server.interference.put(
        EVALUATE,
        exchange -> {
          exchange.sendResponseHeaders(200, 0);
          while (true) {
            exchange.getResponseBody().write(new byte[1 << 16]);
          }
        });
    assertRefused("more than the limit of 1,048,704 bytes", this::predictOne);
  }

  @Test
  void deepNestingIsNonsense() {
    String reply = "{\"output\": " + "[".repeat(500_000);
    server.interference.put(EVALUATE, exchange -> TestServer.send(exchange, 200, reply));
    assertRefused("output of length 2", this::predictOne);
  }

  @Test
  void redirectsAreNotFollowed() {
    server.interference.put(
        EVALUATE,
        exchange -> {
          exchange.getResponseHeaders().add("Location", server.url() + "/Elsewhere");
          return TestServer.send(exchange, 307, "");
        });
    assertRefused("redirects are not followed", this::predictOne);
    assertEquals(List.of(), server.bodies("/Elsewhere"));
  }

  @Test
  void everySpellingOfANumberThatIsNotFiniteIsRead() {
    Json reply = Json.parse("{\"output\": [nan, -inf,inf, None, null, NaN, -Infinity, 1e-05, 2] }");
    double[] numbers = reply.field("output").numbers().orElseThrow();
    for (int at = 0; at < 7; at++) {
      assertTrue(Double.isNaN(numbers[at]) || Double.isInfinite(numbers[at]));
    }
    assertArrayEquals(new double[] {1e-5, 2}, new double[] {numbers[7], numbers[8]});
  }

  @Test
  void damagedRepliesNeverThrow() {
    SplittableRandom random = new SplittableRandom(5);
    String letters = "{}[],:\"\\-+.e019 nu\0";
    int read = 0;
    for (int trial = 0; trial < 10_000; trial++) {
      StringBuilder text =
          new StringBuilder("{\"output\": [1.5, nan, -2e3], \"more\": {\"a\": true}}");
      int at = random.nextInt(text.length());
      char letter = letters.charAt(random.nextInt(letters.length()));
      text.replace(at, at + random.nextInt(4), String.valueOf(letter));
      read += Json.parse(text.toString()).field("output").numbers().isPresent() ? 1 : 0;
    }
    assertTrue(read > 500 && read < 5000, read + " were read");
  }
}
