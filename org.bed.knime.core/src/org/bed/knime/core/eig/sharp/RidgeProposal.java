package org.bed.knime.core.eig.sharp;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.bed.knime.core.fit.GaussNewton;
import org.bed.knime.core.math.LowRankCovariance;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.observation.Residuals;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;
import org.ejml.dense.row.linsol.lu.LinearSolverLu_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * A proposal that follows a thin, curved posterior, by randomise-then-optimise (Bardsley et al.
 * 2014).
 *
 * <p>Let ρ(θ) be the residuals in sds of the noise, and A their Jacobian at a fixed centre. A draw
 * takes standard normals ξ and η, and solves λ + ρ(ξ + Aᵀλ) = η for θ = ξ + Aᵀλ. For a linear model
 * that samples the posterior exactly. For any model g = θ + Aᵀρ(θ) equals ξ + Aᵀη, which is normal
 * with the covariance I + AᵀA, so θ has that density times |det(I + ρ′(θ)Aᵀ)|. Where the equation
 * has several roots only one is found, which {@link #logDensity} reveals.
 */
final class RidgeProposal implements OwnProposal {
  /** Newton's method converges in a few steps or not at all. */
  private static final int ITERATIONS = 10;

  /** In sds of the noise. One more step follows, which squares this error. */
  private static final double SOLVED = 0.05;

  /** The longest Newton step, and the distance within which two roots are one, in prior sds. */
  private static final double LONGEST_STEP = 1.5;

  private static final double SAME_ROOT = 0.1;

  private final Simulator simulator;
  private final Measurements data;
  private final int[] free;
  private final double[] centre;
  private final Monitor monitor;
  private final double[] sds;

  /** The predictions that would fit best: for Gaussian noise, the values that were read. */
  private final double[] targets;

  /** Reduces more residuals than free coordinates to as many, so that no cost is cubic in them. */
  private final @Nullable DMatrixRMaj reduction;

  private final Linear atCentre;
  private final double[][] rows;
  private final LowRankCovariance covariance;

  /** The residuals at a point, and their Jacobian. */
  private record Linear(double[] residuals, DMatrixRMaj jacobian) {}

  /** A Newton step for λ, and the logarithm of the determinant that it was solved with. */
  private record Step(double[] change, double logDeterminant) {}

  /** The proposal for these data about a centre at which the model works. */
  RidgeProposal(
      Simulator simulator, Measurements data, int[] free, double[] centre, Monitor monitor) {
    this.simulator = simulator;
    this.data = data;
    this.free = free;
    this.centre = centre;
    this.monitor = monitor;
    Predictions run = simulator.linearise(new double[][] {centre}, data.design(), free, monitor);
    Residuals residuals = simulator.residuals(centre, data, monitor);
    sds = residuals.sds();
    targets = new double[sds.length];
    Arrays.setAll(targets, k -> residuals.predicted()[k] + residuals.scores()[k] * sds[k]);
    reduction =
        data.size() > free.length
            ? LowRankCovariance.orthonormalColumns(whiten(run, 0).jacobian())
            : null;
    atCentre = reduce(whiten(run, 0));
    rows = atCentre.jacobian().get2DData();
    covariance = LowRankCovariance.afterMeasuring(rows, free.length);
  }

  @Override
  public Draws draw(int count, SplittableRandom random) {
    double[][] starts = new double[count][];
    double[][] noises = new double[count][];
    Arrays.setAll(starts, index -> StandardNormal.draw(free.length, random));
    Arrays.setAll(noises, index -> StandardNormal.draw(rows.length, random));
    return solve(starts, noises);
  }

  /** The values solve the equation for ξ = θ and η = ρ(θ), but the search may find another root. */
  @Override
  public double logDensity(double[] values) {
    double[][] start = {values};
    Draws found = solve(start, new double[][] {reduce(whiten(linearise(start), 0)).residuals()});
    double[] apart = Vectors.plus(found.values()[0], -1, values);
    boolean same =
        Double.isFinite(found.logDensities()[0])
            && Vectors.dot(apart, apart) < SAME_ROOT * SAME_ROOT;
    return same ? found.logDensities()[0] : Double.NEGATIVE_INFINITY;
  }

  private Draws solve(double[][] starts, double[][] noises) {
    double[] middle = Vectors.select(centre, free);
    Draws draws = new Draws(new double[starts.length][], new double[starts.length]);
    Arrays.fill(draws.values(), middle);
    Arrays.fill(draws.logDensities(), Double.POSITIVE_INFINITY);
    double[][] multipliers = new double[starts.length][];
    for (int draw = 0; draw < starts.length; draw++) {
      double[] offset = Vectors.plus(starts[draw], -1, middle);
      double[] misfit = Vectors.plus(atCentre.residuals(), -1, noises[draw]);
      Arrays.setAll(misfit, k -> misfit[k] + Vectors.dot(rows[k], offset));
      multipliers[draw] = step(atCentre, misfit).change();
    }
    int[] open =
        Vectors.indices(starts.length, draw -> Double.isFinite(Vectors.sum(multipliers[draw])));
    for (int round = 0; round < ITERATIONS && open.length > 0; round++) {
      double[][] trials =
          Arrays.stream(open)
              .mapToObj(draw -> moved(starts[draw], multipliers[draw]))
              .toArray(double[][]::new);
      Predictions run = linearise(trials);
      IntStream.Builder next = IntStream.builder();
      for (int index = 0; index < open.length; index++) {
        int draw = open[index];
        Linear here = reduce(whiten(run, index));
        double[] misfit =
            Vectors.plus(Vectors.plus(multipliers[draw], 1, here.residuals()), -1, noises[draw]);
        Step step = step(here, misfit);
        double[] move = moved(new double[free.length], step.change());
        double length = Math.sqrt(Vectors.dot(move, move));
        if (!Double.isFinite(length + step.logDeterminant())) {
          continue;
        }
        if (Vectors.dot(misfit, misfit) < SOLVED * SOLVED) {
          draws.values()[draw] = Vectors.plus(trials[index], 1, move);
          draws.logDensities()[draw] =
              free.length * StandardNormal.LOG_PEAK
                  + covariance.logVolume()
                  - 0.5 * covariance.varianceAlong(moved(starts[draw], noises[draw]))
                  + step.logDeterminant();
        } else {
          Vectors.addScaled(multipliers[draw], Math.min(1, LONGEST_STEP / length), step.change());
          next.add(draw);
        }
      }
      open = next.build().toArray();
    }
    return draws;
  }

  private Step step(Linear here, double[] misfit) {
    int size = rows.length;
    DMatrixRMaj matrix = CommonOps_DDRM.identity(size);
    CommonOps_DDRM.multAddTransB(here.jacobian(), atCentre.jacobian(), matrix);
    LUDecompositionAlt_DDRM factors = new LUDecompositionAlt_DDRM();
    LinearSolverLu_DDRM solver = new LinearSolverLu_DDRM(factors);
    DMatrixRMaj change = new DMatrixRMaj(size, 1);
    solver.setA(matrix);
    solver.solve(DMatrixRMaj.wrap(size, 1, misfit), change);
    CommonOps_DDRM.changeSign(change);
    double logDeterminant = 0;
    for (int k = 0; k < size; k++) {
      logDeterminant += Math.log(Math.abs(factors.getLU().get(k, k)));
    }
    return new Step(change.data, logDeterminant);
  }

  /** The start plus Aᵀ times the multipliers. */
  private double[] moved(double[] start, double[] multipliers) {
    double[] values = start.clone();
    for (int k = 0; k < rows.length; k++) {
      Vectors.addScaled(values, multipliers[k], rows[k]);
    }
    return values;
  }

  private Predictions linearise(double[][] values) {
    double[][] points =
        Arrays.stream(values)
            .map(each -> GaussNewton.replace(centre, free, each))
            .toArray(double[][]::new);
    return simulator.linearise(points, data.design(), free, monitor);
  }

  private Linear whiten(Predictions run, int member) {
    Linear linear = new Linear(new double[sds.length], new DMatrixRMaj(sds.length, free.length));
    for (int k = 0; k < sds.length; k++) {
      linear.residuals()[k] = (run.values(k)[member] - targets[k]) / sds[k];
      for (int axis = 0; axis < free.length; axis++) {
        linear.jacobian().unsafe_set(k, axis, run.slopes(k, axis)[member] / sds[k]);
      }
    }
    return linear;
  }

  private Linear reduce(Linear all) {
    if (reduction == null) {
      return all;
    }
    DMatrixRMaj residuals = DMatrixRMaj.wrap(sds.length, 1, all.residuals());
    return new Linear(
        CommonOps_DDRM.multTransA(reduction, residuals, null).data,
        CommonOps_DDRM.multTransA(reduction, all.jacobian(), null));
  }
}
