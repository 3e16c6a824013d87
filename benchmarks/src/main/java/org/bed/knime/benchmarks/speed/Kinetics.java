package org.bed.knime.benchmarks.speed;

import static org.bed.knime.core.model.ForwardModel.NO_SLOPES;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.bed.knime.benchmarks.StudyFolder;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.model.formula.Formula;
import org.bed.knime.core.model.formula.ode.Equations;
import org.bed.knime.core.support.Numbers;

/** The rows of ODEs: against the closed form, against SciPy, and with more and more states. */
final class Kinetics {
  private static final String ODES =
      "gut' = -ka*gut; blood' = ka*gut - ke*blood; gut(0) = 400; blood";
  private static final String CLOSED_FORM = "400*ka/(ka - ke) * (exp(-ke*t) - exp(-ka*t))";
  private static final int READINGS = 15;
  private static final int MEMBERS = 4096;

  /** SciPy's worst error is that of fewer members, which favours it. */
  private static final int SCIPY_MEMBERS = 200;

  private Kinetics() {}

  static void measure(Findings findings) {
    againstSciPy("the matrix exponential", ODES, findings);
    againstSciPy("the general method", ODES.replace("ke*blood", "ke*blood + 0*gut^2"), findings);
    wholeJob(findings);
    growth(findings);
  }

  private static void againstSciPy(String way, String formula, Findings findings) {
    Supplier<Predictions> odes = predictor(formula, MEMBERS);
    double error = worstError(odes.get(), predictor(CLOSED_FORM, MEMBERS).get());
    double ours = seconds(odes) / MEMBERS;
    String work =
        "One member of the blood-sampling ODEs by " + way + ", to " + Numbers.brief(error, 1);
    Optional<Contender> started = Script.SCIPY.start();
    if (started.isEmpty()) {
      findings.add(Row.alone(work, ours, Script.SCIPY));
      return;
    }
    double asked = Math.max(error, Equations.USUAL_TOLERANCE);
    try (Contender scipy = started.get()) {
      for (String method : List.of("solve_ivp", "odeint")) {
        String against =
            scipy.description() + "'s LSODA by `" + method + "`, to " + Numbers.brief(asked, 1);
        findings.add(Row.ratio(work, ours, against, lsoda(scipy, method, asked)));
      }
    }
  }

  /** The time of a call at the loosest tolerance that is as accurate. */
  private static double lsoda(Contender scipy, String method, double error) {
    for (int halfDigits = 8; halfDigits <= 24; halfDigits++) {
      Request request = new Request("ode-blood-sampling", method, SCIPY_MEMBERS, halfDigits, 1, 1);
      if (scipy.estimate(request).eig() <= error) {
        List<Answer> answers =
            List.of(scipy.estimate(request), scipy.estimate(request), scipy.estimate(request));
        return Answer.medianSeconds(answers) / SCIPY_MEMBERS;
      }
    }
    throw new IllegalStateException(method + " never reaches an error of " + error);
  }

  private static void wholeJob(Findings findings) {
    String study = StudyFolder.REFERENCES.resolve("design-pharmacokinetics").toString();
    String model = StudyFolder.REFERENCES.resolve("ode-blood-sampling/model.csv").toString();
    double[] seconds =
        Timing.inTurns(
            3,
            () -> Timing.bed("", "design", study, "--model", model),
            () -> Timing.bed("", "design", study));
    findings.add(
        Row.ratio("The blood-sampling design as ODEs", seconds[0], "closed form", seconds[1]));
  }

  /** Each state passes its amount on to the next, and with a fast way back the system is stiff. */
  private static void growth(Findings findings) {
    String heading = "| states in a chain | one member | the same, stiff |\n|---|---|---|";
    for (int states : new int[] {10, 100, 500}) {
      findings.add(
          heading,
          Row.line(
              states,
              Row.duration(seconds(predictor(chain(states, "ke"), 64)) / 64),
              Row.duration(seconds(predictor(chain(states, "1e7*ke"), 64)) / 64)));
    }
  }

  private static String chain(int states, String exchange) {
    StringBuilder text = new StringBuilder("f0 = 0;");
    for (int state = 1; state <= states; state++) {
      String flow = state == 1 ? exchange + "*(x1 - x2)" : "ka*x" + state;
      text.append("x" + state + "(0) = " + state % 3 + ";");
      text.append("f" + state + " = " + flow + ";");
      text.append("x" + state + "' = f" + (state - 1) + " - f" + state + ";");
    }
    return text.append("x").append(states).toString();
  }

  private static double seconds(Supplier<Predictions> predictor) {
    Runnable work =
        () -> {
          String failure = predictor.get().failure();
          if (!failure.isEmpty()) {
            throw new IllegalStateException(failure);
          }
        };
    Timing.warmUp(1, work);
    return Timing.inTurns(5, work)[0];
  }

  private static Supplier<Predictions> predictor(String formula, int count) {
    SplittableRandom random = new SplittableRandom(1);
    double[][] columns = new double[2][count];
    Arrays.setAll(columns[0], member -> Math.exp(Math.sqrt(0.05) * random.nextGaussian()));
    Arrays.setAll(columns[1], member -> 0.1 * Math.exp(Math.sqrt(0.05) * random.nextGaussian()));
    double[][] rows = new double[READINGS][];
    Arrays.setAll(rows, row -> new double[] {24.0 * (row + 1) / READINGS});
    Design design = Design.of(rows);
    ForwardModel model = Formula.parse(formula, "model").bind(List.of("ka", "ke"), List.of("t"));
    return () -> model.predict(new Members(count, columns), design, NO_SLOPES, Timing.onThreads(1));
  }

  private static double worstError(Predictions found, Predictions exact) {
    double worst = 0;
    for (int row = 0; row < READINGS; row++) {
      for (int member = 0; member < found.size(); member++) {
        worst =
            Math.max(worst, Math.abs(found.values(row)[member] / exact.values(row)[member] - 1));
      }
    }
    return worst;
  }
}
