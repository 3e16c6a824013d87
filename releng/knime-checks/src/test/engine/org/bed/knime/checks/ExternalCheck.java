package org.bed.knime.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** External Model against a UM-Bridge server on loopback, whose simulator is slope · x. */
final class ExternalCheck {
  private final AtomicInteger requests = new AtomicInteger();
  private final CountDownLatch evaluating = new CountDownLatch(1);
  private volatile boolean hangs;
  private HttpServer server;

  @BeforeEach
  void serve() throws IOException {
    server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.createContext("/", this::answer);
    server.start();
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  @Test
  void aFolderInTheWorkflowIsResolved() throws Exception {
    try (Flow flow = Flow.create("Cache")) {
      FlowNode model =
          flow.add("External Model")
              .set("url", "http://localhost:4242")
              .set("cache", "knime://knime.workflow/data/my runs");
      flow.executeCleanly();
      Cells table = model.cells("model");
      assertEquals(
          flow.save().resolve("data/my runs").toString(),
          table.text(table.column("setting").indexOf("cache"), "value"));
    }
  }

  @Test
  void onlyANodeThatNeedsPredictionsContactsTheServer() throws Exception {
    Path folder;
    try (Flow flow = workflow()) {
      flow.node("External Model").applyDialog(values -> {});
      assertTrue(flow.node("External Model").execute().isExecuted());
      flow.node("EIG Estimate").applyDialog(values -> {});
      folder = flow.save();
    }
    try (Flow flow = Flow.open(folder)) {
      flow.manager().resetAndConfigureAll();
      assertEquals(0, requests.get());

      FlowNode external = flow.node("EIG Estimate");
      FlowNode formula = estimate(flow, flow.add("Formula Model").set("formula", "slope * x"));
      flow.executeCleanly();
      assertTrue(requests.get() > 0);
      assertEquals(
          formula.cells("estimate").number(0, "eig"),
          external.cells("estimate").number(0, "eig"),
          1e-9);
    }
  }

  @Test
  void aServerThatIsGoneGivesAClearError() throws Exception {
    try (Flow flow = workflow()) {
      server.stop(0);
      flow.node("EIG Estimate").assertRefused("127\\.0\\.0\\.1");
    }
  }

  @Test
  void cancellingDoesNotWaitForAServerThatHangs() throws Exception {
    hangs = true;
    try (Flow flow = workflow()) {
      FlowNode estimate = flow.node("EIG Estimate");
      flow.manager().executeUpToHere(estimate.container().getID());
      assertTrue(evaluating.await(1, TimeUnit.MINUTES), estimate::message);
      estimate.assertCancelsWithinASecond();
    }
  }

  private Flow workflow() throws Exception {
    Flow flow = Flow.create("External");
    String url = "http://127.0.0.1:" + server.getAddress().getPort();
    estimate(flow, flow.add("External Model").set("url", url));
    return flow;
  }

  private static FlowNode estimate(Flow flow, FlowNode model) throws Exception {
    return flow.add("EIG Estimate")
        .set("outer", 128)
        .set("inner", 128)
        .typePriors(Cells.parse("parameter,distribution,mean,sd\nslope,normal,1,0.05"))
        .from("model", model)
        .from("design", flow.table("x\n1"));
  }

  private void answer(HttpExchange exchange) throws IOException {
    requests.incrementAndGet();
    String reply =
        switch (exchange.getRequestURI().getPath()) {
          case "/Info" -> "{\"protocolVersion\": 1.0, \"models\": [\"forward\"]}";
          case "/ModelInfo" -> "{\"support\": {\"Evaluate\": true}}";
          case "/InputSizes" -> "{\"inputSizes\": [1, 1]}";
          case "/OutputSizes" -> "{\"outputSizes\": [1]}";
          default -> evaluate(new ObjectMapper().readTree(exchange.getRequestBody()));
        };
    if (!hangs || evaluating.getCount() > 0) {
      exchange.sendResponseHeaders(200, reply.length());
      exchange.getResponseBody().write(reply.getBytes(StandardCharsets.UTF_8));
      exchange.close();
    }
  }

  private String evaluate(JsonNode request) {
    evaluating.countDown();
    double value = request.at("/input/0/0").asDouble() * request.at("/input/1/0").asDouble();
    return "{\"output\": [[" + value + "]]}";
  }
}
