package org.bed.knime.core.step.job;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bed.knime.core.design.space.AreaRules;
import org.bed.knime.core.design.space.EvenDesign;
import org.bed.knime.core.design.space.Limit;
import org.bed.knime.core.design.space.Limits;
import org.bed.knime.core.design.space.Pools;
import org.bed.knime.core.design.space.Region;
import org.bed.knime.core.design.space.Rule;
import org.bed.knime.core.design.space.Sites;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.answer.DesignAnswer;
import org.bed.knime.core.step.model.FormulaKind;
import org.bed.knime.core.step.study.DesignTable;
import org.bed.knime.core.step.study.HistoryTables;
import org.bed.knime.core.step.study.LimitsTable;
import org.bed.knime.core.step.study.Ports;
import org.bed.knime.core.step.study.RowSettings;
import org.bed.knime.core.step.study.Study;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.SizeLimit;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/**
 * What a search chooses from. Its tables have been checked and its limits can be kept, before any
 * model is run.
 *
 * @param region the permitted designs
 * @param obvious the design that the search has to beat
 * @param isOwn whether that is the user's, and not an even spread
 * @param source the table whose rows a design's rows are made from: the sites, or the first guess
 */
record DesignChoice(Study study, Region region, Design obvious, boolean isOwn, Table source) {
  static final Port SITES =
      Port.of(
              "sites",
              "The places at which measuring is possible, one in each row, optionally with a column cost."
                  + " With this table, the best rows are picked.")
          .asOptional();
  static final Setting REPEATS =
      Setting.integer("repeats", 1, "How often each of the sites may be picked.")
          .between(1, SizeLimit.DESIGN_ROWS.most());
  static final Setting MAX_COST =
      Setting.number(
              "max_cost",
              0,
              "The most that the picked sites' column cost may add up to; 0 for no limit. Without a count,"
                  + " as many are picked as teach the most.")
          .atLeast(0);
  private static final String COST = "cost";

  /** The choice of so many measurements; with 0, of as many as the tables suggest. */
  static DesignChoice of(Study study, Inputs inputs, Settings settings, int count) {
    return of(study, inputs, settings, count, "count");
  }

  /** The same, where messages name {@code asker} as what gave the number. */
  static DesignChoice of(Study study, Inputs inputs, Settings settings, int count, String asker) {
    Optional<Table> design = inputs.find(Ports.DESIGN);
    if (design.isPresent()
        && HistoryTables.holdsHistory(design.get(), FormulaKind.recorded(study.bound().table()))) {
      throw new BadInputException(
          Ports.DESIGN.name(),
          "its rows hold a log or doses, which a search cannot move. Give them with the times in conditions, or write the course with stepwise(...), linear(...) or dose(...), whose numbers can be chosen.");
    }
    int named = study.limits().rowsNamed();
    int rows = count > 0 ? count : design.map(Table::rowCount).orElse(Math.max(1, named));
    if (named > rows) {
      throw new BadInputException(
          Ports.LIMITS.name(),
          "a line holds for measurement "
              + named
              + ", but only "
              + rows
              + (rows == 1 ? " is" : " are")
              + " planned. Raise "
              + asker
              + ", or remove the line.");
    }
    if (inputs.find(SITES).isPresent()) {
      return amongSites(
          study, inputs.get(SITES), design, settings, rows, count == 0 && named == 0, asker);
    }
    if (settings.integer(REPEATS) > 1 || settings.number(MAX_COST) > 0) {
      throw new BadInputException(
          "settings",
          (settings.integer(REPEATS) > 1 ? REPEATS : MAX_COST).key()
              + " applies to a table of sites, and there is none. Give one, or leave the setting alone: within limits, places repeat freely.");
    }
    Limits limits = LimitsTable.searchable(AreaRules.tightened(study.limits()));
    Table start = repeated(study.designOrMiddle(inputs), rows);
    Design anchor = DesignTable.read(start, study.variables());
    study.checkSize(anchor);
    if (design.isEmpty()) {
      limits.requireLines(rows);
    }
    Region region = new Region(design.isPresent() ? limits : unanchored(limits), anchor);
    boolean own =
        design.isPresent() && design.get().rowCount() == rows && region.permits(anchor.rows());
    return new DesignChoice(
        study, region, own ? anchor : EvenDesign.of(region, study.variables().size()), own, start);
  }

  /**
   * A variable that the sites lack is searched if it has limits, and else taken from the design.
   */
  private static DesignChoice amongSites(
      Study study,
      Table table,
      Optional<Table> design,
      Settings settings,
      int rows,
      boolean countIsOpen,
      String asker) {
    Variables variables = study.variables();
    Limits open = study.limits().only(limit -> table.find(limit.name()).isEmpty());
    List<Column> added = new ArrayList<>();
    for (String name : variables) {
      Optional<Limit> limit = open.stream().filter(each -> each.name().equals(name)).findFirst();
      if (limit.isPresent()) {
        added.add(
            DesignTable.column(
                name,
                variables.coding(name),
                Vectors.filled(table.rowCount(), open.middle(limit.get()))));
      } else if (design.isPresent()
          && table.find(name).isEmpty()
          && (!variables.isOpen(name) || design.get().find(name).isPresent())) {
        added.add(DesignTable.repeatFirst(design.get(), variables, name, table.rowCount()));
      }
    }
    Table complete = RowSettings.inherited(table, design.orElse(table), variables).with(added);
    boolean anchored =
        design.isPresent()
            && study.limits().stream().anyMatch(limit -> Double.isFinite(limit.maxMove()));
    double maxCost = settings.number(MAX_COST);
    Sites sites =
        new Sites(
            DesignTable.read(complete, variables),
            open.stream().map(Limit::variable).collect(Collectors.toSet()),
            settings.integer(REPEATS),
            maxCost > 0 ? costs(table) : new double[table.rowCount()],
            maxCost > 0 ? maxCost : Double.POSITIVE_INFINITY,
            maxCost > 0 && countIsOpen && !anchored);
    int most = sites.anyCount() ? Math.max(1, sites.mostAffordable()) : rows;
    SizeLimit.DESIGN_ROWS.check(most, "settings", "Lower max_cost or repeats, or give a count.");
    if (most > (long) table.rowCount() * sites.repeats()) {
      throw new BadInputException(
          table.name(),
          most
              + " measurements are to be planned, but there are only "
              + table.rowCount()
              + " sites, and repeats is "
              + sites.repeats()
              + ". Lower "
              + asker
              + ", or raise repeats.");
    }
    Design anchor =
        anchored
            ? DesignTable.read(repeated(design.get(), most), variables)
            : sites.places().select(new int[most]);
    study.checkSize(anchor);
    Region region =
        new Region(
            anchored ? study.limits() : unanchored(study.limits()), anchor, Optional.of(sites));
    Optional<Design> own =
        design
            .filter(
                given ->
                    given.rowCount() == most
                        && variables.stream()
                            .allMatch(
                                name -> given.find(name).isPresent() || variables.isOpen(name)))
            .flatMap(given -> sites.find(DesignTable.read(given, variables), variables.size()))
            .filter(found -> region.permits(found.rows()));
    return new DesignChoice(
        study,
        region,
        own.orElseGet(() -> EvenDesign.of(region, variables.size())),
        own.isPresent(),
        complete);
  }

  private static double[] costs(Table sites) {
    double[] costs = sites.numbers(COST);
    for (int site = 0; site < costs.length; site++) {
      if (costs[site] < 0) {
        throw new BadInputException(
            sites.place(site),
            "cost must not be below 0, but is "
                + Numbers.brief(costs[site])
                + ". Give 0 for a free site.");
      }
    }
    return costs;
  }

  /** Warns of sites that cannot be picked, and of costs that are not heeded. */
  void warn(Monitor monitor) {
    if (region.sites().isEmpty()) {
      return;
    }
    int all = source.rowCount();
    long usable =
        new Pools(region, 16 * all, new Seed(0))
            .all().stream().mapToInt(Sites::of).distinct().count();
    if (usable < all && !region.isAnchored()) {
      monitor.warn(
          (all - usable)
              + " of the "
              + all
              + (study.limits().rules(Rule.Areas.class).isEmpty()
                  ? " sites lie outside the limits and were left out. Widen or remove the limits to use them."
                  : " sites lie outside the limits or where the areas permit no sensor, and were left out. Change those tables to use them."));
    }
    if (source.find(COST).isPresent()
        && Names.indexOf(study.variables(), COST) < 0
        && Double.isInfinite(region.sites().get().maxCost())) {
      monitor.warn(
          "The sites' column cost was not heeded, because max_cost is not set. Set it to your budget.");
    }
  }

  /** A design as a table like the user's own, with nearly equal settings made equal. */
  Table table(Design found) {
    Design design = DesignAnswer.withRepeats(study, region, found);
    Variables variables = study.variables();
    if (region.sites().isPresent()) {
      Design tidy = region.tidied(design);
      return source
          .select(Arrays.stream(tidy.rows()).mapToInt(Sites::of).toArray())
          .with(DesignTable.columns(tidy, variables, region.variables()));
    }
    boolean plain =
        source.columnNames().stream().allMatch(name -> Names.indexOf(variables, name) >= 0);
    return source.with(
        DesignTable.columns(plain ? region.tidied(design) : design, variables, region.variables()));
  }

  /** Without a given design, there is nothing for a move to be measured from. */
  private static Limits unanchored(Limits limits) {
    return limits.moving(Double.POSITIVE_INFINITY);
  }

  private static Table repeated(Table table, int count) {
    return table.select(IntStream.range(0, count).map(row -> row % table.rowCount()).toArray());
  }
}
