package org.bed.knime.core.observation.scatter;

import java.util.List;
import org.bed.knime.core.support.Vectors;

/** Groups of readings, each with a distribution of its own and independent of the others. */
public final class ProductScatter implements JointScatter {
  /** Which readings belong to which group. It is the same for all members. */
  public static final class Partition {
    private final List<int[]> rows;
    private final int[] groupOf;
    private final int[] placeOf;
    private final int variables;

    /** From each group's rows, of which each has so many components of the gradient. */
    public Partition(List<int[]> rows, int variables) {
      this.rows = rows;
      this.variables = variables;
      groupOf = new int[rows.stream().mapToInt(own -> own.length).sum()];
      placeOf = new int[groupOf.length];
      for (int group = 0; group < rows.size(); group++) {
        for (int place = 0; place < rows.get(group).length; place++) {
          groupOf[rows.get(group)[place]] = group;
          placeOf[rows.get(group)[place]] = place;
        }
      }
    }

    private ReadingBlock block(ReadingBlock all, int group) {
      return all.derive(
              this,
              ReadingBlock[].class,
              () -> rows.stream().map(all::select).toArray(ReadingBlock[]::new))[group];
    }
  }

  private final Partition partition;
  private final JointScatter[] groups;

  /** From each group's distribution. */
  public ProductScatter(Partition partition, JointScatter[] groups) {
    this.partition = partition;
    this.groups = groups;
  }

  @Override
  public double[] draw(double[] normals) {
    double[] reading = new double[partition.groupOf.length];
    for (int group = 0; group < groups.length; group++) {
      int[] rows = partition.rows.get(group);
      reading = Vectors.replace(reading, rows, groups[group].draw(Vectors.select(normals, rows)));
    }
    return reading;
  }

  @Override
  public double logDensity(double[] reading) {
    double sum = 0;
    for (int group = 0; group < groups.length; group++) {
      sum += groups[group].logDensity(Vectors.select(reading, partition.rows.get(group)));
    }
    return sum;
  }

  @Override
  public void addLogDensities(ReadingBlock block, double multiple, double[] sums) {
    for (int group = 0; group < groups.length; group++) {
      groups[group].addLogDensities(partition.block(block, group), multiple, sums);
    }
  }

  @Override
  public Motion motion(int row) {
    return groups[partition.groupOf[row]].motion(partition.placeOf[row]);
  }

  @Override
  public void pulls(ReadingBlock block, int row, double[] result) {
    int group = partition.groupOf[row];
    groups[group].pulls(partition.block(block, group), partition.placeOf[row], result);
  }

  @Override
  public void motions(ReadingBlock block, int row, int component, double slope, double[] result) {
    int group = partition.groupOf[row];
    int place = partition.placeOf[row];
    groups[group].motions(
        partition.block(block, group),
        place,
        component + (place - row) * partition.variables,
        slope,
        result);
  }

  @Override
  public boolean movesWithMeans() {
    for (JointScatter group : groups) {
      if (!group.movesWithMeans()) {
        return false;
      }
    }
    return true;
  }

  @Override
  public double logBase(int row, double reading) {
    return groups[partition.groupOf[row]].logBase(partition.placeOf[row], reading);
  }
}
