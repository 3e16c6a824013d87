package org.bed.knime.core.model.formula.ode;

import java.util.random.RandomGenerator;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.ForwardModelContract;

/**
 * The contract, on nonlinear equations with doses and a switch whose times move with the inputs.
 */
class OdeContractTest extends ForwardModelContract {
  @Override
  protected ForwardModel model() {
    return Odes.model(
        """
        tolerance(1e-11);
        x' = -a*x/(1 + x) + if(t < u, b, 0);
        y' = a*x/(1 + x) - if(y > 0.3*b, 2, 1)*0.2*y*cos(t/9);
        x(0) = u*a;
        dose(x, b*u, a/3, b, 2);
        y*exp(-t*b/9) + u*x
        """);
  }

  @Override
  protected double[] member(RandomGenerator random) {
    return random.doubles(2, 0.5, 1.5).toArray();
  }

  @Override
  protected Design design() {
    return Design.of(new double[] {4, 2}, new double[] {0.7, 1}, new double[] {2.5, 2});
  }

  @Override
  protected double step() {
    return 1e-4;
  }

  @Override
  protected double companyTolerance() {
    return 1e-9;
  }
}
