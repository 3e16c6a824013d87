package org.bed.knime.core.design.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.bed.knime.core.geometry.Window;
import org.bed.knime.core.support.Vectors;

/**
 * Moves one row to a nearby place that it admits. Gauss-Newton steps of least length mend the
 * bounds on formulas, with variables held at the ends that they press on (Rosen 1961). Variables
 * with steps or levels are then rounded one at a time, and the others make up for each.
 */
final class RowProjection {
  /** Linear bounds need about one step for each end that they meet, and smooth ones a few more. */
  private static final int MOST_STEPS = 30;

  /** A gradient with less than this share of its square left is a blend of those before it. */
  private static final double DEPENDENT = 1e-12;

  /** Areas and bounds take so many turns. A place that needs more is given up for another. */
  private static final int TURNS = 3;

  private final Region region;
  private final int row;
  private final List<Rule.Bound> bounds;

  RowProjection(Region region, int row) {
    this.region = region;
    this.row = row;
    this.bounds = region.bounds().stream().filter(bound -> bound.line().covers(row)).toList();
  }

  /** The place, if one is found that differs from the permitted values only in columns not held. */
  Optional<double[]> of(double[] wanted, IntPredicate held) {
    double[] place = wanted.clone();
    double[] spans = new double[place.length];
    for (Limit limit : region.limits()) {
      int column = limit.variable();
      place[column] = region.values(row, column).nearest(place[column]);
      spans[column] = held.test(column) || limit.spread() == Limit.Spread.WORDS ? 0 : limit.span();
    }
    if (!bounds.isEmpty() || !region.areas().isEmpty()) {
      mend(place, spans);
      for (int column : region.variables()) {
        Values values = region.values(row, column);
        if (values.isDiscrete() && spans[column] > 0) {
          place[column] = values.nearest(place[column]);
          spans[column] = 0;
          mend(place, spans);
        }
      }
    }
    return region.admits(row, place) ? Optional.of(place) : Optional.empty();
  }

  private void mend(double[] place, double[] spans) {
    mendBounds(place, spans);
    for (int turn = 0; turn < TURNS && mendAreas(place, spans); turn++) {
      mendBounds(place, spans);
    }
  }

  /** Goes to the nearest point that the areas permit, and tells whether that was a move. */
  private boolean mendAreas(double[] place, double[] spans) {
    boolean moved = false;
    for (Rule.Areas rule : region.areas()) {
      if (!rule.isKept(place)) {
        Values across = reach(rule.x(), place, spans);
        Values up = reach(rule.y(), place, spans);
        Optional<double[]> near =
            rule.nearest(place, new Window(across.lower(), across.upper(), up.lower(), up.upper()));
        near.ifPresent(found -> System.arraycopy(found, 0, place, 0, place.length));
        moved |= near.isPresent();
      }
    }
    return moved;
  }

  private Values reach(int column, double[] place, double[] spans) {
    return spans[column] > 0
        ? region.values(row, column)
        : Values.between(place[column], place[column]);
  }

  private void mendBounds(double[] place, double[] spans) {
    // A bound that was once broken stays in the system, lest mending another break it again.
    boolean[] met = new boolean[bounds.size()];
    for (int step = 0; step < MOST_STEPS; step++) {
      List<Rule.Bound.Reading> active = new ArrayList<>();
      for (int index = 0; index < met.length; index++) {
        Rule.Bound bound = bounds.get(index);
        Rule.Bound.Reading reading = bound.read(place);
        if (Double.isNaN(reading.excess())) {
          return;
        }
        met[index] |= reading.excess() != 0 || bound.lower() == bound.upper();
        if (met[index]) {
          active.add(reading.excess() == 0 ? active.size() : 0, reading);
        }
      }
      if (active.isEmpty() || active.get(0).excess() == 0 || !move(place, spans.clone(), active)) {
        return;
      }
    }
  }

  /** Takes one step, and tells whether it led anywhere. */
  private boolean move(double[] place, double[] spans, List<Rule.Bound.Reading> active) {
    double[] step = shortestStep(active, spans);
    boolean moved = false;
    for (int column : region.variables()) {
      if (step[column] != 0 && place[column] == end(column, step[column])) {
        spans[column] = 0;
        return move(place, spans, active);
      }
    }
    for (int column : region.variables()) {
      Values values = region.values(row, column);
      double next =
          Vectors.clamp(
              place[column] + spans[column] * step[column], values.lower(), values.upper());
      moved |= next != place[column];
      place[column] = next;
    }
    return moved;
  }

  private double end(int column, double direction) {
    Values values = region.values(row, column);
    return direction > 0 ? values.upper() : values.lower();
  }

  /** In shares of the spans, by Gram-Schmidt, which lets earlier bounds win over later ones. */
  private static double[] shortestStep(List<Rule.Bound.Reading> active, double[] spans) {
    double[] step = new double[spans.length];
    List<double[]> directions = new ArrayList<>();
    for (Rule.Bound.Reading reading : active) {
      double[] gradient = new double[spans.length];
      Arrays.setAll(gradient, column -> reading.slopes()[column] * spans[column]);
      double[] rest = gradient.clone();
      for (double[] earlier : directions) {
        Vectors.addScaled(
            rest, -Vectors.dot(rest, earlier) / Vectors.dot(earlier, earlier), earlier);
      }
      double square = Vectors.dot(rest, rest);
      if (square > DEPENDENT * Vectors.dot(gradient, gradient)) {
        Vectors.addScaled(step, -(reading.excess() + Vectors.dot(gradient, step)) / square, rest);
        directions.add(rest);
      }
    }
    return step;
  }
}
