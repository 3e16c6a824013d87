package org.bed.knime.core.model;

import static org.bed.knime.core.model.ForwardModel.NO_SLOPES;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.bed.knime.core.run.Monitor;
import org.junit.jupiter.api.Test;

/** What every forward model promises. Derivatives are held against central differences. */
public abstract class ForwardModelContract {
  /** A new model, which the test closes. */
  protected abstract ForwardModel model();

  /** One member's parameters, at which the model runs and is smooth. */
  protected abstract double[] member(RandomGenerator random);

  /** Three or more rows, near which the model is smooth. */
  protected abstract Design design();

  /** Enough members for the model to cut its work into several tasks. */
  protected int manyMembers() {
    return 300;
  }

  /** The step of the central differences, relative to the size of the number or to 1. */
  protected double step() {
    return 1e-5;
  }

  /** The error allowed in a derivative, relative to the largest of its kind. */
  protected double slopeTolerance() {
    return 1e-6;
  }

  /** How far a value may depend on the other members and rows, relative to the largest value. */
  protected double companyTolerance() {
    return 0;
  }

  @Test
  void slopesByDesignVariablesMatchDifferences() {
    try (ForwardModel model = model()) {
      Members members = members(4);
      int[] variables = backwards(model.variables().size());
      Predictions exact = model.predict(members, design(), variables, Monitor.SILENT);
      assertEquals(variables.length, exact.slopeCount());
      assertClose(values(model, members, design()), values(exact), companyTolerance());
      for (int index = 0; index < variables.length; index++) {
        int variable = variables[index];
        double[][] expected =
            differences(
                Arrays.stream(design().rows()).mapToDouble(row -> row[variable]).toArray(),
                shift -> values(model, members, shifted(design(), variable, shift)));
        assertClose(expected, slopes(exact, index), slopeTolerance());
      }
    }
  }

  @Test
  void slopesByParametersMatchDifferencesIfOffered() {
    try (ForwardModel model = model()) {
      Members members = members(3);
      int[] parameters = backwards(model.parameters().size());
      Optional<Predictions> exact =
          model.sensitivities(members, design(), parameters, Monitor.SILENT);
      for (int index = 0; exact.isPresent() && index < parameters.length; index++) {
        int parameter = parameters[index];
        double[][] expected =
            differences(
                members.column(parameter),
                shift -> values(model, shifted(members, parameter, shift), design()));
        assertClose(expected, slopes(exact.get(), index), slopeTolerance());
      }
      exact.ifPresent(
          found ->
              assertClose(values(model, members, design()), values(found), companyTolerance()));
    }
  }

  @Test
  void rowsDoNotDependOnEachOther() {
    try (ForwardModel model = model()) {
      Members members = members(3);
      double[][] together = values(model, members, design());
      double[][] alone = new double[together.length][];
      Arrays.setAll(alone, row -> values(model, members, design().select(row))[0]);
      assertClose(together, alone, companyTolerance());
      assertClose(
          new double[][] {together[2], together[0], together[2]},
          values(model, members, design().select(2, 0, 2)),
          companyTolerance());
    }
  }

  @Test
  void membersDoNotDependOnEachOther() {
    try (ForwardModel model = model()) {
      Members members = members(manyMembers());
      double[][] together = values(model, members, design());
      double[][] alone = Arrays.stream(together).map(double[]::clone).toArray(double[][]::new);
      for (int member : new int[] {0, members.size() / 2, members.size() - 1}) {
        double[] one = new double[members.parameterCount()];
        Arrays.setAll(one, parameter -> members.column(parameter)[member]);
        double[][] values = values(model, Members.one(one), design());
        for (int row = 0; row < values.length; row++) {
          alone[row][member] = values[row][0];
        }
      }
      assertClose(together, alone, companyTolerance());
    }
  }

  @Test
  void resultsAreIdenticalOnAnyNumberOfThreadsAndFromSeveralCallers() {
    Members members = members(manyMembers());
    int[] first = {0};
    Predictions expected;
    try (ForwardModel model = model()) {
      expected = model.predict(members, design(), first, threads(1));
    }
    try (ForwardModel model = model()) {
      List<CompletableFuture<Predictions>> calls =
          IntStream.of(1, 2, 5)
              .mapToObj(
                  count ->
                      CompletableFuture.supplyAsync(
                          () -> model.predict(members, design(), first, threads(count)),
                          work -> new Thread(work).start()))
              .toList();
      for (CompletableFuture<Predictions> call : calls) {
        assertClose(values(expected), values(call.join()), 0);
        assertClose(slopes(expected, 0), slopes(call.join(), 0), 0);
      }
    }
  }

  @Test
  void cancellingStopsACallAndLeavesTheModelUsable() {
    Monitor cancelled =
        new Monitor() {
          @Override
          public boolean isCancelled() {
            return true;
          }
        };
    try (ForwardModel model = model();
        ForwardModel fresh = model()) {
      assertThrows(
          CancellationException.class,
          () -> model.predict(members(manyMembers()), design(), NO_SLOPES, cancelled));
      assertClose(values(fresh, members(2), design()), values(model, members(2), design()), 0);
    }
  }

  @Test
  void noMembersOrNoRowsGiveEmptyPredictions() {
    try (ForwardModel model = model()) {
      Predictions noMembers = model.predict(members(0), design(), NO_SLOPES, Monitor.SILENT);
      assertEquals(0, noMembers.size());
      assertEquals(design().size(), noMembers.measurements());
      Predictions noRows = model.predict(members(2), Design.of(), NO_SLOPES, Monitor.SILENT);
      assertEquals(2, noRows.size());
      assertEquals(0, noRows.measurements());
    }
  }

  private Members members(int size) {
    RandomGenerator random = new SplittableRandom(7);
    double[][] columns = new double[member(random).length][size];
    for (int member = 0; member < size; member++) {
      double[] values = member(random);
      for (int parameter = 0; parameter < values.length; parameter++) {
        columns[parameter][member] = values[parameter];
      }
    }
    return new Members(size, columns);
  }

  private double[][] differences(double[] around, DoubleFunction<double[][]> valuesAtShift) {
    double step = step() * Math.max(1, Arrays.stream(around).map(Math::abs).max().orElse(0));
    double[][] above = valuesAtShift.apply(step);
    double[][] below = valuesAtShift.apply(-step);
    double[][] slopes = new double[above.length][above[0].length];
    for (int row = 0; row < above.length; row++) {
      for (int member = 0; member < above[row].length; member++) {
        slopes[row][member] = (above[row][member] - below[row][member]) / (2 * step);
      }
    }
    return slopes;
  }

  private static Design shifted(Design design, int variable, double shift) {
    double[][] rows = design.rows();
    for (double[] row : rows) {
      row[variable] += shift;
    }
    return Design.of(rows);
  }

  private static Members shifted(Members members, int parameter, double shift) {
    double[][] columns = new double[members.parameterCount()][];
    Arrays.setAll(columns, members::column);
    columns[parameter] = Arrays.stream(columns[parameter]).map(value -> value + shift).toArray();
    return new Members(members.size(), columns);
  }

  /** Not the natural order, so that a model that ignores the indices fails. */
  private static int[] backwards(int count) {
    return IntStream.range(0, count).map(index -> count - 1 - index).toArray();
  }

  private static double[][] values(ForwardModel model, Members members, Design design) {
    return values(model.predict(members, design, NO_SLOPES, Monitor.SILENT));
  }

  private static double[][] values(Predictions predictions) {
    return IntStream.range(0, predictions.measurements())
        .mapToObj(predictions::values)
        .toArray(double[][]::new);
  }

  private static double[][] slopes(Predictions predictions, int index) {
    return IntStream.range(0, predictions.measurements())
        .mapToObj(row -> predictions.slopes(row, index))
        .toArray(double[][]::new);
  }

  private static void assertClose(double[][] expected, double[][] actual, double tolerance) {
    double largest =
        Arrays.stream(expected).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElse(0);
    assertTrue(largest > 0 && Double.isFinite(largest), "the example must give a signal");
    assertEquals(expected.length, actual.length);
    for (int row = 0; row < expected.length; row++) {
      assertArrayEquals(expected[row], actual[row], tolerance * largest, "row " + row);
    }
  }

  private static Monitor threads(int count) {
    return new Monitor() {
      @Override
      public int threads() {
        return count;
      }
    };
  }
}
