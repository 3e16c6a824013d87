package org.bed.knime.core.design.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bed.knime.core.design.space.AreaRules;
import org.bed.knime.core.design.space.Limit;
import org.bed.knime.core.design.space.Limits;
import org.bed.knime.core.design.space.Places;
import org.bed.knime.core.design.space.Region;
import org.bed.knime.core.design.space.Rule;
import org.bed.knime.core.geometry.Window;
import org.bed.knime.core.goal.Objective;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;

/**
 * The points of a map: a grid over one or two variables, even on rulers that suit the model. Levels
 * and steps are kept. Where a formula's bounds are broken, the other variables give way, or else
 * the point is left out, and so it is with areas. A line to stay along passes few points of a grid,
 * so each cell that it crosses stands for the point of the line that is nearest to the cell's own.
 *
 * @param places the points, with the first axis varying fastest
 * @param cells the point of the grid that each place stands for
 * @param gaps the points of the grid that were left out
 * @param columns the variable of each axis
 * @param ticks the values along each axis
 */
public record MapGrid(
    Design places, Design cells, Design gaps, List<Integer> columns, List<double[]> ticks) {
  /** About so many points along each axis, through a row that gives the other variables. */
  public static MapGrid of(
      Objective objective,
      Limits limits,
      List<Limit> axes,
      double[] row,
      int points,
      Seed seed,
      Monitor monitor) {
    Limits loose = limits.forAnyRow();
    Set<Integer> columns = axes.stream().map(Limit::variable).collect(Collectors.toSet());
    Region plane =
        new Region(
            loose.only(limit -> columns.contains(limit.variable())).rangesAlone(), Design.of(row));
    Linearisation linear =
        Linearisation.of(objective, Scales.MEMBERS, seed.child("members"), monitor);
    Region ruled =
        Scales.measure(linear, plane, Scales.Tolerance.map(points), seed.child("scales"), monitor);
    List<double[]> ticks = new ArrayList<>();

    List<double[]> all = List.of(row);
    for (Limit axis : axes) {
      int index = ruled.limits().stream().map(Limit::variable).toList().indexOf(axis.variable());
      double[] values = new Places(ruled).grid(0, index, points);
      List<double[]> before = all;
      all = new ArrayList<>();
      for (double value : values) {
        for (double[] place : before) {
          all.add(place.clone());
          all.get(all.size() - 1)[axis.variable()] = value;
        }
      }
      ticks.add(values);
    }
    Design whole = Design.of(all.toArray(double[][]::new));
    return new MapGrid(
            whole, whole, Design.of(), axes.stream().map(Limit::variable).toList(), ticks)
        .permitted(loose, limits.rules(Rule.Areas.class));
  }

  /** Whether some areas permit a point of the grid, or the line to stay along crosses its cell. */
  public boolean keeps(double[] point, List<Rule.Areas> areas) {
    double[] place = onLines(point, areas);
    return areas.stream().allMatch(rule -> rule.isKept(place));
  }

  private MapGrid permitted(Limits loose, List<Rule.Areas> areas) {
    Set<Integer> related =
        Stream.<Rule>concat(loose.rules(Rule.Bound.class).stream(), areas.stream())
            .flatMap(rule -> Arrays.stream(rule.variables()).boxed())
            .collect(Collectors.toSet());
    Limits moving =
        loose.only(limit -> related.contains(limit.variable()) && Double.isFinite(limit.span()));
    Places mender = new Places(new Region(AreaRules.with(moving, areas), Design.of(cells.row(0))));
    List<double[]> kept = new ArrayList<>();
    List<double[]> filled = new ArrayList<>();
    List<double[]> empty = new ArrayList<>();
    for (double[] point : cells.rows()) {
      Optional<double[]> place = mender.mended(0, onLines(point, areas), columns::contains);
      place.ifPresent(kept::add);
      (place.isPresent() ? filled : empty).add(point);
    }
    if (kept.isEmpty()) {
      throw new BadInputException(
          areas.isEmpty() ? "limits" : "areas",
          "no point of the map keeps the "
              + (areas.isEmpty() ? "bounds on the formulas" : "areas and the limits")
              + ". Raise points, or map other variables.");
    }
    return new MapGrid(design(kept), design(filled), design(empty), columns, ticks);
  }

  private double[] onLines(double[] point, List<Rule.Areas> areas) {
    double[] place = point;
    for (Rule.Areas rule : areas) {
      if (rule.ground().isLinear() && !rule.isKept(place)) {
        Window cell =
            new Window(
                side(point, rule.x(), -1),
                side(point, rule.x(), 1),
                side(point, rule.y(), -1),
                side(point, rule.y(), 1));
        place = rule.nearest(place, cell).orElse(place);
      }
    }
    return place;
  }

  /** Halfway to the next tick in a direction; the point's own value if there is none. */
  private double side(double[] point, int column, int direction) {
    double own = point[column];
    if (!columns.contains(column)) {
      return own;
    }
    double[] values = ticks.get(columns.indexOf(column));
    int next = Arrays.binarySearch(values, own) + direction;
    return next < 0 || next >= values.length ? own : (own + values[next]) / 2;
  }

  private static Design design(List<double[]> rows) {
    return Design.of(rows.toArray(double[][]::new));
  }
}
