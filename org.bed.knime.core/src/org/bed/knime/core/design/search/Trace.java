package org.bed.knime.core.design.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.bed.knime.core.goal.Worth;

/** The estimates that a search met on its way, each from few samples. */
public final class Trace {
  private final List<Point> points = new ArrayList<>();

  /**
   * One estimate.
   *
   * @param start which start it descends from, counted from 1
   * @param step its place among that start's estimates, counted from 1
   * @param eig the information
   * @param stdError its standard error
   */
  public record Point(int start, int step, double eig, double stdError) {}

  /** All estimates, by start and then in the order in which they were made. */
  public List<Point> points() {
    return points.stream().sorted(Comparator.comparingInt(Point::start)).toList();
  }

  synchronized void add(int start, Worth worth) {
    if (!worth.exists()) {
      return;
    }
    int step = (int) points.stream().filter(point -> point.start() == start).count() + 1;
    points.add(new Point(start, step, worth.value(), worth.error()));
  }
}
