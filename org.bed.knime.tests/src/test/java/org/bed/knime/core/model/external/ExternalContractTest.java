package org.bed.knime.core.model.external;

import java.util.random.RandomGenerator;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.ForwardModelContract;
import org.bed.knime.core.model.external.TestServer.Form;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Nested;

/** The contract, for each way in which a server can take its input and give derivatives. */
class ExternalContractTest {
  private abstract static class Served extends ForwardModelContract {
    private final TestServer server;

    Served(Form form) {
      server = new TestServer(form);
    }

    @AfterEach
    void stop() {
      server.close();
    }

    @Override
    protected ForwardModel model() {
      return server.model("difference_step", "1e-8");
    }

    @Override
    protected double[] member(RandomGenerator random) {
      return random.doubles(2, 0.5, 1.5).toArray();
    }

    @Override
    protected Design design() {
      return Design.of(new double[] {0.1, 2}, new double[] {2, 0}, new double[] {0.7, -0.4});
    }

    @Override
    protected int manyMembers() {
      return 12;
    }
  }

  @Nested
  class WithoutDerivatives extends Served {
    WithoutDerivatives() {
      super(Form.PLAIN);
    }
  }

  @Nested
  class WithBothDerivativesAndOneRow extends Served {
    WithBothDerivativesAndOneRow() {
      super(new Form(1, false, true, true));
    }
  }

  @Nested
  class WithJacobian extends Served {
    WithJacobian() {
      super(new Form(0, false, false, true));
    }
  }

  @Nested
  class WithGradientAndTwoRowsInOneVector extends Served {
    WithGradientAndTwoRowsInOneVector() {
      super(new Form(2, true, true, false));
    }
  }

  @Nested
  class WithJacobianAndFiveRowsInOneVector extends Served {
    WithJacobianAndFiveRowsInOneVector() {
      super(new Form(5, true, false, true));
    }
  }
}
