package org.bed.knime.core.step.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bed.knime.core.eig.sample.Weights;
import org.bed.knime.core.eki.Forecast;
import org.bed.knime.core.eki.Groups;
import org.bed.knime.core.eki.PooledEki;
import org.bed.knime.core.eki.Proposals;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.prior.Marginal;
import org.bed.knime.core.prior.Parameter;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.prior.Role;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.Step;
import org.bed.knime.core.step.StepInfo;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.step.study.Estimator;
import org.bed.knime.core.step.study.Ports;
import org.bed.knime.core.step.study.PriorsTable;
import org.bed.knime.core.step.study.Tables;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.SizeLimit;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.ColumnSpec;
import org.bed.knime.core.table.ColumnType;
import org.bed.knime.core.table.Table;

/** Makes each group's proposal by one ensemble Kalman step. */
public final class PooledEkiStep implements Step {
  private static final Port GROUPED =
      Port.of(
          "grouped",
          "The table from ESS Grouping. A column pooling_weight may weigh the outer samples within"
              + " their groups.");
  private static final Port PRIORS =
      Port.of(
              "priors",
              "The priors that the ensemble was drawn from. They keep the proposals within bounds,"
                  + " and exact weights need them: without them, the inner samples are their own"
                  + " proposal.")
          .asOptional();
  private static final Port PROPOSALS =
      Port.of(
          "proposals",
          "New values of the parameters for each group, to be sent through the model.");
  private static final Port WEIGHTED =
      Port.of("weighted", "The grouped table with each row's weight, for EIG Gradient.");

  /** How many standard errors the ensemble's moments may be from those of its priors. */
  private static final double SURPRISING = 6;

  private static final StepInfo INFO =
      new StepInfo(
          "pooled-eki",
          "Pooled EKI",
          "Moves the comparison samples to where each group of outcomes needs them, by one ensemble"
              + " Kalman step.",
          List.of(GROUPED, PRIORS),
          List.of(PROPOSALS, WEIGHTED),
          List.of(),
          List.of(Estimator.WEIGHTS, Estimator.SEED));

  /** New points for each group in turn, each made like one of the template rows. */
  private record Proposed(int[] templates, double[][] points, Proposals mixture) {}

  @Override
  public StepInfo info() {
    return INFO;
  }

  @Override
  public Map<String, List<ColumnSpec>> configure(
      Map<String, List<ColumnSpec>> inputs, Settings settings) {
    Optional<Table> grouped = Ports.withoutRows(inputs).given(GROUPED);
    grouped.ifPresent(
        table ->
            List.of(Bookkeeping.of("f", 0), Bookkeeping.of("y", 0), Bookkeeping.GROUP)
                .forEach(table::require));
    return Ports.specs(
        grouped.map(table -> weighted(table, new double[0], Weights.EXACT, 0)).stream().toList());
  }

  @Override
  public StepResult run(Inputs inputs, Settings settings, Monitor monitor) {
    PredictionsTable grouped = new PredictionsTable(inputs.get(GROUPED), monitor);
    Table table = grouped.table();
    Weights weights = settings.choice(Estimator.WEIGHTS, Weights.class);
    Optional<Prior> given =
        inputs.find(PRIORS).map(priors -> PriorsTable.read(priors, monitor).prior());
    Prior prior = given.orElseGet(() -> rescaling(table));
    double[][] points = points(table, prior);

    int[] outer = grouped.rows(Bookkeeping.OUTER);
    int[] inner = grouped.rows(Bookkeeping.INNER);
    int[] labels = grouped.labels(Bookkeeping.GROUP, outer);
    Groups groups = Groups.of(labels);
    SizeLimit.SAMPLES.check(
        (long) groups.count() * inner.length, table.name(), "Use fewer groups or inner samples.");
    SizeLimit.checkMemory(
        2.0 * groups.count() * inner.length * table.columns().size(),
        table.name(),
        "Use fewer groups or inner samples.");
    PooledEki eki =
        new PooledEki(
            Vectors.select(points, inner),
            new Forecast(grouped.sample(inner).signals()),
            grouped.outer(outer),
            grouped.poolingWeights(outer));
    Seed seed = Estimator.seed(settings);
    Proposed proposals = new Proposed(new int[0], new double[0][], Proposals.PRIOR);
    if (weights == Weights.PAPER) {
      proposals =
          new Proposed(
              inner,
              eki.update(groups, seed, monitor).stream()
                  .flatMap(Arrays::stream)
                  .toArray(double[][]::new),
              Proposals.PRIOR);
    } else if (given.isPresent() && follows(points, prior, monitor)) {
      Proposals mixture = Proposals.of(eki, groups, monitor);
      int[] drawn = grouped.drawn(Bookkeeping.INNER);
      proposals = new Proposed(drawn, mixture.draw(grouped.batches(drawn), seed, monitor), mixture);
    }
    int count = proposals.points().length;
    return new StepResult(
        count == 0
            ? "Without the priors' density, the inner samples are their own proposal."
            : count
                + " proposals were made for "
                + groups.count()
                + (groups.count() == 1 ? " group." : " groups."),
        List.of(
            table(
                grouped,
                prior,
                proposals,
                Arrays.stream(labels).distinct().sorted().toArray(),
                monitor),
            weighted(table, proposals.mixture().logWeights(points, monitor), weights, count)),
        Map.of());
  }

  /** The columns of numbers that differ between rows and are not bookkeeping. */
  static List<Column> varying(Table table) {
    return table.columns().stream()
        .filter(
            column ->
                column.spec().type() == ColumnType.NUMBER
                    || column.spec().type() == ColumnType.INTEGER)
        .filter(column -> !Bookkeeping.isOwn(Names.key(column.name())))
        .filter(
            column ->
                IntStream.range(1, column.size())
                    .anyMatch(row -> Math.abs(column.number(row) - column.number(0)) > 0))
        .toList();
  }

  /** Stands in for unknown priors. It only changes units, which a Kalman step does not notice. */
  private static Prior rescaling(Table table) {
    List<Parameter> parameters = new ArrayList<>();
    for (Column column : varying(table)) {
      double[] values = table.numbers(column.name());
      parameters.add(
          new Parameter(
              column.name(),
              Marginal.normal(Vectors.mean(values), Math.sqrt(Vectors.variance(values))),
              Role.PHYSICAL));
    }
    if (parameters.isEmpty()) {
      throw new BadInputException(
          table.name(),
          "no column holds a parameter that differs between rows. Keep the ensemble's columns when"
              + " you add predictions.");
    }
    return new Prior(parameters, Map.of());
  }

  private static double[][] points(Table table, Prior prior) {
    double[][] points = Vectors.zeros(table.rowCount(), prior.dimension());
    for (int coordinate = 0; coordinate < prior.dimension(); coordinate++) {
      Parameter parameter = prior.parameters().get(coordinate);
      double[] values = table.numbers(parameter.name());
      for (int row = 0; row < values.length; row++) {
        if (!parameter.marginal().allows(values[row])) {
          throw new BadInputException(
              table.place(row),
              parameter.name()
                  + " is "
                  + Numbers.brief(values[row])
                  + ", outside the bounds of its prior. Give the priors that the ensemble was drawn"
                  + " from.");
        }
        points[row][coordinate] = values[row];
      }
    }
    return Arrays.stream(points).map(prior::point).toArray(double[][]::new);
  }

  /** Whether the ensemble looks drawn from the priors, without which their density is no use. */
  private static boolean follows(double[][] points, Prior prior, Monitor monitor) {
    double error = SURPRISING / Math.sqrt(points.length);
    for (int coordinate = 0; coordinate < prior.dimension(); coordinate++) {
      if (prior.marginal(coordinate).choice().isPresent()) {
        // A level does not tell the coordinate that it was drawn at, so there is nothing to move.
        return false;
      }
      double[] normals = Vectors.column(points, coordinate);
      if (Math.abs(Vectors.mean(normals)) > error
          || Math.abs(Math.sqrt(Vectors.variance(normals)) - 1) > error) {
        monitor.warn(
            "The values of "
                + prior.parameters().get(coordinate).name()
                + " were not drawn from these priors, so the inner samples are their own proposal."
                + " Give the right priors, or none.");
        return false;
      }
    }
    return true;
  }

  private static Table table(
      PredictionsTable grouped, Prior prior, Proposed proposals, int[] labels, Monitor monitor) {
    int count = proposals.points().length;
    int each = proposals.templates().length;
    int[] batches = grouped.batches(proposals.templates());
    List<Column> columns =
        new ArrayList<>(new PriorsTable(prior, prior.names()).columns(proposals.points()));
    columns.add(Bookkeeping.word(Bookkeeping.SAMPLE, count, Bookkeeping.PROPOSAL));
    columns.add(
        Column.integers(
            Bookkeeping.BATCH,
            IntStream.range(0, count).map(row -> batches[row % each] + 1).toArray()));
    columns.add(
        Column.integers(
            Bookkeeping.GROUP,
            IntStream.range(0, count).map(row -> labels[row / each] + 1).toArray()));
    columns.add(
        Column.numbers(
            Bookkeeping.LOG_WEIGHT, proposals.mixture().logWeights(proposals.points(), monitor)));
    return Bookkeeping.withoutResults(grouped.table())
        .select(IntStream.range(0, count).map(row -> proposals.templates()[row % each]).toArray())
        .with(columns)
        .named(PROPOSALS.name());
  }

  private static Table weighted(
      Table grouped, double[] logWeights, Weights weights, int proposals) {
    int rows = grouped.rowCount();
    return grouped
        .with(
            List.of(
                Column.numbers(Bookkeeping.LOG_WEIGHT, logWeights),
                Bookkeeping.word(Bookkeeping.WEIGHTS, rows, Tables.word(weights)),
                Tables.constant(Bookkeeping.PROPOSALS, rows, proposals)))
        .named(WEIGHTED.name());
  }
}
