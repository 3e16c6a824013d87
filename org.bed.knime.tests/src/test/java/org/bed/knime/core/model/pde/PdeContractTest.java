package org.bed.knime.core.model.pde;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.ForwardModelContract;
import org.junit.jupiter.api.Nested;

/** The contract, once for each way in which the model shares work between members. */
class PdeContractTest {
  private static final List<String> SOURCE = List.of("source_x", "source_y", "strength");

  /** Members scatter by a fifth about the settings. */
  private abstract static class Contract extends ForwardModelContract {
    private final Problem problem;
    private final List<String> parameters;

    Contract(Problem problem, List<String> parameters) {
      this.problem = problem;
      this.parameters = parameters;
    }

    @Override
    protected ForwardModel model() {
      return problem.model(parameters);
    }

    @Override
    protected double[] member(RandomGenerator random) {
      return Arrays.stream(problem.get(parameters))
          .map(value -> value * random.nextDouble(0.8, 1.2))
          .toArray();
    }

    @Override
    protected Design design() {
      return Design.of(
          new double[] {0.5, 0.4, 0.06},
          new double[] {0.1, 0.3, 0.08},
          new double[] {0.27, 0.21, 0.03});
    }

    /** The quadrature moves with the sensor, and a shorter step would magnify its error. */
    @Override
    protected double step() {
      return 1e-3;
    }

    @Override
    protected double slopeTolerance() {
      return 2e-3;
    }
  }

  @Nested
  class UncertainSourceInTheOpen extends Contract {
    UncertainSourceInTheOpen() {
      super(Problem.PAPER.with("source", "rational"), SOURCE);
    }
  }

  @Nested
  class UncertainSourceBetweenWalls extends Contract {
    UncertainSourceBetweenWalls() {
      super(Problem.ROOM.wind(3, -2, -40, 50), SOURCE);
    }
  }

  @Nested
  class EverythingUncertain extends Contract {
    EverythingUncertain() {
      super(Problem.ROOM.wind(3, -2, -40, 50).with("decay", 4), Problem.QUANTITIES);
    }

    @Override
    protected int manyMembers() {
      return 24;
    }
  }

  @Nested
  class UncertainSourceAndNetwork extends Contract {
    UncertainSourceAndNetwork() {
      super(Problem.STRUCTURAL, Stream.concat(SOURCE.stream(), Problem.WEIGHTS.stream()).toList());
    }

    /** The other rows decide in which order the single-precision sums are taken. */
    @Override
    protected double companyTolerance() {
      return 1e-6;
    }
  }

  @Nested
  class UncertainTransportWithNetwork extends Contract {
    UncertainTransportWithNetwork() {
      super(Problem.STRUCTURAL, List.of("diffusivity", "wind_x_rate", "w7"));
    }

    @Override
    protected int manyMembers() {
      return 6;
    }

    @Override
    protected double companyTolerance() {
      return 1e-6;
    }
  }
}
