package org.bed.knime.core.prior;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.support.Vectors;
import org.junit.jupiter.api.Test;

/** Correlated priors, against the algebra of the multivariate normal. */
class CopulaTest {
  private static final Marginal UNIT = Marginal.normal(0, 1);

  /** An error parameter, a loner and two physical ones, with correlations a~b, a~e and b~e. */
  private static Prior prior(Marginal marginal, double ab, double ae, double be) {
    return new Prior(
        List.of(
            new Parameter("e", marginal, Role.ERROR),
            new Parameter("loner", marginal, Role.PHYSICAL),
            new Parameter("a", marginal, Role.PHYSICAL),
            new Parameter("b", marginal, Role.PHYSICAL)),
        Map.of(),
        Copula.of(new int[] {2, 3, 0}, new double[][] {{1, ab, ae}, {ab, 1, be}, {ae, be, 1}})
            .orElseThrow());
  }

  private static double covariance(Prior prior, int first, int second) {
    double[][] origin = new double[1][prior.dimension()];
    double sum = 0;
    for (int axis = 0; axis < prior.dimension(); axis++) {
      sum += prior.slopes(origin, first, axis)[0] * prior.slopes(origin, second, axis)[0];
    }
    return sum;
  }

  @Test
  void pointsComeBackAndSlopesMatchDifferences() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 50; trial++) {
      double[] links = random.doubles(3, -0.45, 0.45).toArray();
      Prior prior = prior(Marginal.logUniform(1, 50), links[0], links[1], links[2]);
      double[] point = StandardNormal.draw(4, random);
      assertArrayEquals(point, prior.point(prior.values(point)), 1e-8);
      for (int axis = 0; axis < 4; axis++) {
        double[] moved = point.clone();
        moved[axis] += 1e-7;
        double[] change = Vectors.plus(prior.values(moved), -1, prior.values(point));
        for (int parameter = 0; parameter < 4; parameter++) {
          double slope = prior.slopes(new double[][] {point}, parameter, axis)[0];
          assertEquals(change[parameter] / 1e-7, slope, 1e-4);
          assertEquals(change[parameter] != 0, prior.moves(parameter, axis));
        }
      }
    }
  }

  @Test
  void normalParametersHaveTheGivenCorrelations() {
    Prior prior = prior(UNIT, 0.6, -0.3, 0.2);
    assertEquals(0.6, covariance(prior, 2, 3), 1e-12);
    assertEquals(-0.3, covariance(prior, 2, 0), 1e-12);
    assertEquals(0.2, covariance(prior, 3, 0), 1e-12);
    assertEquals(1, covariance(prior, 0, 0), 1e-12);
    assertEquals(0, covariance(prior, 1, 3));
  }

  @Test
  void fixingSomeParametersConditionsTheRest() {
    Prior rest = prior(UNIT, 0.6, -0.3, 0.2).fixing(Role.ERROR, new double[] {2, 7, 7, 7});
    assertArrayEquals(new double[] {0, -0.6, 0.4}, rest.values(new double[3]), 1e-12);
    assertEquals(1 - 0.09, covariance(rest, 1, 1), 1e-12);
    assertEquals(0.6 + 0.06, covariance(rest, 1, 2), 1e-12);
  }
}
