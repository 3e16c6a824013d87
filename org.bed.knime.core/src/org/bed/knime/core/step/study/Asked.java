package org.bed.knime.core.step.study;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bed.knime.core.design.space.Limit;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.formula.OdeClock;
import org.bed.knime.core.model.variable.Coding;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.model.FormulaKind;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/** The values at which a job asks its model, so that the model can say where it is unsure. */
public final class Asked {
  /** Enough draws to tell a share of 5% from one of 3%. */
  private static final int DRAWS = 512;

  private Asked() {}

  /** Shows the model the limits and the rows of some tables. */
  static void ofPlaces(BoundModel bound, List<Table> tables, Monitor monitor) {
    bound.model().review(name -> values(bound, tables, name), monitor);
    FormulaKind.clock(bound.table())
        .ifPresent(
            clock -> {
              OdeSlips.inTimes(clock, bound, values(bound, tables, OdeClock.TIME), monitor);
              tables.forEach(table -> OdeSlips.inColumns(clock, bound.variables(), table, monitor));
            });
  }

  /** Shows the model a sample of what is known. */
  static void ofKnowledge(Study study, Knowledge knowledge, Monitor monitor) {
    if (study.bound().model().error().isPresent()) {
      double[][] points = knowledge.draw(new int[DRAWS], new Seed(0), monitor.quiet());
      ofMembers(study.bound().model(), Table.of("priors", study.priors().columns(points)), monitor);
    }
  }

  /** Shows the model a table of parameters. */
  public static void ofMembers(ForwardModel model, Table members, Monitor monitor) {
    model.review(
        name -> Names.indexOf(model.parameters(), name) < 0 ? new double[0] : members.numbers(name),
        monitor);
  }

  /** A variable in each row of a table; NaN where the table does not give it. */
  public static double[] cells(Table table, String name, Coding coding) {
    Optional<Column> cells = table.find(name);
    return IntStream.range(0, table.rowCount())
        .mapToDouble(row -> cells.map(column -> coding.number(column.text(row))).orElse(Double.NaN))
        .toArray();
  }

  private static double[] values(BoundModel bound, List<Table> tables, String name) {
    if (Names.indexOf(bound.variables(), name) < 0) {
      return new double[0];
    }
    Coding coding = bound.variables().coding(name);
    List<Limit> limits =
        bound.limits().stream().filter(limit -> Names.same(limit.name(), name)).toList();
    return DoubleStream.concat(
            limits.stream().flatMapToDouble(limit -> DoubleStream.of(limit.lower(), limit.upper())),
            tables.stream().flatMapToDouble(table -> Arrays.stream(cells(table, name, coding))))
        .filter(Double::isFinite)
        .toArray();
  }
}
