package org.bed.knime.core.model.external;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.model.ExternalKind;
import org.bed.knime.core.step.model.ModelContext;
import org.hipparchus.analysis.differentiation.Gradient;

/**
 * A UM-Bridge server on loopback for a·exp(−b·x) + b·y², with parameters a, b and variables x, y.
 * Like the reference server it checks sizes, prints NaN as nan, and answers an exception in plain
 * text. The model throws for a below −100, and gives NaN for a negative b or x.
 */
public final class TestServer implements AutoCloseable {
  static {
    // Otherwise each reply waits 40 ms for an acknowledgement.
    System.setProperty("sun.net.httpserver.nodelay", "true");
  }

  /** Runs before the usual answer, and tells whether it has dealt with the request. */
  @FunctionalInterface
  interface Interference {
    boolean handle(HttpExchange exchange) throws IOException, InterruptedException;
  }

  /** The number of rows is free if {@code fixedRows} is 0. */
  record Form(int fixedRows, boolean oneVector, boolean gradient, boolean jacobian) {
    static final Form PLAIN = new Form(0, false, false, false);
  }

  record Received(String path, String body) {}

  /** The request that an interference is handling. */
  static final ThreadLocal<Json> REQUEST = new ThreadLocal<>();

  final List<Received> received = Collections.synchronizedList(new ArrayList<>());
  final Map<String, Interference> interference = new ConcurrentHashMap<>();

  private final Form form;
  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();

  /** A server without derivatives, for any number of rows. */
  public TestServer() {
    this(Form.PLAIN);
  }

  TestServer(Form form) {
    this.form = form;
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 200);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    server.setExecutor(threads);
    server.createContext("/", this::handle);
    server.start();
  }

  public String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  /** A model of this server, with x limited to 0 to 2 and more settings as keys and values. */
  ForwardModel model(String... settings) {
    Map<String, double[]> limits = Map.of("x", new double[] {0, 2});
    return model(new ModelContext("model", List.of("a", "b"), List.of("x", "y"), limits), settings);
  }

  ForwardModel model(ModelContext context, String... settings) {
    Map<String, String> given = new HashMap<>(Map.of("url", url()));
    for (int at = 0; at < settings.length; at += 2) {
      given.put(settings[at], settings[at + 1]);
    }
    ExternalKind kind = new ExternalKind();
    Settings checked = Settings.of(kind.settings(), given);
    kind.check(checked, context.place());
    return kind.create(checked, context);
  }

  List<String> bodies(String path) {
    return List.copyOf(received).stream()
        .filter(one -> one.path().equals(path))
        .map(Received::body)
        .toList();
  }

  static boolean send(HttpExchange exchange, int status, String text) throws IOException {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    exchange.sendResponseHeaders(status, bytes.length == 0 ? -1 : bytes.length);
    exchange.getResponseBody().write(bytes);
    return true;
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      String path = exchange.getRequestURI().getPath();
      String body = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
      received.add(new Received(path, body));
      REQUEST.set(Json.parse(body));
      if (!interference.getOrDefault(path, any -> false).handle(exchange)) {
        answer(exchange, path, REQUEST.get());
      }
    } catch (InterruptedException closing) {
      Thread.currentThread().interrupt();
    }
  }

  private void answer(HttpExchange exchange, String path, Json request) throws IOException {
    if (path.equals("/Info")) {
      send(exchange, 200, "{\"protocolVersion\": 1.0, \"models\": [\"forward\"]}");
      return;
    }
    if (path.equals("/ModelInfo")) {
      String support =
          "{\"support\": {\"Evaluate\": true, \"Gradient\": %b, \"ApplyJacobian\": %b}}";
      send(exchange, 200, support.formatted(form.gradient(), form.jacobian()));
      return;
    }
    int asked = number(request.field("config").field("measurements"));
    int rows = form.fixedRows() > 0 ? form.fixedRows() : asked;
    List<Integer> sizes = form.oneVector() ? List.of(2 + 2 * rows) : List.of(2, 2 * rows);
    List<double[]> vectors =
        request.field("input").items().stream().map(TestServer::numbers).toList();
    if (path.equals("/InputSizes")) {
      send(exchange, 200, "{\"inputSizes\": " + sizes + " }");
    } else if (path.equals("/OutputSizes")) {
      send(exchange, 200, "{\"outputSizes\": [" + rows + "] }");
    } else if (!vectors.stream().map(vector -> vector.length).toList().equals(sizes)) {
      send(exchange, 400, "{\"error\": {\"type\": \"InvalidInput\", \"message\": \"Bad sizes\"}}");
    } else if (vectors.get(0)[0] < -100) {
      send(exchange, 500, "500 Internal Server Error\n\nThe solver diverged");
    } else {
      String output = Arrays.toString(output(path, request, vectors, rows)).replace("NaN", "nan");
      String nested = path.equals("/Evaluate") ? "[" + output + "]" : output;
      send(exchange, 200, "{\"output\": " + nested + " }");
    }
  }

  private static double[] output(String path, Json request, List<double[]> vectors, int rows) {
    double[] input = vectors.stream().flatMapToDouble(Arrays::stream).toArray();
    List<Gradient> outputs =
        IntStream.range(0, rows).mapToObj(row -> simulate(input, row)).toList();
    if (path.equals("/Evaluate")) {
      return outputs.stream().mapToDouble(Gradient::getValue).toArray();
    }
    int vector = number(request.field("inWrt"));
    int start = vector == 0 ? 0 : 2;
    boolean gradient = path.equals("/Gradient");
    double[] weights = numbers(request.field(gradient ? "sens" : "vec"));
    double[] result = new double[gradient ? vectors.get(vector).length : rows];
    for (int row = 0; row < rows; row++) {
      for (int at = 0; at < vectors.get(vector).length; at++) {
        double slope = outputs.get(row).getPartialDerivative(start + at);
        result[gradient ? at : row] += slope * weights[gradient ? row : at];
      }
    }
    return result;
  }

  private static Gradient simulate(double[] input, int row) {
    Function<Integer, Gradient> at = index -> Gradient.variable(input.length, index, input[index]);
    Gradient b = at.apply(1);
    Gradient x = at.apply(2 + 2 * row);
    Gradient y = at.apply(3 + 2 * row);
    Gradient value = at.apply(0).multiply(b.multiply(x).negate().exp()).add(b.multiply(y.pow(2)));
    return b.getValue() < 0 || x.getValue() < 0 ? value.multiply(Double.NaN) : value;
  }

  private static int number(Json json) {
    return (int) Double.parseDouble(json.text());
  }

  private static double[] numbers(Json json) {
    return json.numbers().orElseThrow();
  }
}
