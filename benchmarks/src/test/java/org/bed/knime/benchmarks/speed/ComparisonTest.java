package org.bed.knime.benchmarks.speed;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ComparisonTest {
  private static final Goal GOAL = new Goal("any", 3, 0.1);

  /** Its error is √(4/outer + 4/inner), and its time is outer × inner. */
  private static final class Nested implements Contender {
    @Override
    public String description() {
      return "nested";
    }

    @Override
    public Answer estimate(Request request) {
      double seconds = 1e-9 * request.outer() * request.inner();
      double error = Math.sqrt(4.0 / request.outer() + 4.0 / request.inner());
      return new Answer(seconds, seconds, GOAL.truth() + error, new double[0]);
    }
  }

  @Test
  void searchFindsTheCheapestSizesOnItsLadder() {
    // The best are 800 of each. On the ladder, 1,024 inner need 724 outer, and 512 need 2,048.
    Request best = new SizeSearch(new Nested(), GOAL, 10).cheapest("any", 8192).orElseThrow();
    assertEquals(List.of(724, 1024), List.of(best.outer(), best.inner()));
  }

  @Test
  void searchSaysWhenNoSizesReachTheGoal() {
    assertTrue(new SizeSearch(new Nested(), GOAL, 10).cheapest("any", 256).isEmpty());
  }

  @Test
  void aRowGivesBothTimesAndTheirRatio() {
    assertEquals(
        "| job | 200 ms | peer: 1.5 s | 7.5× |", Row.ratio("job", 0.2, "peer", 1.5).toString());
  }

  @Test
  void aMissingPeerGivesARowThatSaysSo() {
    assertTrue(PythonWorker.start(List.of("./no-such-python")).isEmpty());
    assertTrue(Row.alone("job", 1, Script.PYRO).against().contains("set PYRO_PYTHON"));
  }

  @Test
  void scaledStudiesTeachAboutAsMuchAsTheUsualOne() {
    Map<String, Integer> sizes = Map.of("outer", 128, "inner", 256);
    double[] eigs =
        Stream.of(MadeStudies.waves(4, 4), MadeStudies.waves(40, 4), MadeStudies.waves(4, 40))
            .mapToDouble(study -> study.run("eig", sizes).table("estimate").numbers("eig")[0])
            .toArray();
    assertArrayEquals(new double[] {eigs[0], eigs[0], eigs[0]}, eigs, 0.5);
  }
}
