package org.bed.knime.core.prior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.bed.knime.core.support.Vectors;

/**
 * One level of every choice of a prior: one of the rival models.
 *
 * @param whole the prior
 * @param levels one for each of its {@link Prior#choices}
 */
public record Combination(Prior whole, List<Integer> levels) {
  /** The levels at a point. */
  public static Combination at(Prior prior, double[] point) {
    return new Combination(
        prior,
        Arrays.stream(prior.choices()).mapToObj(at -> prior.choice(at).level(point[at])).toList());
  }

  /** The level of the choice with this coordinate. */
  public int level(int coordinate) {
    return levels.get(Arrays.binarySearch(whole.choices(), coordinate));
  }

  /** The logarithm of its prior probability. */
  public double logWeight() {
    return Arrays.stream(whole.choices())
        .mapToDouble(at -> Math.log(whole.choice(at).weight(level(at))))
        .sum();
  }

  /** Those that differ from it in one choice. */
  public List<Combination> neighbours() {
    List<Combination> all = new ArrayList<>();
    int[] choices = whole.choices();
    for (int index = 0; index < choices.length; index++) {
      for (int level : whole.choice(choices[index]).possible()) {
        if (level != levels.get(index)) {
          List<Integer> changed = new ArrayList<>(levels);
          changed.set(index, level);
          all.add(new Combination(whole, changed));
        }
      }
    }
    return all;
  }

  /** The prior of the other parameters, in which the choices are known. */
  public Prior rest() {
    return whole.fixing(whole.choices(), whole.values(moved(new double[whole.dimension()])));
  }

  /** A point of the whole prior, with each choice in the middle of its level here. */
  public double[] moved(double[] point) {
    double[] moved = point.clone();
    for (int at : whole.choices()) {
      moved[at] = whole.choice(at).centre(level(at));
    }
    return moved;
  }

  /** The point of the whole prior for one of the {@link #rest}. */
  public double[] point(double[] ofRest) {
    int[] others = Vectors.others(whole.dimension(), whole.choices());
    return moved(Vectors.replace(new double[whole.dimension()], others, ofRest));
  }

  /** The same with each choice anywhere within its level, as a draw of the belief has it. */
  public double[] point(double[] ofRest, SplittableRandom random) {
    double[] point = point(ofRest);
    for (int at : whole.choices()) {
      point[at] = whole.choice(at).within(level(at), random.nextDouble());
    }
    return point;
  }

  /** Such as {@code mechanism = simple}. */
  @Override
  public String toString() {
    return Arrays.stream(whole.choices())
        .mapToObj(at -> whole.names().get(at) + " = " + whole.choice(at).levels().get(level(at)))
        .collect(Collectors.joining(", "));
  }
}
