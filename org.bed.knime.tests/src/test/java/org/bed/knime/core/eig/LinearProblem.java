package org.bed.knime.core.eig;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.support.Vectors;
import org.ejml.simple.SimpleMatrix;

/**
 * A random problem whose reading is Σ p[i]·cos(frequency[i]·x + phase[i]), under normal priors. The
 * first parameter is physical, the last has the role error, and those between alternate.
 */
public record LinearProblem(double[] frequencies, double[] phases, double[] sds, double noise) {
  public static LinearProblem random(int parameters, double noise, SplittableRandom random) {
    return new LinearProblem(
        random.doubles(parameters, 0.5, 4).toArray(),
        random.doubles(parameters, 0, 6).toArray(),
        random.doubles(parameters, 0.3, 2).toArray(),
        noise);
  }

  public Run run(String command) {
    return run(command, "");
  }

  /** Bent by too little to change any result, but enough to be sampled and not solved. */
  public Run sampled(String command) {
    return run(command, " + 1e-4*" + noise + "*sin(3*p0/" + sds[0] + ")");
  }

  private Run run(String command, String bend) {
    return Run.of(command)
        .formula(
            IntStream.range(0, sds.length)
                .mapToObj(i -> "p" + i + "*cos(" + frequencies[i] + "*x + " + phases[i] + ")")
                .collect(Collectors.joining(" + ", "", bend)),
            noise)
        .priors(
            IntStream.range(0, sds.length)
                .mapToObj(
                    i ->
                        "p"
                            + i
                            + ",normal,0,"
                            + sds[i]
                            + ",,,"
                            + (isError(i) ? "error" : "physical"))
                .collect(Collectors.joining("|")));
  }

  public static String design(double... places) {
    return Arrays.stream(places).mapToObj(x -> "|" + x).collect(Collectors.joining("", "x", ""));
  }

  /** The posterior covariance of the parameters, each in units of its prior's sd. */
  public SimpleMatrix covariance(double... places) {
    SimpleMatrix precision = SimpleMatrix.identity(sds.length);
    for (double x : places) {
      precision = precision.plus(row(x).mult(row(x).transpose()));
    }
    return precision.invert();
  }

  public SimpleMatrix row(double x) {
    return new SimpleMatrix(
        IntStream.range(0, sds.length)
            .mapToDouble(i -> sds[i] * Math.cos(frequencies[i] * x + phases[i]) / noise)
            .toArray());
  }

  /** What measuring at the places teaches about the target: all, physical or error. */
  public double eig(String target, double... places) {
    int[] kept =
        Vectors.indices(
            sds.length, i -> target.equals("all") || isError(i) == target.equals("error"));
    SimpleMatrix all = covariance(places);
    SimpleMatrix part = new SimpleMatrix(kept.length, kept.length);
    for (int cell = 0; cell < part.getNumElements(); cell++) {
      part.set(cell, all.get(kept[cell / kept.length], kept[cell % kept.length]));
    }
    return -0.5 * Math.log(part.determinant());
  }

  public double slope(String target, double[] places, int row) {
    return Quadrature.slope(
        x -> eig(target, Vectors.replace(places, new int[] {row}, new double[] {x})), places[row]);
  }

  private boolean isError(int parameter) {
    return parameter > 0 && (parameter % 2 == 1 || parameter == sds.length - 1);
  }
}
