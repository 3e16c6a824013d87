package org.bed.knime.core.step.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Optional;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.WidenedModel;
import org.bed.knime.core.model.external.ExternalModel;
import org.bed.knime.core.run.Monitor;

/** Tells the user what a job will ask of an external simulator, before it does. */
public final class Requests {
  /** What a belief typically takes. */
  private static final int BELIEF = 30_000;

  private Requests() {}

  /** The external model behind a bound one, if there is one. */
  public static Optional<ExternalModel> server(BoundModel bound) {
    ForwardModel model =
        bound.model() instanceof WidenedModel widened ? widened.model() : bound.model();
    return model instanceof ExternalModel external ? Optional.of(external) : Optional.empty();
  }

  /** Announces a job of about so many runs, and of a belief if there are measurements. */
  public static void announce(Study study, double runs, Monitor monitor) {
    double belief = study.measurements().size() > 0 ? BELIEF : 0;
    server(study.bound())
        .ifPresent(
            server -> {
              long requests = new BigDecimal(runs + belief).round(new MathContext(1)).longValue();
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
