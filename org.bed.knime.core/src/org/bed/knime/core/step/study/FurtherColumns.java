package org.bed.knime.core.step.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bed.knime.core.model.variable.Coding;
import org.bed.knime.core.model.variable.Reals;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.model.variable.Words;
import org.bed.knime.core.observation.Provenance;
import org.bed.knime.core.observation.Provenance.Covariate;
import org.bed.knime.core.observation.RowSetting;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.model.TimeSettings;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/**
 * The columns of the measurements that nothing reads. They may hold more readings, or explain a
 * misfit.
 *
 * @param values the readings
 */
record FurtherColumns(MeasurementsTable table, Variables variables, double[] values) {
  /** What steps and people compute from the readings, or compare them with. */
  private static final Pattern COMPUTED =
      Pattern.compile(
          "(.*_)?(tru(e|th)|fit(ted)?|pred(icted)?|resid(ual)?|model|expected|nominal|mean|average)([_\\[].*)?");

  /** Fewer readings than this may agree with another column by chance. */
  private static final int FEWEST = 6;

  /** Replicates differ by less than this share of the readings' own sd. */
  private static final double CLOSE = 0.25;

  /** Warns of columns that are named like the measured one, or hold nearly the same numbers. */
  void warnOfReplicates(Monitor monitor) {
    List<String> measured = table.source().measured();
    List<String> others =
        unread().stream()
            .filter(column -> Arrays.stream(numbers(column)).anyMatch(Double::isFinite))
            .filter(
                column ->
                    MeasuredNames.areAlike(measured.get(0), column.name())
                        || agrees(numbers(column)))
            .map(Column::name)
            .toList();
    if (!others.isEmpty()) {
      monitor.warn(
          table.given().name()
              + ": "
              + Names.list(others)
              + (others.size() == 1 ? " looks like a replicate" : " look like replicates")
              + " of "
              + measured.get(0)
              + ", but "
              + (others.size() == 1 ? "is" : "are")
              + " left out. To use all readings, set measured to \""
              + String.join(", ", measured)
              + ", "
              + String.join(", ", others)
              + "\". Give a column that holds something else a name like note.");
    }
  }

  /** What the columns say of each reading, and which replicate it is if there are several. */
  List<Covariate> covariates() {
    Provenance source = table.source();
    List<Covariate> covariates = new ArrayList<>();
    for (Column column : unread()) {
      Covariate covariate = covariate(column);
      if (covariate.coding().isCategory()
          || !(agrees(covariate.values()) || follows(covariate.values()))) {
        covariates.add(covariate);
      }
    }
    if (source.measured().size() > 1 && !table.isWide()) {
      covariates.add(
          new Covariate(
              Provenance.REPLICATE,
              Words.categories(source.measured()),
              Arrays.stream(source.columns()).asDoubleStream().toArray()));
    }
    return covariates;
  }

  private List<Column> unread() {
    List<String> settings = Tables.words(RowSetting.values());
    return table.given().columns().stream()
        .filter(column -> Names.indexOf(variables, column.name()) < 0)
        .filter(column -> Names.indexOf(table.source().measured(), column.name()) < 0)
        .filter(column -> Names.indexOf(settings, column.name()) < 0)
        .filter(column -> !COMPUTED.matcher(Names.key(column.name())).matches())
        .toList();
  }

  private double[] numbers(Column column) {
    return Arrays.stream(table.source().rows()).mapToDouble(column::number).toArray();
  }

  /** Numbers or times if most cells hold such, and else words, among which an empty cell is one. */
  private Covariate covariate(Column column) {
    int[] rows = table.source().rows();
    Table own =
        Table.of("", List.of(column))
            .select(Vectors.indices(column.size(), row -> !MeasurementsTable.isGap(column, row)));
    Coding coding =
        new Codings(List.of(own), Optional.empty(), TimeSettings.USUAL)
            .of(List.of(column.name()), List.of(), name -> true)
            .coding(column.name());
    double[] known = coding instanceof Reals ? numbers(column) : coded(column, coding);
    long unknown =
        IntStream.range(0, rows.length)
            .filter(
                each ->
                    !Double.isFinite(known[each]) && !MeasurementsTable.isGap(column, rows[each]))
            .count();
    if (coding.words().isEmpty() && 2 * unknown < rows.length) {
      return new Covariate(column.name(), coding, known);
    }
    Words words = Words.categories(Arrays.stream(rows).mapToObj(column::text).toList());
    return new Covariate(column.name(), words, coded(column, words));
  }

  private double[] coded(Column column, Coding coding) {
    return Arrays.stream(table.source().rows())
        .mapToDouble(row -> coding.number(column.text(row)))
        .toArray();
  }

  /** Whether a column holds nearly the readings, and differs from them both ways as noise would. */
  private boolean agrees(double[] others) {
    int[] both = Vectors.indices(values.length, each -> Double.isFinite(others[each]));
    if (both.length < FEWEST) {
      return false;
    }
    double[] own = Vectors.select(values, both);
    double[] apart = Vectors.plus(own, -1, Vectors.select(others, both));
    return Vectors.dot(apart, apart) / both.length < CLOSE * CLOSE * Vectors.variance(own)
        && Arrays.stream(apart).anyMatch(each -> each > 0)
        && Arrays.stream(apart).anyMatch(each -> each < 0);
  }

  /**
   * Whether the readings decide a column and keep their order in it, as in other units or as logs.
   */
  private boolean follows(double[] others) {
    int[] order =
        Arrays.stream(Vectors.descending(values))
            .filter(each -> Double.isFinite(others[each]))
            .toArray();
    double[] steps = new double[Math.max(0, order.length - 1)];
    Arrays.setAll(steps, at -> others[order[at + 1]] - others[order[at]]);
    boolean varied = 2 * Arrays.stream(steps).filter(step -> step != 0).count() > steps.length;
    return varied
        && (Arrays.stream(steps).allMatch(step -> step >= 0)
            || Arrays.stream(steps).allMatch(step -> step <= 0));
  }
}
