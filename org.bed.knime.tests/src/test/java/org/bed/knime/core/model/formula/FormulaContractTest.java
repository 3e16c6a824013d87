package org.bed.knime.core.model.formula;

import java.util.List;
import java.util.random.RandomGenerator;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.ForwardModelContract;

/** The contract, on a formula that uses every operation. */
class FormulaContractTest extends ForwardModelContract {
  @Override
  protected ForwardModel model() {
    String formula =
        """
        r = sqrt((x - a)^2 + (y - b)^2 + 1);
        wave = sin(a*x) - cos(b + y) * tan(c*x/4);
        c*exp(-r)/r^c + wave*tanh(y*b) + erf(x - c) + log(r)*abs(a - 3*y) + 2^-x
          + min(a, x, 5)*max(b, y)^-3 + pi
        """;
    return Formula.parse(formula, "model").bind(List.of("a", "b", "c"), List.of("x", "y"));
  }

  @Override
  protected double[] member(RandomGenerator random) {
    return random.doubles(3, 0.5, 1.5).toArray();
  }

  @Override
  protected Design design() {
    return Design.of(new double[] {0, 2}, new double[] {1.7, -1}, new double[] {-0.4, 0.1});
  }

  @Override
  protected int manyMembers() {
    return 5000;
  }
}
