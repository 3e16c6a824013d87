package org.bed.knime.core.model.pde.flow;

/** The rising, uneven places of a flow's points along one axis, with a quick look-up. */
final class FlowAxis {
  private static final int BUCKETS_PER_POINT = 4;

  final double[] points;
  private final int[] firstOfBucket;
  private final double perBucket;

  FlowAxis(double[] points) {
    this.points = points;
    firstOfBucket = new int[BUCKETS_PER_POINT * points.length];
    perBucket = firstOfBucket.length / (points[points.length - 1] - points[0]);
    int interval = 0;
    for (int bucket = 0; bucket < firstOfBucket.length; bucket++) {
      while (interval < points.length - 2
          && points[interval + 1] < points[0] + bucket / perBucket) {
        interval++;
      }
      firstOfBucket[bucket] = interval;
    }
  }

  /** The point below a place, but never the last. */
  int interval(double place) {
    int bucket = (int) ((place - points[0]) * perBucket);
    int interval = firstOfBucket[Math.max(0, Math.min(firstOfBucket.length - 1, bucket))];
    while (interval < points.length - 2 && points[interval + 1] <= place) {
      interval++;
    }
    return interval;
  }

  /** How far through an interval a place is, from 0 to 1. */
  double share(int interval, double place) {
    double share = (place - points[interval]) / (points[interval + 1] - points[interval]);
    return share < 0 ? 0 : share > 1 ? 1 : share;
  }

  /** The nearest point, whose cell holds the place. */
  int cell(double place) {
    int interval = interval(place);
    return 2 * place < points[interval] + points[interval + 1] ? interval : interval + 1;
  }

  /** The lower edge of a point's cell. The outer cells are as wide outward as inward. */
  double edge(int cell) {
    int last = points.length - 1;
    if (cell == 0) {
      return 1.5 * points[0] - 0.5 * points[1];
    }
    return cell > last
        ? 1.5 * points[last] - 0.5 * points[last - 1]
        : 0.5 * (points[cell - 1] + points[cell]);
  }

  double meanSpacing() {
    return (points[points.length - 1] - points[0]) / (points.length - 1);
  }
}
