package org.bed.knime.core.model.external;

import static org.bed.knime.core.model.ForwardModel.NO_SLOPES;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.model.external.TestServer.Form;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.model.ModelContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is sent, how often and how many at once. */
class ExternalModelTest extends ServerFixture {
  @Test
  void creatingAModelTouchesNothing(@TempDir Path folder) {
    try (ForwardModel model = server.model("cache", folder.resolve("new").toString())) {
      assertEquals(List.of("a", "b"), model.parameters());
      assertEquals(List.of("x", "y"), model.variables());
    }
    assertEquals(List.of(), server.received);
    assertFalse(Files.exists(folder.resolve("new")));
  }

  // Users' wrappers and their caches depend on this text.
  @Test
  void sendsTheDocumentedRequest() {
    predictOne("url", server.url() + "/");
    assertEquals(
        List.of(
            "{\"name\":\"forward\",\"config\":{\"measurements\":2},"
                + "\"input\":[[1.0, 1.0],[0.0, 2.0, 2.0, 0.0]]}"),
        server.bodies(EVALUATE));
  }

  @Test
  void listsChooseTheOrderAndAddConstants() {
    ModelContext context =
        new ModelContext("model", List.of("spare", "Rate"), List.of("note", "Y"), Map.of());
    try (ForwardModel model =
        server.model(context, "parameters", "size = 3, rate", "variables", "x=0.5; y")) {
      assertEquals(List.of("Rate"), model.parameters());
      assertEquals(List.of("Y"), model.variables());
      Predictions found =
          model.predict(Members.one(2), Design.of(new double[] {1}), new int[] {0}, Monitor.SILENT);
      assertEquals(3 * Math.exp(-1) + 2, found.values(0)[0], 1e-14);
      assertEquals(4, found.slopes(0, 0)[0], 1e-5);
    }
  }

  @Test
  void aTruthTakesItsParametersFromConstants() {
    ModelContext context = new ModelContext("truth", List.of(), List.of("x", "y"), Map.of());
    try (ForwardModel model = server.model(context, "parameters", "a=3, b=1")) {
      assertEquals(7, model.predict(Members.one(), DESIGN, NO_SLOPES, Monitor.SILENT).values(0)[0]);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          url        | ''                       | url is missing
          url        | 127.0.0.1:4242           | must look like http://host:port
          url        | ftp://127.0.0.1          | must look like
          url        | http://127.0.0.1:99999   | must look like
          url        | http://my_model:4242     | has an underscore
          url        | http://127.0.0.1/?a=1    | must look like
          url        | http://me:word@127.0.0.1 | must not hold a user name
          name       | ''                       | name is empty
          parameters | a, A                     | listed twice
          parameters | a, c=1,5                 | decimals with a point
          parameters | a, c=                    | neither a name nor name=number
          parameters | a, bb                    | Did you mean "b"?
          parameters | a, b=1                   | a table gives it too
          variables  | x, time                  | model, variables: no table gives "time"
          """)
  void badSettingsAreRefusedBeforeAnyContact(String key, String value, String words) {
    assertRefused(words, () -> server.model(key, value).close());
    assertEquals(List.of(), server.received);
  }

  @Test
  void differencesMoveAllRowsAtOnceAndStayWithinTheLimits() {
    try (ForwardModel model = server.model()) {
      Predictions found = model.predict(members(3, 1), DESIGN, new int[] {0, 1}, Monitor.SILENT);
      assertEquals(-3, found.slopes(0, 0)[0], 1e-5);
      assertEquals(-3 * Math.exp(-2), found.slopes(1, 0)[0], 1e-5);
      assertEquals(4, found.slopes(0, 1)[0], 1e-5);
      assertEquals(0, found.slopes(1, 1)[0], 1e-5);
    }
    assertEquals(3, evaluations());
    for (String body : server.bodies(EVALUATE)) {
      double[] rows = Json.parse(body).field("input").items().get(1).numbers().orElseThrow();
      assertTrue(rows[0] >= 0 && rows[2] <= 2, body);
    }
  }

  @Test
  void oneGradientGivesAllSlopesUnlessDifferencesAreAskedFor() {
    try (TestServer capable = new TestServer(new Form(0, false, true, true));
        ForwardModel automatic = capable.model();
        ForwardModel differencing = capable.model("derivatives", "differences")) {
      Predictions found =
          automatic.predict(members(3, 1), DESIGN, new int[] {0, 1}, Monitor.SILENT);
      assertEquals(-3, found.slopes(0, 0)[0]);
      assertEquals(1, capable.bodies(EVALUATE).size());
      differencing.predict(members(3, 1), DESIGN, new int[] {0, 1}, Monitor.SILENT);
      assertEquals(4, capable.bodies(EVALUATE).size());
      assertEquals(1, capable.bodies("/Gradient").size());
      assertEquals(0, capable.bodies("/ApplyJacobian").size());
    }
  }

  @Test
  void failedRunsAreExplainedAndNotRepeated() {
    double[][] columns = {{1, -200, 1, Double.POSITIVE_INFINITY}, {1, 1, -1, 1}};
    try (ForwardModel model = server.model()) {
      for (int call = 0; call < 2; call++) {
        Predictions found =
            model.predict(new Members(4, columns), DESIGN, NO_SLOPES, Monitor.SILENT);
        assertArrayEquals(new boolean[] {false, true, true, true}, found.failed());
        assertTrue(found.failure().contains("The solver diverged"), found.failure());
      }
      Predictions notANumber = model.predict(Members.one(1, -1), DESIGN, NO_SLOPES, Monitor.SILENT);
      assertTrue(notANumber.failure().contains("NaN"), notANumber.failure());
    }
    assertEquals(3 + 2, evaluations(), "Only the run that threw has its two retries.");
  }

  @Test
  void aModelThatAlwaysFailsIsGivenUpEarly() {
    try (ForwardModel model = server.model("concurrency", "1")) {
      assertRefused("The solver diverged", () -> assertPredicts(model, members(-9000, 5000)));
    }
    assertEquals(65 + 8 * 2, evaluations(), "Only the first eight are tried again.");
  }

  @Test
  void callersShareTheConcurrencyAndEachEvaluation() {
    AtomicInteger open = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    server.interference.put(
        EVALUATE,
        exchange -> {
          most.accumulateAndGet(open.incrementAndGet(), Math::max);
          Thread.sleep(10);
          open.decrementAndGet();
          return false;
        });
    try (ForwardModel model = server.model("concurrency", "3")) {
      IntStream.range(0, 6)
          .mapToObj(
              caller ->
                  CompletableFuture.runAsync(
                      () -> assertPredicts(model, members(caller / 2 * 5, 10)),
                      work -> new Thread(work).start()))
          .toList()
          .forEach(CompletableFuture::join);
    }
    assertTrue(most.get() <= 3, most + " at once");
    assertEquals(20, evaluations());
    assertEquals(1, server.bodies("/InputSizes").size());
  }

  @Test
  void concurrencyIsReachedWithOneComputingThread() {
    CountDownLatch all = new CountDownLatch(32);
    server.interference.put(
        EVALUATE,
        exchange -> {
          all.countDown();
          return !all.await(30, TimeUnit.SECONDS) && TestServer.send(exchange, 400, "too few");
        });
    Monitor oneThread =
        new Monitor() {
          @Override
          public int threads() {
            return 1;
          }
        };
    try (ForwardModel model = server.model("concurrency", "32")) {
      assertEquals(35, model.predict(members(0, 32), DESIGN, NO_SLOPES, oneThread).values(0)[31]);
    }
  }

  @Test
  void aWaitingCallReportsProgressAndCancellingFreesItsSlot() {
    server.interference.put(
        EVALUATE,
        exchange -> {
          if (evaluations() == 2) {
            new CountDownLatch(1).await();
          }
          return false;
        });
    AtomicBoolean halfway = new AtomicBoolean();
    Monitor impatient =
        new Monitor() {
          @Override
          public void progress(double fraction, String activity) {
            halfway.set(fraction == 0.5 && evaluations() == 2);
          }

          @Override
          public boolean isCancelled() {
            return halfway.get();
          }
        };
    try (ForwardModel model = server.model("concurrency", "1", "timeout", "30", "retries", "0")) {
      assertThrows(
          CancellationException.class,
          () -> model.predict(members(0, 2), DESIGN, NO_SLOPES, impatient));
      assertPredicts(model, members(0, 2));
    }
    assertEquals(3, evaluations());
  }
}
