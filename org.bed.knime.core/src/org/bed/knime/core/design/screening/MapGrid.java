package org.bed.knime.core.design.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.bed.knime.core.design.space.Limit;
import org.bed.knime.core.design.space.Limits;
import org.bed.knime.core.design.space.Places;
import org.bed.knime.core.design.space.Region;
import org.bed.knime.core.design.space.Rule;
import org.bed.knime.core.goal.Objective;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;

/**
 * The points of a map: a grid over one or two variables, even on rulers that suit the model. Levels
 * and steps are kept. Where a formula's bounds are broken, the other variables give way, or else
 * the point is left out.
 *
 * @param places the points, with the first axis varying fastest
 * @param ticks the values along each axis
 */
public record MapGrid(Design places, List<double[]> ticks) {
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
    return new MapGrid(permitted(all, loose, columns), ticks);
  }

  private static Design permitted(List<double[]> all, Limits loose, Set<Integer> held) {
    Set<Integer> related =
        loose.rules(Rule.Bound.class).stream()
            .flatMap(bound -> Arrays.stream(bound.variables()).boxed())
            .collect(Collectors.toSet());
    Limits moving =
        loose.only(limit -> related.contains(limit.variable()) && Double.isFinite(limit.span()));
    Places places = new Places(new Region(moving, Design.of(all.get(0))));
    double[][] kept =
        all.stream()
            .flatMap(place -> places.mended(0, place, held::contains).stream())
            .toArray(double[][]::new);
    if (kept.length == 0) {
      throw new BadInputException(
          "limits",
          "no point of the map keeps the bounds on the formulas. Raise points, or map other variables.");
    }
    return Design.of(kept);
  }
}
