package org.bed.knime.benchmarks.emulator;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A UM-Bridge server on loopback that counts its evaluations. */
final class LoopbackServer implements AutoCloseable {
  private static final Pattern ROWS = Pattern.compile("\"measurements\":(\\d+)");

  final AtomicInteger evaluations = new AtomicInteger();
  private final HttpServer server;

  /**
   * Starts it.
   *
   * @param inputSizes by the rows that the client asks for, which are 0 if it picks from outputs
   * @param model the outputs for all inputs, joined
   */
  LoopbackServer(
      IntFunction<List<Integer>> inputSizes,
      IntUnaryOperator outputSize,
      UnaryOperator<double[]> model)
      throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          String body =
              new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
          Matcher asked = ROWS.matcher(body);
          int rows = asked.find() ? Integer.parseInt(asked.group(1)) : 0;
          send(
              exchange,
              switch (exchange.getRequestURI().getPath()) {
                case "/Info" -> "\"protocolVersion\": 1.0, \"models\": [\"forward\"]";
                case "/ModelInfo" -> "\"support\": {\"Evaluate\": true}";
                case "/InputSizes" -> "\"inputSizes\": " + inputSizes.apply(rows);
                case "/OutputSizes" -> "\"outputSizes\": [" + outputSize.applyAsInt(rows) + "]";
                default -> "\"output\": [" + Arrays.toString(model.apply(input(body))) + "]";
              });
        });
    server.start();
  }

  String url() {
    return "http://localhost:" + server.getAddress().getPort();
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private double[] input(String body) {
    evaluations.incrementAndGet();
    String numbers = body.substring(body.indexOf("[[")).replaceAll("[\\[\\]}]", "");
    return Arrays.stream(numbers.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  private static void send(HttpExchange exchange, String fields) throws IOException {
    try (exchange) {
      byte[] bytes = ("{" + fields + "}").getBytes(StandardCharsets.UTF_8);
      exchange.sendResponseHeaders(200, bytes.length);
      exchange.getResponseBody().write(bytes);
    }
  }
}
