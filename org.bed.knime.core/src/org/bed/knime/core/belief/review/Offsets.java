package org.bed.knime.core.belief.review;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bed.knime.core.model.variable.Times;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.observation.Provenance.Covariate;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Tests whether a design variable is off by a constant, as a vane or a clock may be. A score test
 * finds such an offset, and fitting it together with the parameters gives its size.
 */
record Offsets(LinearFit fit, Monitor monitor) {
  /** An offset that the parameters can imitate to within this share is theirs to absorb. */
  private static final double DISTINCT = 0.01;

  private static final int ROUNDS = 12;
  private static final int HALVINGS = 6;

  /** A step that gains fewer nats than this moves the offset by a small part of its error. */
  private static final double SETTLED = 0.01;

  /** The scores that are left with an offset. */
  private record Shifted(Scores scores, double offset) {}

  /**
   * The offsets that chance does not explain.
   *
   * @param chance how often a right model may show one in any variable
   */
  List<Finding> findings(double chance) {
    Scores scores = fit.scores();
    List<Covariate> variables = scores.variables();
    List<double[]> basis = LinearFit.orthonormal(fit.slopes());
    double[] misses = LinearFit.without(basis, scores.values());
    double total = Vectors.dot(misses, misses);
    int left = misses.length - basis.size() - 1;
    List<Finding> found = new ArrayList<>();
    for (int variable = 0; variable < variables.size(); variable++) {
      Covariate column = variables.get(variable);
      double range = range(column);
      double[] slope =
          range > 0
              ? fit.offsetSlope(variable, range, monitor).orElse(new double[misses.length])
              : new double[misses.length];
      double[] own = LinearFit.without(basis, slope);
      double information = Vectors.dot(own, own);
      if (information <= DISTINCT * DISTINCT * Vectors.dot(slope, slope)) {
        continue;
      }
      double explained = Math.pow(Vectors.dot(own, misses), 2) / information;
      double byChance = scores.chance(explained, 1, Math.max(0, total - explained), left);
      if (byChance < chance / variables.size()) {
        Shifted best = refit(variable, range);
        double rest = Vectors.dot(best.scores().values(), best.scores().values());
        // A jump in the model, or its edge, can promise what no offset keeps.
        if (total - rest > explained / 2) {
          double share = 1 - rest / total;
          found.add(
              new Finding(
                  column.name(),
                  byChance,
                  Finding.gain(share, misses.length, 1),
                  message(column, best.offset(), Math.sqrt(rest / left / information), share),
                  Pattern.find(best.scores(), chance).isEmpty()));
        }
      }
    }
    return found;
  }

  /** The scale of a variable's values, or 0 for words and for a switch, which has two values. */
  private static double range(Covariate column) {
    double[] values = Arrays.stream(column.values()).distinct().sorted().toArray();
    if (!column.coding().words().isEmpty() || values.length == 2) {
      return 0;
    }
    return values.length == 1 ? Math.abs(values[0]) : values[values.length - 1] - values[0];
  }

  private static String message(Covariate column, double offset, double error, double share) {
    String name = column.name();
    String unit =
        column.coding() instanceof Times times ? " " + times.meaning().split(" ", 2)[0] : "";
    return "The residuals point to an offset in "
        + name
        + ": the model fits best if it is really "
        + Numbers.beside(Math.abs(offset), error)
        + unit
        + (offset > 0 ? " more" : " less")
        + " than the table says, give or take "
        + Numbers.brief(error, 1)
        + ". That explains "
        + Math.round(100 * share)
        + "% of their variance, and the belief is likely to be biased without it. Check the"
        + " instrument and correct the column. Or, in a formula, add a parameter to "
        + name
        + ", and list it in priors with the role error.";
  }

  /** Fisher scoring for the parameters and the offset, with the noise as it is. */
  private Shifted refit(int variable, double range) {
    Shifted best = new Shifted(fit.scores(), 0);
    double height = height(best.scores());
    for (int round = 0; round < ROUNDS; round++) {
      double[] step =
          (round == 0 ? Optional.of(fit) : LinearFit.of(best.scores(), monitor))
              .flatMap(
                  here ->
                      here.offsetSlope(variable, range, monitor).map(slope -> step(here, slope)))
              .orElse(new double[0]);
      Shifted start = best;
      double before = height;
      for (int halving = 0; step.length > 0 && halving < HALVINGS && height == before; halving++) {
        Optional<Shifted> tried = moved(start, variable, step, Math.pow(0.5, halving));
        double reached = tried.map(each -> height(each.scores())).orElse(Double.NaN);
        if (reached > height) {
          best = tried.orElseThrow();
          height = reached;
        }
      }
      if (height - before < SETTLED) {
        break;
      }
    }
    return best;
  }

  private double height(Scores scores) {
    return scores.simulator()
        .logLikelihoods(new double[][] {scores.point()}, scores.data(), monitor.quiet())[0];
  }

  /** The least-squares step, damped by one prior sd for each parameter. Empty if there is none. */
  private static double[] step(LinearFit here, double[] slope) {
    DMatrixRMaj slopes = new DMatrixRMaj(Vectors.concat(here.slopes(), new double[][] {slope}));
    DMatrixRMaj normal = CommonOps_DDRM.multTransB(slopes, slopes, null);
    for (int index = 0; index < here.free().length; index++) {
      normal.add(index, index, 1);
    }
    DMatrixRMaj step = new DMatrixRMaj(slopes.numRows, 1);
    boolean solved =
        CommonOps_DDRM.solve(
            normal,
            CommonOps_DDRM.mult(slopes, new DMatrixRMaj(here.scores().values()), null),
            step);
    return solved && Double.isFinite(Vectors.sum(step.data)) ? step.data : new double[0];
  }

  private Optional<Shifted> moved(Shifted from, int variable, double[] step, double share) {
    double[] point = from.scores().point().clone();
    for (int index = 0; index < fit.free().length; index++) {
      point[fit.free()[index]] += share * step[index];
    }
    double offset = from.offset() + share * step[step.length - 1];
    Simulator simulator = fit.scores().simulator();
    Measurements given = fit.scores().data();
    Measurements data =
        new Measurements(
            LinearFit.shifted(given.design(), variable, offset), given.values(), given.sides());
    return LinearFit.residuals(simulator, point, data, monitor)
        .map(
            found ->
                new Shifted(
                    new Scores(simulator, data, point, found, fit.scores().noise()), offset));
  }
}
