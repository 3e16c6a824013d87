package org.bed.knime.core.step.job;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bed.knime.core.design.Objective;
import org.bed.knime.core.design.search.DesignSearch;
import org.bed.knime.core.design.search.SiteSearch;
import org.bed.knime.core.design.search.Trace;
import org.bed.knime.core.design.space.Limit;
import org.bed.knime.core.design.space.Region;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.study.DesignTable;
import org.bed.knime.core.step.study.LimitsTable;
import org.bed.knime.core.step.study.Ports;
import org.bed.knime.core.step.study.RowSettings;
import org.bed.knime.core.step.study.Study;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/** A search whose tables have been checked, and whose result is a table like the user's own. */
@FunctionalInterface
interface DesignChoice {
  /** The best design. */
  Table best(Objective objective, Trace trace, Seed seed, Monitor monitor);

  /** Any design that the limits permit. */
  static DesignChoice withinLimits(Study study, Inputs inputs, int count, DesignSearch search) {
    List<Limit> limits = LimitsTable.searchable(study.limits());
    Table start = repeated(study.designOrMiddle(inputs), count);
    Region region =
        new Region(
            inputs.find(Ports.DESIGN).isPresent() ? limits : unanchored(limits),
            DesignTable.read(start, study.variables()));
    // Refuses limits that cannot be kept, before any model is run.
    region.project(region.anchor());
    return (objective, trace, seed, monitor) -> {
      Design best = search.search(objective, region, trace, seed, monitor);
      boolean plain = start.columns().size() == study.variables().size();
      return start.with(
          DesignTable.columns(
              plain ? region.tidied(best) : best, study.variables(), region.variables()));
    };
  }

  /** Rows of the sites. A variable that they lack has its value from the design's first row. */
  static DesignChoice amongSites(Study study, Table sites, Optional<Table> design, int count) {
    List<Column> added = new ArrayList<>();
    for (String variable : study.variables()) {
      if (design.isPresent() && sites.find(variable).isEmpty()) {
        added.add(
            DesignTable.repeatFirst(design.get(), study.variables(), variable, sites.rowCount()));
      }
    }
    Table complete =
        RowSettings.inherited(sites, design.orElse(sites), study.variables()).with(added);
    Design places = DesignTable.read(complete, study.variables());
    Table start = repeated(design.orElseGet(() -> complete.select(new int[1])), count);
    if (start.rowCount() > places.size()) {
      throw new BadInputException(
          sites.name(),
          start.rowCount()
              + " measurements are to be planned, but there are only "
              + places.size()
              + " sites. Lower count, or list a site again to permit repeats.");
    }
    boolean anchored =
        design.isPresent()
            && study.limits().stream().anyMatch(limit -> Double.isFinite(limit.maxMove()));
    Region region =
        anchored
            ? new Region(study.limits(), DesignTable.read(start, study.variables()))
            : new Region(unanchored(study.limits()), places.select(new int[start.rowCount()]));
    return (objective, trace, seed, monitor) -> {
      int outside = Vectors.indices(places.size(), site -> !region.admits(places.row(site))).length;
      if (outside > 0 && !anchored) {
        monitor.warn(
            outside
                + " of the "
                + places.size()
                + " sites lie outside the limits and were left out. Widen or remove the limits to"
                + " use them.");
      }
      int[] chosen = new SiteSearch(objective, region, places, trace, seed).search(monitor);
      return complete.select(anchored ? chosen : Arrays.stream(chosen).sorted().toArray());
    };
  }

  /** Without a given design, there is nothing for a move to be measured from. */
  private static List<Limit> unanchored(List<Limit> limits) {
    return limits.stream().map(limit -> limit.moving(Double.POSITIVE_INFINITY)).toList();
  }

  private static Table repeated(Table table, int count) {
    return count == 0
        ? table
        : table.select(IntStream.range(0, count).map(row -> row % table.rowCount()).toArray());
  }
}
