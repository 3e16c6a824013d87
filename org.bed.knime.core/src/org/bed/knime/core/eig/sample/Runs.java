package org.bed.knime.core.eig.sample;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bed.knime.core.support.Vectors;

/**
 * Points that have been through the model.
 *
 * @param drawn all of them
 * @param all what each would read
 * @param kept the positions of those whose runs worked
 */
public record Runs(double[][] drawn, Sample all, int[] kept) {
  /** The points whose runs worked. */
  public double[][] points() {
    return Vectors.select(drawn, kept);
  }

  /** What those would read. */
  public Sample sample() {
    return kept.length == drawn.length ? all : all.select(kept);
  }

  /** These runs, then the others. */
  public Runs followedBy(Runs others) {
    IntStream theirs = Arrays.stream(others.kept).map(position -> drawn.length + position);
    return new Runs(
        Vectors.concat(drawn, others.drawn),
        all.followedBy(others.all),
        IntStream.concat(Arrays.stream(kept), theirs).toArray());
  }
}
