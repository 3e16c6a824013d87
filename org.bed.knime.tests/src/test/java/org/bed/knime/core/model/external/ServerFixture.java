package org.bed.knime.core.model.external;

import static org.bed.knime.core.model.ForwardModel.NO_SLOPES;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.function.Executable;

/** A plain server for each test, and calls whose answers are known in closed form. */
abstract class ServerFixture {
  static final String EVALUATE = "/Evaluate";
  static final Design DESIGN = Design.of(new double[] {0, 2}, new double[] {2, 0});

  final TestServer server = new TestServer(TestServer.Form.PLAIN);

  @AfterEach
  void stop() {
    server.close();
  }

  /** Members with a = first, first + 1, … and b = 1. */
  static Members members(int first, int size) {
    double[] a = IntStream.range(first, first + size).asDoubleStream().toArray();
    return new Members(
        size, new double[][] {a, DoubleStream.generate(() -> 1).limit(size).toArray()});
  }

  static void assertPredicts(ForwardModel model, Members members) {
    Predictions found = model.predict(members, DESIGN, NO_SLOPES, Monitor.SILENT);
    for (int member = 0; member < members.size(); member++) {
      double a = members.column(0)[member];
      assertEquals(a + 4, found.values(0)[member], 1e-12);
      assertEquals(a * Math.exp(-2), found.values(1)[member], 1e-12);
    }
  }

  static void assertRefused(String words, Executable action) {
    String message = assertThrows(BadInputException.class, action).getMessage();
    assertTrue(message.contains(words) && message.lines().count() == 1, message);
  }

  /** Predicts for one member with a new model that has the given settings. */
  void predictOne(String... settings) {
    try (ForwardModel model = server.model(settings)) {
      assertPredicts(model, members(1, 1));
    }
  }

  int evaluations() {
    return server.bodies(EVALUATE).size();
  }
}
