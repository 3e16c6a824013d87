package org.bed.knime.core.math;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * Lloyd's clustering from seeded, well-spread starts (k-means++, Arthur and Vassilvitskii 2007).
 */
public final class KMeans {
  /** Clusters only centre proposals, so they need not have settled. */
  private static final int ROUNDS = 12;

  private KMeans() {}

  /** Each point's cluster, below {@code clusters}. Some clusters may stay empty. */
  public static int[] cluster(double[][] points, int clusters, Seed seed, Monitor monitor) {
    SplittableRandom random = seed.random();
    double[][] centres = new double[clusters][];
    int[] labels = new int[points.length];
    double[] distances = new double[points.length];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    int start = random.nextInt(points.length);
    for (int cluster = 0; cluster < clusters; cluster++) {
      centres[cluster] = points[start];
      claim(points, centres[cluster], cluster, labels, distances);
      double total = Vectors.sum(distances);
      double[] shares =
          Arrays.stream(distances).map(each -> total > 0 ? each / total : 0).toArray();
      start = LogWeights.resample(shares, 1, random)[0];
    }
    for (int round = 0; round < ROUNDS; round++) {
      monitor.checkCancelled();
      int[] before = labels.clone();
      moveCentres(points, labels, centres);
      Arrays.fill(distances, Double.POSITIVE_INFINITY);
      for (int cluster = 0; cluster < clusters; cluster++) {
        claim(points, centres[cluster], cluster, labels, distances);
      }
      if (Arrays.equals(before, labels)) {
        break;
      }
    }
    return labels;
  }

  private static void moveCentres(double[][] points, int[] labels, double[][] centres) {
    int[] sizes = new int[centres.length];
    for (int label : labels) {
      if (sizes[label]++ == 0) {
        centres[label] = new double[points[0].length];
      }
    }
    for (int index = 0; index < points.length; index++) {
      Vectors.addScaled(centres[labels[index]], 1.0 / sizes[labels[index]], points[index]);
    }
  }

  /** Gives a centre the points that are nearer to it than to any before. */
  private static void claim(
      double[][] points, double[] centre, int cluster, int[] labels, double[] distances) {
    for (int index = 0; index < points.length; index++) {
      double[] point = points[index];
      double distance = 0;
      for (int axis = 0; axis < centre.length; axis++) {
        distance += (point[axis] - centre[axis]) * (point[axis] - centre[axis]);
      }
      if (distance < distances[index]) {
        distances[index] = distance;
        labels[index] = cluster;
      }
    }
  }
}
