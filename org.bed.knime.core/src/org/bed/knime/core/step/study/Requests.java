package org.bed.knime.core.step.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Optional;
import org.bed.knime.core.eig.sample.Sampling;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.WidenedModel;
import org.bed.knime.core.model.external.ExternalModel;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Settings;

/**
 * Tells the user what a job will ask of an external simulator, before it does. The counts are those
 * of the blood-sampling model with two samples. Sharp posteriors can take ten times more.
 */
public final class Requests {
  /** One stage of a campaign: a belief, and a search. */
  public static final double STAGE = 20_000;

  private static final int BELIEF = 7_000;
  private static final int SEARCH = 10_000;
  private static final int SEARCH_STEP = 40;
  private static final int SHARP_OUTCOMES = 8_000;

  private Requests() {}

  /** The external model behind a bound one, if there is one. */
  public static Optional<ExternalModel> server(BoundModel bound) {
    ForwardModel model =
        bound.model() instanceof WidenedModel widened ? widened.model() : bound.model();
    return model instanceof ExternalModel external ? Optional.of(external) : Optional.empty();
  }

  /**
   * One estimate: its samples, their proposals, and differences for each variable that may move.
   */
  public static double ofEstimate(Study study, Settings settings) {
    Sampling sampling = Estimator.sampling(settings, study.simulator().prior()).affordable();
    return SHARP_OUTCOMES + (sampling.outer() + sampling.inner()) * (1.5 + study.limits().size());
  }

  /** One search of so many steps in all, and the estimates that compare its result. */
  public static double ofSearch(Study study, Settings settings, double steps) {
    return SEARCH + SEARCH_STEP * steps + ofEstimate(study, settings);
  }

  /** Announces a job of about so many requests, and of a belief if there are measurements. */
  public static void announce(Study study, double planned, Monitor monitor) {
    double belief = study.measurements().size() > 0 ? BELIEF : 0;
    server(study.bound())
        .ifPresent(
            server -> {
              long requests =
                  new BigDecimal(planned + belief).round(new MathContext(1)).longValue();
              server.spending().expect(requests, monitor);
              monitor.note(
                  String.format(
                      Locale.ROOT,
                      "This job takes roughly %,d requests to the simulator. With max_runs, a few"
                          + " hundred would do.",
                      requests));
            });
  }
}
