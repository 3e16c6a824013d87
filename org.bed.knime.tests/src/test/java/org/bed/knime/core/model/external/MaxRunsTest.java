package org.bed.knime.core.model.external;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.step.study.Study;
import org.bed.knime.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An emulator in the place of servers that are sent the design. */
class MaxRunsTest {
  private static Run belief(Run run) {
    return run.priors("a,uniform,,,1,3,|b,uniform,,,0.5,2,")
        .table("measurements", "x,y,value|0.2,0,1.6|1.5,0.5,0.7")
        .set("members", 8192);
  }

  private static Run external(TestServer server, String command, int maxRuns) {
    return Run.of(command)
        .table(
            "model",
            "setting,value|kind,external|variables,x;y|noise_sd,0.1|url,"
                + server.url()
                + "|max_runs,"
                + maxRuns);
  }

  @Test
  void aBeliefIsTheFormulasEvenIfSomeJobsDie() {
    try (TestServer server = new TestServer(TestServer.Form.PLAIN)) {
      AtomicInteger asked = new AtomicInteger();
      server.interference.put(
          "/Evaluate",
          http -> asked.incrementAndGet() % 9 == 0 && TestServer.send(http, 500, "job died"));
      Table found = belief(external(server, "belief", 40)).output("summary");
      Table exact = belief(Run.of("belief").formula("a*exp(-b*x) + b*y^2", 0.1)).output("summary");
      assertArrayEquals(exact.numbers("mean"), found.numbers("mean"), 0.02);
      assertArrayEquals(exact.numbers("sd"), found.numbers("sd"), 0.02);
      assertTrue(asked.get() <= 40, asked + " requests");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 40})
  void theGradientIsTheFormulasHoweverManyRowsARequestHolds(int rows) {
    UnaryOperator<Run> eig =
        run ->
            run.priors("a,uniform,,,1,3,|b,uniform,,,0.5,2,")
                .table("design", "y,x|0,0.7")
                .limits("x,0,2,,");
    try (TestServer server = new TestServer(new TestServer.Form(rows, false, false, false))) {
      StepResult found = eig.apply(external(server, "eig", 100)).result();
      StepResult exact = eig.apply(Run.of("eig").formula("a*exp(-b*x) + b*y^2", 0.1)).result();
      Run.assertEig(exact.table("estimate").numbers("eig")[0], found);
      assertEquals(
          exact.table("gradient").numbers("gradient")[0],
          found.table("gradient").numbers("gradient")[0],
          0.05);
      assertTrue(server.bodies("/Evaluate").size() <= 100);
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void cancellingClosesTheCache(@TempDir Path cache) throws IOException {
    try (TestServer server = new TestServer(TestServer.Form.PLAIN)) {
      String model = "setting,value|kind,external|variables,x;y|noise_sd,0.1|max_runs,40|url,";
      Inputs inputs =
          belief(Run.of("belief").table("model", model + server.url() + "|cache," + cache))
              .inputs();
      Monitor impatient =
          new Monitor() {
            @Override
            public boolean isCancelled() {
              return server.bodies("/Evaluate").size() >= 15;
            }
          };
      assertThrows(CancellationException.class, () -> Study.open(inputs, List.of(), impatient));
    }
    try (Stream<Path> written = Files.walk(cache)) {
      assertEquals(1, written.filter(Files::isRegularFile).count());
    }
    for (File open : Objects.requireNonNull(new File("/proc/self/fd").listFiles())) {
      assertFalse(open.getCanonicalPath().startsWith(cache.toRealPath().toString()));
    }
  }

  @Test
  void tooFewRunsAreRefusedBeforeAnyIsMade() {
    try (TestServer server = new TestServer(TestServer.Form.PLAIN)) {
      belief(external(server, "belief", 4)).assertRefused("at least 5 runs");
      assertEquals(List.of(), server.bodies("/Evaluate"));
    }
  }

  @Test
  void slowRepliesWarnOfHoursOnce() {
    List<String> warnings = new ArrayList<>();
    Spending spending =
        new Spending(
            new Endpoint("model", "http://127.0.0.1", "forward", 4, Duration.ofSeconds(9), 0), 0);
    spending.expect(
        72_000,
        new Monitor() {
          @Override
          public void warn(String message) {
            warnings.add(message);
          }
        });
    IntStream.range(0, 20).forEach(reply -> spending.replied(1_000_000_000L));
    assertEquals(1, warnings.size());
    assertTrue(warnings.get(0).contains("take 5 hours. Set max_runs"), warnings.get(0));
  }
}
