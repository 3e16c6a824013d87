package org.bed.knime.core.step.job;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.bed.knime.core.design.space.Rule;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.observation.Noise;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.model.FormulaKind;
import org.bed.knime.core.step.model.ModelTable;
import org.bed.knime.core.step.model.RunSettings;
import org.bed.knime.core.step.study.ConditionsTable;
import org.bed.knime.core.step.study.DesignTable;
import org.bed.knime.core.step.study.HistoryTables;
import org.bed.knime.core.step.study.Study;
import org.bed.knime.core.step.study.Tables;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.ColumnSpec;
import org.bed.knime.core.table.Table;

/** A design as a form to fill in: the runs in a random order, with room for their readings. */
public final class RunSheet {
  public static final Port PORT =
      Port.of(
          "run_sheet",
          "The planned runs in a random order, with an empty column for each response. Filled in, it is a table of measurements.");

  private RunSheet() {}

  /** The sheet for a design that was chosen. */
  static Table of(DesignChoice choice, Table chosen, Inputs inputs, Seed seed) {
    Study study = choice.study();
    ModelTable model = study.bound().table();
    int[] order = order(choice, chosen, seed.child("run sheet").random());
    Optional<ConditionsTable> conditions = ConditionsTable.in(inputs, model);
    Table under = conditions.map(table -> rowsOf(table, study)).orElse(Table.of("", List.of()));
    int each = Math.max(1, under.rowCount());
    int[] runs = IntStream.range(0, order.length * each).map(row -> row / each).toArray();

    Table settings =
        chosen
            .select(Vectors.select(order, runs))
            .with(
                under
                    .select(IntStream.range(0, runs.length).map(row -> row % each).toArray())
                    .columns());

    int[] numbers = Arrays.stream(runs).map(run -> run + 1).toArray();
    Table sheet = form(settings, numbers, model.responses().names());
    String runBy = RunSettings.runBy(model.settings());
    if (!FormulaKind.recorded(model).isEmpty()) {
      String key = runBy.isEmpty() ? HistoryTables.RUN : runBy;
      Optional<Column> own = under.find(key);
      sheet =
          sheet.with(
              List.of(
                  own.isEmpty()
                      ? Column.integers(key, numbers)
                      : Column.texts(
                          key,
                          IntStream.range(0, runs.length)
                              .mapToObj(row -> numbers[row] + "-" + own.get().text(row % each))
                              .toList())));
    }
    return sheet;
  }

  /** The runs' numbers, their settings, and room for the responses or for the one value. */
  public static Table form(Table settings, int[] numbers, List<String> responses) {
    // The user's own column of that name keeps it.
    String name = settings.find(HistoryTables.RUN).isPresent() ? "run_order" : HistoryTables.RUN;
    return Table.of(PORT.name(), List.of(Column.integers(name, numbers)))
        .with(settings.columns())
        .with(
            (responses.isEmpty() ? List.of(DesignTable.VALUE) : responses)
                .stream()
                    .map(column -> Tables.constant(column, numbers.length, Double.NaN))
                    .toList());
  }

  /** What every run is read under. If that is not known yet, it is one empty row to fill in. */
  private static Table rowsOf(ConditionsTable conditions, Study study) {
    if (!conditions.isUncertain()) {
      return conditions
          .places()
          .select(
              Vectors.indices(
                  conditions.episode() > 0
                      ? conditions.episode()
                      : conditions.places().rowCount()));
    }
    List<ColumnSpec> read =
        conditions.places().specs().stream()
            .filter(
                column ->
                    Names.indexOf(study.variables(), column.name()) >= 0
                        || conditions.recorded().stream()
                            .anyMatch(each -> Names.same(each.column(), column.name())))
            .toList();
    int rows = Math.max(1, conditions.episode());
    return Table.of("", read.stream().map(column -> Tables.missing(column, rows)).toList());
  }

  /** Runs stay together if they share a block's error, and within that if they share a setting. */
  private static int[] order(DesignChoice choice, Table chosen, SplittableRandom random) {
    Design design = DesignTable.read(chosen, choice.study().variables());
    List<String> variables = choice.study().variables();
    int[] blocks =
        choice.study().simulator().noise().parts().stream()
            .map(Noise::sharedBy)
            .flatMapToInt(
                by ->
                    IntStream.range(0, by.names().size())
                        .filter(at -> by.lengths()[at] == 0)
                        .map(at -> Names.indexOf(variables, by.names().get(at))))
            .distinct()
            .toArray();
    int[] labels =
        IntStream.range(0, chosen.columns().size())
            .filter(column -> Names.key(chosen.columns().get(column).name()).matches("batch|block"))
            .toArray();
    List<Rule.Shared> shared = choice.study().limits().rules(Rule.Shared.class);
    Map<List<Object>, Double> lots = new HashMap<>();
    double[][] keys = new double[design.size()][];
    for (int row = 0; row < keys.length; row++) {
      int own = row;
      List<Object> block =
          List.of(
              Arrays.toString(Vectors.select(design.row(row), blocks)),
              Arrays.stream(labels)
                  .mapToObj(column -> chosen.columns().get(column).text(own))
                  .toList());
      List<Object> batch =
          List.of(block, shared.stream().map(rule -> rule.line().covers(own)).toList());
      keys[row] =
          new double[] {
            lots.computeIfAbsent(block, any -> random.nextDouble()),
            lots.computeIfAbsent(batch, any -> random.nextDouble()),
            random.nextDouble()
          };
    }
    return IntStream.range(0, keys.length)
        .boxed()
        .sorted(Comparator.comparing(row -> keys[row], Arrays::compare))
        .mapToInt(row -> row)
        .toArray();
  }
}
