package org.bed.knime.core.step.answer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bed.knime.core.design.space.Region;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Cost;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.model.variable.Coding;
import org.bed.knime.core.model.variable.Reals;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.reading.ReadingPlan;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.study.DesignTable;
import org.bed.knime.core.step.study.RowSettings;
import org.bed.knime.core.step.study.Study;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.TextTable;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.ColumnType;
import org.bed.knime.core.table.Table;

/** Says where to measure: in a sentence, or for more than a few places as a table. */
public final class DesignAnswer {
  private static final int MOST_IN_SENTENCE = 3;

  /** Three places of three numbers each still fit on two lines. */
  private static final int MOST_CELLS_IN_SENTENCE = 9;

  /** About a screen. */
  private static final int MOST_IN_TABLE = 40;

  /** Enough members to show how the model's values differ among them. */
  private static final int MEMBERS = 16;

  /** Rounding a place may change those differences by this share, which costs about 0.01 nats. */
  private static final double TOLERATED = 0.01;

  private static final Pattern NAME =
      Pattern.compile("(.*_)?(name|id|label)|site|well|station|location|sample|row_?id");

  private static final Pattern REMARK = Pattern.compile("(note|comment|remark|unit)s?");

  private DesignAnswer() {}

  /**
   * The words for a design, with repeats counted.
   *
   * @param sites the table that its rows were picked from, if any, which may name them
   * @param members plausible points of the prior
   */
  public static String of(
      Study study, Table chosen, Optional<Table> sites, double[][] members, Monitor monitor) {
    Variables variables = study.variables();
    Design design = DesignTable.read(chosen, variables);
    Optional<Column> label =
        sites.flatMap(table -> label(table, variables)).flatMap(name -> chosen.find(name.name()));
    List<Column> settings = RowSettings.given(chosen, variables);
    int digits = extraDigits(study, design, members, monitor.quiet());
    int[] stated =
        Arrays.stream(design.rows())
            .flatMapToInt(row -> Arrays.stream(variables.stated(row)))
            .distinct()
            .sorted()
            .toArray();
    Map<List<String>, Integer> counts = new LinkedHashMap<>();
    for (int row = 0; row < design.size(); row++) {
      List<String> cells = new ArrayList<>();
      if (label.isPresent()) {
        cells.add(Names.trim(label.get().text(row)));
      }
      for (int variable : stated) {
        cells.add(text(variables.coding(variable), design.get(row, variable), digits));
      }
      for (Column setting : settings) {
        cells.add(Double.isNaN(setting.number(row)) ? "" : Reals.ANY.text(setting.number(row)));
      }
      counts.merge(cells, 1, Integer::sum);
    }
    List<String> header =
        Stream.of(
                label.stream().map(Column::name),
                Arrays.stream(stated).mapToObj(variables::get),
                settings.stream().map(Column::name))
            .flatMap(names -> names)
            .toList();
    String lead =
        design.size() == 1 ? "Measure next" : "Take the next " + design.size() + " measurements";
    ReadingPlan plan = study.simulator().plan();
    if (plan.mostReadings(design) > design.size()) {
      lead = design.size() == 1 ? "Make the next run" : "Make the next " + design.size() + " runs";
    }
    return (counts.size() > MOST_IN_SENTENCE
                || (counts.size() > 1 && counts.size() * header.size() > MOST_CELLS_IN_SENTENCE)
            ? lead + " as follows.\n" + table(header, counts)
            : counts.entrySet().stream()
                .map(place -> phrase(header, place.getKey(), label.isPresent(), place.getValue()))
                .collect(Collectors.joining("; ", lead + " at ", ".")))
        + readings(plan, design);
  }

  /** Says what the runs give, unless that is one reading each. */
  private static String readings(ReadingPlan plan, Design design) {
    long most = plan.mostReadings(design);
    if (plan.scenarioCount() > 1) {
      return String.format(
          Locale.ROOT,
          "\nOne of %,d scenarios will happen, and the figures are means over them.",
          plan.scenarioCount());
    }
    return most > design.size()
        ? "\nThat gives " + most + " readings, for which the table run_sheet has room."
        : "";
  }

  /**
   * The design, in which a setting takes the value of another row's if the two are nearly equal and
   * the model hardly tells them apart.
   */
  public static Design withRepeats(Study study, Region region, Design design) {
    Simulator simulator = study.simulator().reading(study.simulator().plan().likeliest());
    boolean cheap = simulator.cost() == Cost.ARITHMETIC;
    double[][] few = Knowledge.prior(simulator).draw(new int[MEMBERS], new Seed(0), Monitor.SILENT);
    double[][] rows = design.rows();
    for (int index : Vectors.indices(region.limits().size(), region::isContinuous)) {
      int column = region.limits().get(index).variable();
      int[] order = Vectors.descending(Vectors.column(rows, column));
      for (int at = 1; at < order.length; at++) {
        int row = order[at];
        double[] moved = rows[row].clone();
        moved[column] = rows[order[at - 1]][column];
        double apart = moved[column] - rows[row][column];
        double size = Math.min(Math.abs(moved[column]), region.ruler(index).width());
        if (apart > 0
            && apart < (cheap ? TOLERATED : TOLERATED / 10) * size
            && region.admits(row, moved)
            && region.fits(row, moved, rows)
            && (!cheap
                || isNear(
                    values(simulator, few, Design.of(rows[row])),
                    values(simulator, few, Design.of(moved))))) {
          rows[row] = moved;
        }
      }
    }
    return Design.of(rows);
  }

  private static Predictions values(Simulator simulator, double[][] points, Design runs) {
    return simulator.predict(
        points, simulator.readings(runs), ForwardModel.NO_SLOPES, Monitor.SILENT);
  }

  private static boolean isNear(Predictions exact, Predictions other) {
    return IntStream.range(0, exact.measurements())
        .allMatch(row -> isNear(exact.values(row), other.values(row)));
  }

  private static String phrase(List<String> header, List<String> cells, boolean named, int count) {
    String place =
        IntStream.range(named ? 1 : 0, cells.size())
            .filter(index -> !cells.get(index).isEmpty())
            .mapToObj(index -> header.get(index) + " = " + cells.get(index))
            .collect(Collectors.joining(", "));
    String name = cells.isEmpty() ? "" : cells.get(0);
    // A bare number would not be taken for a name.
    String title = Double.isNaN(Numbers.parse(name)) ? name : header.get(0) + " " + name;
    return (named && !name.isEmpty() ? title + " (" + place + ")" : place)
        + (count == 1 ? "" : count == 2 ? ", twice" : ", " + count + " times");
  }

  private static String table(List<String> header, Map<List<String>, Integer> counts) {
    boolean repeats = counts.values().stream().anyMatch(count -> count > 1);
    List<List<String>> rows = new ArrayList<>();
    rows.add(repeats ? followedBy(header, "repeats") : header);
    counts.forEach((cells, count) -> rows.add(repeats ? followedBy(cells, "" + count) : cells));
    return TextTable.write(rows.subList(0, Math.min(rows.size(), MOST_IN_TABLE + 1)))
        + (counts.size() > MOST_IN_TABLE
            ? "\nThe other " + (counts.size() - MOST_IN_TABLE) + " places are in the table design."
            : "");
  }

  private static List<String> followedBy(List<String> cells, String last) {
    return Stream.concat(cells.stream(), Stream.of(last)).toList();
  }

  /** A column of words that is called like a name, or else the one that tells most sites apart. */
  public static Optional<Column> label(Table sites, Variables variables) {
    List<Column> settings = RowSettings.given(sites, variables);
    Predicate<Column> holdsWords = column -> column.spec().type() == ColumnType.TEXT;
    return sites.columns().stream()
        .filter(column -> Names.indexOf(variables, column.name()) < 0 && !settings.contains(column))
        .filter(column -> !REMARK.matcher(Names.key(column.name())).matches())
        .filter(holdsWords.or(DesignAnswer::isCalledName))
        .max(
            Comparator.comparing(holdsWords.and(DesignAnswer::isCalledName)::test)
                .thenComparingLong(DesignAnswer::distinct)
                .thenComparing(holdsWords::test));
  }

  private static long distinct(Column column) {
    return IntStream.range(0, column.size()).mapToObj(column::text).distinct().count();
  }

  /** Whether a column's own name says that it holds names. */
  public static boolean isCalledName(Column column) {
    return NAME.matcher(Names.key(column.name())).matches();
  }

  private static String text(Coding coding, double value, int extraDigits) {
    return coding instanceof Reals reals
        ? Numbers.within(value, reals.range(), extraDigits)
        : coding.text(value);
  }

  /** The digits to add until the model hardly tells the printed design from the exact one. */
  private static int extraDigits(Study study, Design design, double[][] members, Monitor monitor) {
    Simulator simulator = study.simulator().reading(study.simulator().plan().likeliest());
    if (simulator.cost() != Cost.ARITHMETIC) {
      return 0;
    }
    double[][] few = Vectors.select(members, Vectors.evenly(MEMBERS, members.length));
    Predictions exact =
        simulator.predict(few, simulator.readings(design), ForwardModel.NO_SLOPES, monitor);
    for (int digits = 0; ; digits++) {
      double[][] rows = design.rows();
      for (double[] row : rows) {
        for (int variable = 0; variable < study.variables().size(); variable++) {
          if (study.variables().coding(variable) instanceof Reals reals
              && !Double.isNaN(row[variable])) {
            row[variable] = Numbers.parse(text(reals, row[variable], digits));
          }
        }
      }
      Predictions printed =
          simulator.predict(
              few, simulator.readings(Design.of(rows)), ForwardModel.NO_SLOPES, monitor);
      if (digits == Numbers.MOST_DIGITS || isNear(exact, printed)) {
        return digits;
      }
    }
  }

  private static boolean isNear(double[] exact, double[] printed) {
    int[] worked = Vectors.indices(exact.length, member -> Double.isFinite(exact[member]));
    if (worked.length == 0 || Arrays.equals(exact, printed)) {
      return true;
    }
    double change = Vectors.variance(Vectors.select(Vectors.plus(printed, -1, exact), worked));
    return change <= TOLERATED * TOLERATED * Vectors.variance(Vectors.select(exact, worked));
  }
}
