package org.bed.knime.core.model.pde;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.bed.knime.core.support.Vectors;

/**
 * A problem with a sensor, in random units of length and time.
 *
 * @param sensor its x, y and t
 */
record RandomProblem(Problem problem, double... sensor) {
  private static final List<String> SHAPES = List.of("gaussian", "rational", "quartic");

  /** Still air in a box, at any stage from before the walls matter until long after. */
  static RandomProblem stillAir(RandomGenerator random) {
    return inBox(random, 0.002, 0.5, 1e-3, 3).ofAnyShape(random);
  }

  /** A gaussian source in a box, in winds that may turn, with Péclet numbers of up to 120. */
  static RandomProblem windyBox(RandomGenerator random) {
    RandomProblem box = inBox(random, 0.02, 0.2, 2e-3, 0.5);
    double speed = logUniform(random, 1, 40) * box.problem.get("diffusivity") / box.side();
    return box.inWind(random, speed, random.nextInt(3) * speed / box.sensor[2]);
  }

  /** A steady wind near one corner of a large box, with Péclet numbers of up to 1,000. */
  static RandomProblem windyCorner(RandomGenerator random) {
    return plume(random, 1e-3, 0).inCorner().ofAnyShape(random);
  }

  /** The same for a gaussian source, with Péclet numbers of up to a million. */
  static RandomProblem gale(RandomGenerator random) {
    return plume(random, 1e-6, 0).inCorner();
  }

  /** The network alone, with random weights, in still air in a box or in a wind near a corner. */
  static RandomProblem network(RandomGenerator random) {
    Problem problem =
        Problem.STRUCTURAL
            .with("strength", 0)
            .within(0, 1.5, 0, 1)
            .wind(0, 0, 0, 0)
            .source(share(random), share(random));
    for (String weight : Problem.WEIGHTS) {
      problem = problem.with(weight, problem.get(weight) + 0.3 * random.nextGaussian());
    }
    double time = logUniform(random, 0.01, 100);
    problem =
        problem
            .with("diffusivity", logUniform(random, 1e-3, 0.1) / time)
            .with("decay", random.nextDouble(2) / time);
    RandomProblem still = new RandomProblem(problem, share(random), share(random), time);
    return random.nextBoolean() ? still : still.inWind(random, 0.7 / time, 0).inCorner();
  }

  private RandomProblem inCorner() {
    double far = 100 * side();
    return with("x_max", problem.get("x_min") + far).with("y_min", problem.get("y_max") - far);
  }

  /** A changing wind far from any wall. */
  static RandomProblem openAir(RandomGenerator random) {
    RandomProblem box = plume(random, 1e-3, 1).ofAnyShape(random);
    double far = 100 * box.side();
    return new RandomProblem(box.problem.within(-far, far, -far, far), box.sensor);
  }

  /** The sensor is downwind of the source, as far as the box allows. */
  private static RandomProblem plume(RandomGenerator random, double earliest, double change) {
    RandomProblem box = inBox(random, 0.003, 0.1, earliest, 50 * earliest);
    double speed = logUniform(random, 0.1, 1) * box.side() / box.sensor[2];
    RandomProblem windy = box.inWind(random, speed, change * speed / box.sensor[2]);
    Problem problem = windy.problem;
    double time = box.sensor[2];
    double age = random.nextDouble() * time;
    for (int axis = 0; axis < 2; axis++) {
      String name = axis == 0 ? "x" : "y";
      double wind =
          problem.get("wind_" + name) + problem.get("wind_" + name + "_rate") * (time - age / 2);
      double spread = Math.sqrt(2 * problem.get("diffusivity") * age);
      double place = problem.get("source_" + name) + wind * age + spread * random.nextGaussian();
      windy.sensor[axis] =
          Vectors.clamp(place, problem.get(name + "_min"), problem.get(name + "_max"));
    }
    return windy;
  }

  /** Widths are in sides, and times in side²/diffusivity. */
  private static RandomProblem inBox(
      RandomGenerator random, double narrowest, double widest, double earliest, double latest) {
    double side = logUniform(random, 0.1, 100);
    double height = side * random.nextDouble(0.4, 1);
    double left = side * random.nextDouble(-3, 3);
    double diffusivity = logUniform(random, 1e-3, 1e3);
    double time = logUniform(random, earliest, latest) * side * side / diffusivity;
    Problem problem =
        Problem.ROOM
            .within(left, left + side, 0, height)
            .source(
                left + side * share(random),
                height * share(random),
                side * logUniform(random, narrowest, widest))
            .with("diffusivity", diffusivity)
            .with("decay", random.nextBoolean() ? 0 : random.nextDouble(-1, 8) / time);
    return new RandomProblem(problem, left + side * share(random), height * share(random), time);
  }

  private RandomProblem inWind(RandomGenerator random, double speed, double rate) {
    double[] wind = {speed, speed, rate, rate};
    Arrays.setAll(wind, index -> wind[index] * random.nextDouble(-1, 1));
    return new RandomProblem(problem.wind(wind), sensor);
  }

  /** Now and then exactly on a wall. */
  private static double share(RandomGenerator random) {
    return Vectors.clamp(random.nextDouble(-0.08, 1.08), 0, 1);
  }

  static double logUniform(RandomGenerator random, double low, double high) {
    return low * Math.pow(high / low, random.nextDouble());
  }

  RandomProblem ofAnyShape(RandomGenerator random) {
    return with("source", SHAPES.get(random.nextInt(3)));
  }

  private RandomProblem with(String key, Object value) {
    return new RandomProblem(problem.with(key, value), sensor);
  }

  private double side() {
    return problem.get("x_max") - problem.get("x_min");
  }

  /** How far the substance has diffused. */
  double spread() {
    return Math.sqrt(2 * problem.get("diffusivity") * sensor[2]);
  }

  /** What a sensor on the source reads. */
  double onSource() {
    return problem.read(problem.get("source_x"), problem.get("source_y"), sensor[2])[0];
  }

  @Override
  public String toString() {
    return problem + " at " + Arrays.toString(sensor);
  }
}
