package org.bed.knime.core.step.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bed.knime.core.model.site.Emitter;
import org.bed.knime.core.model.site.ModelNumber;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.study.Tables;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/** The checked table {@code sources}, for the PDE and the plume alike. */
final class SourcesTable {
  private static final String NAME = "name";
  private static final String CHANCE = "chance";

  static final SiteTable TABLE =
      new SiteTable(
          Port.of(
                  "sources",
                  "Several sources in place of the one in the settings: the columns name, x and y,"
                      + " and any of z, rate (or strength), start, stop and chance (that it leaks at all). A number is unknown if"
                      + " the priors name it, as in rate[tank].")
              .asOptional(),
          List.of(NAME, "x", "y"),
          List.of("z", "rate", "strength", "start", "stop", CHANCE));

  /** A number of a source. */
  @SuppressWarnings("ImmutableEnumChecker") // Its lists are those of List.of.
  enum Property {
    X(List.of("x", "source_x"), List.of("source_x")),
    Y(List.of("y", "source_y"), List.of("source_y")),
    Z(List.of("z", "source_z"), List.of("source_z")),
    RATE(List.of("rate", "strength"), List.of("rate", "strength")),
    START(List.of("start"), List.of("start")),
    STOP(List.of("stop"), List.of("stop"));

    /** What may stand before the source's name in brackets. */
    private final List<String> stems;

    /** The names that speak of every source. */
    private final List<String> plain;

    Property(List<String> stems, List<String> plain) {
      this.stems = stems;
      this.plain = plain;
    }

    private Stream<String> of(String source) {
      return stems.stream().map(stem -> stem + "[" + source + "]");
    }
  }

  private final Table table;
  private final List<String> names = new ArrayList<>();

  /** By property and row; NaN where the cell is empty. */
  private final double[][] cells;

  /** That each source leaks at all; NaN where the cell is empty, and it surely does. */
  private final double[] chances;

  private SourcesTable(Table table, Settings settings) {
    this.table = table;
    chances = table.optionalNumbers(CHANCE);
    if (table.find("rate").isPresent() && table.find("strength").isPresent()) {
      throw new BadInputException(
          table.name(), "the columns rate and strength mean the same. Remove one.");
    }
    cells =
        new double[][] {
          table.optionalNumbers("x"),
          table.optionalNumbers("y"),
          table.optionalNumbers("z"),
          table.optionalNumbers(table.find("rate").isPresent() ? "rate" : "strength"),
          SiteTable.times(table, "start", settings),
          SiteTable.times(table, "stop", settings)
        };
    Set<String> seen = new HashSet<>();
    for (int row = 0; row < table.rowCount(); row++) {
      names.add(table.require(NAME).text(row));
      check(row, seen);
    }
  }

  /** The table that the settings hold, if any. */
  static Optional<SourcesTable> of(Settings settings) {
    return TABLE.load(settings).map(table -> new SourcesTable(table, settings));
  }

  private void check(int row, Set<String> seen) {
    String name = names.get(row);
    if (name.isEmpty()) {
      throw fault(row, "name is missing. Fill in the cell, or remove the row.");
    }
    if (name.contains("[") || name.contains("]")) {
      throw fault(row, Names.quote(name) + " holds a square bracket. Rename the source.");
    }
    if (!seen.add(Names.key(name))) {
      throw fault(
          row, Names.quote(name) + " is listed twice (case does not count). Remove or rename one.");
    }
    if (chances[row] < 0 || chances[row] > 1) {
      throw fault(
          row,
          "chance must lie between 0 and 1, but is "
              + Numbers.brief(chances[row])
              + ". Write 20% as 0.2.");
    }
    if (cell(Property.Z, row) < 0) {
      throw fault(
          row,
          "z must be at least 0, but is "
              + Numbers.brief(cell(Property.Z, row))
              + ". It is the height above the ground.");
    }
    if (cell(Property.STOP, row) <= cell(Property.START, row)) {
      throw fault(row, "stop must be after start. Swap them, or remove the row.");
    }
  }

  /** How messages name a row. */
  String place(int row) {
    return table.place(row);
  }

  private BadInputException fault(int row, String causeAndRemedy) {
    return new BadInputException(table.place(row), causeAndRemedy);
  }

  int size() {
    return names.size();
  }

  String name(int row) {
    return names.get(row);
  }

  /** The names by which priors can give a number of a source, the one that wins first. */
  List<String> parameters(Property property, int row) {
    return Stream.concat(property.of(names.get(row)), property.plain.stream()).toList();
  }

  /** NaN if the cell is empty. */
  double cell(Property property, int row) {
    return cells[property.ordinal()][row];
  }

  /** The sources. One without a height or a rate has the given ones. */
  List<Emitter> bind(ParameterBinder binder, double height, double rate, boolean hasHeights) {
    List<Emitter> sources = new ArrayList<>();
    for (int row = 0; row < size(); row++) {
      sources.add(
          new Emitter(
              bind(binder, Property.X, row, Double.NaN),
              bind(binder, Property.Y, row, Double.NaN),
              hasHeights ? bind(binder, Property.Z, row, height) : ModelNumber.known("z", 0),
              bind(binder, Property.RATE, row, rate),
              bind(binder, Property.START, row, Double.NEGATIVE_INFINITY),
              bind(binder, Property.STOP, row, Double.POSITIVE_INFINITY),
              binder.bind(List.of(leaks(row)), chances[row] == 0 ? 0 : 1)));
    }
    return sources;
  }

  private String leaks(int row) {
    return "leaks[" + names.get(row) + "]";
  }

  /**
   * The rows whose chance leaves it open whether they leak, and that have no such parameter yet.
   */
  private int[] open(List<String> given) {
    return Vectors.indices(
        size(),
        row -> chances[row] > 0 && chances[row] < 1 && Names.indexOf(given, leaks(row)) < 0);
  }

  /** The priors, with a choice for each source that may not leak, unless they have it already. */
  Table withChoices(Table priors) {
    Column given = priors.require("parameter");
    int[] open = open(IntStream.range(0, given.size()).mapToObj(given::text).toList());
    return open.length == 0
        ? priors
        : Tables.concat(
            priors,
            Table.of(
                priors.name(),
                List.of(
                    Column.texts("parameter", Arrays.stream(open).mapToObj(this::leaks).toList()),
                    Column.texts("distribution", Collections.nCopies(open.length, "choice")),
                    Column.texts("levels", Collections.nCopies(open.length, "yes; no")),
                    Column.texts(
                        "weights",
                        Arrays.stream(open)
                            .mapToObj(
                                row ->
                                    Numbers.exact(chances[row])
                                        + "; "
                                        + Numbers.exact(1 - chances[row]))
                            .toList()))));
  }

  private ModelNumber bind(ParameterBinder binder, Property property, int row, double usual) {
    double given = cell(property, row);
    ModelNumber number =
        binder.bind(parameters(property, row), Double.isNaN(given) ? usual : given);
    if (!number.isUncertain() && Double.isNaN(number.known())) {
      throw fault(
          row,
          property.stems.get(0)
              + " is missing. Fill in the cell, or give "
              + number.name()
              + " a prior.");
    }
    return number;
  }

  /** The one source that a model's settings describe. */
  static Emitter single(ModelNumber x, ModelNumber y, ModelNumber z, ModelNumber rate) {
    return new Emitter(
        x,
        y,
        z,
        rate,
        ModelNumber.known("start", Double.NEGATIVE_INFINITY),
        ModelNumber.known("stop", Double.POSITIVE_INFINITY),
        ModelNumber.known("leaks", 1));
  }

  /** Every name by which priors can speak of the sources. */
  List<String> parameters() {
    return Stream.concat(
            Arrays.stream(Property.values())
                .flatMap(
                    property ->
                        Stream.concat(
                            property.plain.stream(), names.stream().flatMap(property::of))),
            Arrays.stream(open(List.of())).mapToObj(this::leaks))
        .toList();
  }

  /**
   * The parameters that a plain name such as {@code rate} stands for: one for each source that has
   * none of its own among the given. Any other name stands for itself.
   */
  List<String> expand(String parameter, List<String> given) {
    String key = Names.key(parameter);
    for (Property property : Property.values()) {
      if (property.plain.contains(key)) {
        List<String> each =
            names.stream()
                .filter(name -> property.of(name).allMatch(own -> Names.indexOf(given, own) < 0))
                .map(name -> key.replace("source_", "") + "[" + name + "]")
                .toList();
        return each.isEmpty() ? List.of(parameter) : each;
      }
    }
    return List.of(parameter);
  }

  /** Warns of one parameter that serves several sources, and of a rate that nothing gives. */
  void advise(List<String> parameters, String rateSetting, boolean rateIsTyped, Monitor monitor) {
    for (String parameter : parameters) {
      List<String> each = expand(parameter, parameters);
      if (each.size() > 1) {
        monitor.warn(
            "All sources share the one value of "
                + Names.quote(parameter)
                + " here. For a value each, name "
                + Names.list(each)
                + " in the priors or the ensemble.");
      }
    }
    if (open(parameters).length > 0) {
      monitor.warn(
          "The sources' column chance is not heeded here, so they all leak. Give a source that does not leak the chance 0, or name "
              + leaks(open(parameters)[0])
              + " and its like in the ensemble.");
    }
    List<Emitter> sources = bind(new ParameterBinder(parameters), 0, 0, false);
    List<String> unrated =
        IntStream.range(0, size())
            .filter(row -> Double.isNaN(cell(Property.RATE, row)))
            .filter(row -> !sources.get(row).rate().isUncertain())
            .mapToObj(names::get)
            .toList();
    if (!unrated.isEmpty() && !rateIsTyped) {
      monitor.warn(
          "Neither the sources nor the priors give the "
              + rateSetting
              + " of "
              + Names.list(unrated)
              + ", so the setting's default is used. Fill in the column "
              + rateSetting
              + ", or add a prior.");
    }
  }

  /** Warns if a prior for every source overrules places that the table gives. */
  void warnOfReplacedPlaces(List<String> priors, Monitor monitor) {
    for (Property property : List.of(Property.X, Property.Y)) {
      String plain = property.plain.get(0);
      if (Names.indexOf(priors, plain) >= 0
          && Arrays.stream(cells[property.ordinal()]).anyMatch(Double::isFinite)) {
        monitor.warn(
            "The prior of "
                + plain
                + " takes the place of the column "
                + property.stems.get(0)
                + " in the sources, for every source. If their places are known, remove that row"
                + " from the priors; if not, leave the cells empty.");
      }
    }
  }
}
