package org.bed.knime.core.step.picture;

import static org.bed.knime.core.step.picture.Examples.column;
import static org.bed.knime.core.step.picture.Examples.table;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.plot.Axis;
import org.bed.knime.core.plot.Grid;
import org.bed.knime.core.plot.Ink;
import org.bed.knime.core.plot.png.Pixels;
import org.bed.knime.core.step.Picture;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.ColumnType;
import org.bed.knime.core.table.Table;
import org.junit.jupiter.api.Test;

class PicturesTest {
  private static final Optional<Table> NONE = Optional.empty();
  private static final List<String> PLACE = List.of("source_x", "source_y");
  private static final double[] AWKWARD = {
    Double.NaN, 0, -0.0, 1e300, -Double.MAX_VALUE, Double.MIN_VALUE, Double.POSITIVE_INFINITY
  };

  private static Pixels pixels(Picture picture) {
    return new Pixels(picture.png());
  }

  private static byte[] map(Table map) {
    return mapOf(map, NONE, NONE, "Map").png();
  }

  /** Every kind of picture, from tables that have been through the given change. */
  private static List<Picture> all(Function<Table, Table> change) {
    Table sensors =
        table(Column.numbers("x", 0.2, 1), Column.numbers("y", 0.3, 0), Column.numbers("t", 2, 2));
    Optional<Table> design = Optional.of(change.apply(sensors));
    Table ensemble = change.apply(Examples.ensemble(300));
    Table summary = change.apply(Examples.summary());
    Table surface = change.apply(Examples.surface((x, y) -> x * y));
    double[] row = Cells.numbers(surface, "eig");
    double[] x = IntStream.range(0, row.length).asDoubleStream().toArray();
    return List.of(
        mapOf(surface, design, design, "Map"),
        mapOf(change.apply(Examples.curve()), design, design, "Curve"),
        FieldPicture.of(
            () -> new Grid(x, new double[] {0}, new double[][] {row}), new double[][] {{0, 0}}, ""),
        BeliefPicture.of(ensemble, List.of("rate"), summary),
        BeliefPicture.of(ensemble, PLACE, summary),
        BeliefPicture.of(ensemble, List.of("rate", "strength", "width"), summary),
        TracePicture.of(change.apply(Examples.trace())),
        GroupsPicture.of(change.apply(Examples.grouped(300)), 10),
        CampaignPicture.of(
            change.apply(Examples.stages()),
            Variables.numeric(List.of("x", "y")),
            PLACE,
            List.of("strength")));
  }

  @Test
  void theTraceMarksTheStartThatClimbedOnThoughAnotherEndsHigher() {
    Table trace =
        Examples.table(
            column("start", 45, row -> row < 5 ? 1 : 2),
            column("step", 45, row -> row < 5 ? row : row - 5),
            column("eig", 45, row -> row < 5 ? 2.1 : 2),
            column("std_error", 45, row -> 0.1));

    Pixels picture = new Pixels(TracePicture.of(trace).png());

    assertEquals(0.5, picture.middle(Ink.BLUE)[0] / (double) picture.width(), 0.1);
  }

  private static Table withCells(Table table, DoubleUnaryOperator change) {
    return table.with(
        table.columns().stream()
            .filter(old -> old.spec().type() == ColumnType.NUMBER)
            .map(
                old -> column(old.name(), old.size(), row -> change.applyAsDouble(old.number(row))))
            .toList());
  }

  private static void assertAllDraw(Function<Table, Table> change) {
    for (Picture picture : all(change)) {
      assertTrue(pixels(picture).count(Ink.WHITE) > 10_000);
    }
  }

  @Test
  void aSensorOnThePeakIsDrawnOnTheBrightestPartOfTheMap() {
    Table map =
        Examples.surface((x, y) -> Math.exp(-8 * (Math.pow(x - 0.8, 2) + Math.pow(y - 0.3, 2))));
    // Three sensors that nearly coincide outweigh the legend's sample.
    Table design =
        table(Column.numbers(" Y ", 0.3, 0.3, 0.3), Column.numbers("X", 0.79, 0.8, 0.81));
    Pixels pixels = pixels(mapOf(map, Optional.of(design), NONE, "Map"));
    int[] sensor = pixels.middle(Ink.RED);
    assertTrue(sensor[0] > pixels.width() / 2 && sensor[1] > pixels.height() / 2);
    assertTrue(pixels.lightness(sensor[0] - 25, sensor[1]) > 200);
    assertTrue(pixels.lightness(sensor[0] - 350, sensor[1]) < 60);
  }

  @Test
  void theOrderOfAMapsRowsDoesNotMatter() {
    for (Table map : List.of(Examples.curve(), Examples.surface((x, y) -> x + y * y))) {
      int[] reversed =
          IntStream.range(0, map.rowCount()).map(row -> map.rowCount() - 1 - row).toArray();
      assertArrayEquals(map(map), map(map.select(reversed)));
    }
  }

  @Test
  void unreliablePointsAreCrossed() {
    Table map = Examples.surface((x, y) -> x);
    Table doubted = map.with(List.of(Examples.reliable(map.rowCount(), row -> row % 20 != 0)));
    assertTrue(
        new Pixels(map(doubted)).count(Ink.BLACK)
            > new Pixels(map(map)).count(Ink.BLACK) + 23 * 10);
  }

  @Test
  void aFieldIsSolvedOnlyWhenItIsDrawnAndOnlyOnce() {
    AtomicInteger solves = new AtomicInteger();
    double[] points = {0, 1};
    Supplier<Grid> field =
        () -> {
          solves.incrementAndGet();
          return new Grid(points, points, new double[][] {points, points});
        };
    Picture picture = FieldPicture.of(field, new double[0][], "Field");
    assertEquals(0, solves.get());
    assertArrayEquals(picture.png(), picture.png());
    assertEquals(1, solves.get());
  }

  @Test
  void parametersPastTheFifthChangeOnlyTheNote() {
    Table ensemble = Examples.ensemble(300);
    Table other = ensemble.with(List.of(column("decay", 300, row -> row)));
    List<String> names = ensemble.columnNames();
    byte[] six = BeliefPicture.of(ensemble, names, Examples.summary()).png();
    assertArrayEquals(six, BeliefPicture.of(other, names, Examples.summary()).png());
    assertFalse(
        Arrays.equals(
            six, BeliefPicture.of(ensemble, names.subList(0, 5), Examples.summary()).png()));
  }

  @Test
  void anAbsurdSampleDoesNotSquashTheBelief() {
    Table ensemble = Examples.ensemble(2000);
    double[] x = ensemble.numbers("source_x");
    x[0] = 1e200;
    Table spoiled = ensemble.with(List.of(Column.numbers("source_x", x)));
    int clean = pixels(BeliefPicture.of(ensemble, PLACE, Examples.summary())).count(Ink.ORANGE);
    int drawn = pixels(BeliefPicture.of(spoiled, PLACE, Examples.summary())).count(Ink.ORANGE);
    assertEquals(1, drawn / (double) clean, 0.1);
  }

  @Test
  void groupsCoverAreasInProportionToTheirSizes() {
    Table grouped =
        table(
            column("y[1]", 1000, row -> row < 900 ? row % 30 : Double.NaN),
            column("ess", 1000, row -> 50),
            column("group", 1000, row -> row < 600 ? 1 : 2));
    Pixels pixels = pixels(GroupsPicture.of(grouped, 10));
    assertEquals(2, pixels.count(Ink.series(0)) / (double) pixels.count(Ink.series(1)), 0.1);
  }

  @Test
  void picturesAreTheSameOnAnyThreadAndInAnyLocale() {
    List<byte[]> expected = all(Function.identity()).stream().map(Picture::png).toList();
    Locale locale = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      assertArrayEquals(
          expected.toArray(),
          all(Function.identity()).parallelStream().map(Picture::png).toArray());
    } finally {
      Locale.setDefault(locale);
    }
  }

  @Test
  void tablesWithOneRowOrNoneAreDrawn() {
    assertAllDraw(table -> table.select(new int[] {0}));
    assertAllDraw(table -> table.select(new int[0]));
    assertAllDraw(table -> table());
  }

  @Test
  void constantAndNearlyConstantValuesAreDrawn() {
    assertAllDraw(table -> withCells(table, value -> 0));
    assertAllDraw(table -> withCells(table, value -> 2.5 + 1e-6 * value));
    assertAllDraw(table -> withCells(table, value -> Double.NaN));
  }

  @Test
  void awkwardCellsAreDrawn() {
    Random random = new Random(1);
    for (double share : new double[] {0.02, 0.2, 0.9}) {
      assertAllDraw(
          table ->
              withCells(
                  table,
                  value ->
                      random.nextDouble() < share
                          ? AWKWARD[random.nextInt(AWKWARD.length)]
                          : value));
    }
  }

  private static LazyPicture mapOf(
      Table map, Optional<Table> planned, Optional<Table> earlier, String title) {
    Table none = Table.of("none", List.of());
    List<MapAxis> axes =
        map.columnNames().stream()
            .limit(map.columnNames().indexOf("eig") == 1 ? 1 : 2)
            .map(name -> new MapAxis(name, 0, Axis.linear(name), value -> value, false))
            .toList();
    Marks marks = new Marks(planned.orElse(none), earlier.orElse(none), none);
    return LazyPicture.of(new MapPicture(map, axes, marks, MapPicture.EIG, title)::figure);
  }
}
