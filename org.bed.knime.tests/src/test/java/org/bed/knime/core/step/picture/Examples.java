package org.bed.knime.core.step.picture;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.ColumnSpec;
import org.bed.knime.core.table.ColumnType;
import org.bed.knime.core.table.Table;

/** Tables like those that the steps write. */
final class Examples {
  private Examples() {}

  static Table table(Column... columns) {
    return Table.of("table", List.of(columns));
  }

  static Column column(String name, int rows, IntToDoubleFunction cell) {
    return Column.numbers(name, IntStream.range(0, rows).mapToDouble(cell).toArray());
  }

  static Column reliable(int rows, IntPredicate cell) {
    return Column.of(
        new ColumnSpec("reliable", ColumnType.BOOLEAN),
        IntStream.range(0, rows).mapToDouble(row -> cell.test(row) ? 1 : 0).toArray());
  }

  /** A map of 21 by 21 points on the unit square. */
  static Table surface(DoubleBinaryOperator eig) {
    Column x = column("x", 441, row -> Math.floorDiv(row, 21) / 20.0);
    Column y = column("y", 441, row -> row % 21 / 20.0);
    return table(
        x,
        y,
        column("eig", 441, row -> eig.applyAsDouble(x.number(row), y.number(row))),
        column("std_error", 441, row -> 0.02),
        reliable(441, row -> true));
  }

  static Table curve() {
    return table(
        column("t", 25, row -> row),
        column("eig", 25, row -> 1.4 * (Math.exp(-row / 14.0) - Math.exp(-row)) + row / 50.0),
        column("std_error", 25, row -> 0.02),
        reliable(25, row -> row != 8));
  }

  static Table trace() {
    return table(
        column("start", 120, row -> 1 + Math.floorDiv(row, 40)),
        column("step", 120, row -> row % 40),
        column(
            "eig",
            120,
            row -> 2 + Math.sin(Math.floorDiv(row, 40) + 0.4) - Math.exp(-(row % 40) / 8.0)),
        column("std_error", 120, row -> 0.03));
  }

  static Table ensemble(int rows) {
    Random random = new Random(1);
    Column x = column("source_x", rows, row -> 0.3 + 0.05 * random.nextGaussian());
    return table(
        x,
        column("source_y", rows, row -> 0.5 * x.number(row) + 0.01 * random.nextGaussian()),
        column("rate", rows, row -> Math.exp(3.5 + random.nextGaussian())),
        column("width", rows, row -> random.nextDouble()),
        column("strength", rows, row -> 2.5 + 1e-6 * random.nextGaussian()),
        column("decay", rows, row -> random.nextGaussian()));
  }

  static Table summary() {
    return table(
        Column.texts("parameter", List.of("source_x", "source_y", "rate", "width", "strength")),
        Column.numbers("map", 0.3, 0.15, 12, 0.5, 2.5));
  }

  static Table grouped(int rows) {
    Random random = new Random(2);
    Column y = column("y[1]", rows, row -> row % 5 == 4 ? Double.NaN : random.nextGaussian());
    return table(
        y,
        column("ess", rows, row -> 900 * Math.exp(-Math.pow(y.number(row), 2) / 1.2)),
        column(
            "group",
            rows,
            row -> 2 + Math.signum(y.number(row)) * (Math.abs(y.number(row)) > 1.3 ? 1 : 0)));
  }

  static Table stages() {
    return table(
        Column.integers("stage", 1, 2, 3, 4, 5, 6),
        Column.numbers("x", 0.5, 0.3, 0.22, 0.3, 0.3, 0.26),
        Column.numbers("y", 0.3, 0.35, 0.2, 0.18, 0.18, 0.3),
        Column.numbers("x_error", 0.4, 0.2, Double.NaN, 0.25, 0.27, 0.33),
        Column.numbers("y_error", 0.4, 0.3, Double.NaN, 0.25, 0.24, 0.26),
        column("source_x_map", 6, row -> 0.25 + 0.2 * Math.exp(-row)),
        column("source_x_sd", 6, row -> 0.2 / (1 + row * row)),
        column("source_y_map", 6, row -> 0.25 - 0.1 * Math.exp(-row)),
        column("source_y_sd", 6, row -> 0.15 / (1 + row * row)),
        column("strength", 6, row -> 2 + Math.exp(-row)),
        Column.numbers("eig", 1.2, 1.5, 1.1, 0.7, 0.4, 0.3),
        Column.numbers("information_gain", 0.8, 2.1, 1.3, 0.5, 0.45, 0.2));
  }
}
