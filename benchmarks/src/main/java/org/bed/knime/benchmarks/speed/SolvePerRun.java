package org.bed.knime.benchmarks.speed;

import java.util.Arrays;
import java.util.List;
import org.bed.knime.benchmarks.StudyFolder;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.pde.PdeModel;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.model.ModelTable;
import org.bed.knime.core.step.study.BoundModel;
import org.bed.knime.core.step.study.DesignTable;
import org.bed.knime.core.step.study.Study;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/**
 * What the paper-size gradient would cost with one time-stepping solve for each model run. The
 * solves are timed without the network, whose plain evaluation would slow them further.
 */
final class SolvePerRun {
  /** The paper's count: the outer samples, the forecast, and three groups. */
  private static final int RUNS = PaperGradient.REQUEST.outer() + 4 * PaperGradient.REQUEST.inner();

  private static final int[] CELLS = {125, 250, 500, 1000};
  private static final int PAPERS_CELLS = 250;
  private static final int MEMBERS = 4;
  private static final String ERRORS =
      "| readings by | RMS error | one solve | " + RUNS + " solves ÷ ours |\n|---|---|---|---|";
  private static final Monitor ONE_THREAD = Timing.onThreads(1);

  private SolvePerRun() {}

  static void measure(Findings findings) {
    Product product = PaperGradient.warmProduct();
    double ours = Timing.inTurns(5, () -> product.estimate(PaperGradient.REQUEST))[0];
    StudyFolder folder = StudyFolder.reference(PaperGradient.REQUEST.study());
    Table table = folder.table("design");
    try (Study study = Study.open(folder.inputs(), List.of(table), ONE_THREAD)) {
      Design design = DesignTable.read(table, study.variables());
      double[][] points =
          Knowledge.prior(study.simulator()).draw(new int[MEMBERS], new Seed(1), ONE_THREAD);
      double[] adjoint =
          study.simulator().predict(points, design, ForwardModel.NO_SLOPES, ONE_THREAD).values(0);
      double[][] members =
          Arrays.stream(points).map(study.simulator().prior()::values).toArray(double[][]::new);
      PdeModel model = (PdeModel) study.bound().model();
      double[][] stepped =
          Arrays.stream(CELLS)
              .mapToObj(cells -> readings(model, members, design, cells))
              .toArray(double[][]::new);
      // The error is of second order, and each grid halves the cells of the one before.
      double[] finest = stepped[CELLS.length - 1];
      double[] limit =
          Vectors.plus(finest, 1.0 / 3, Vectors.plus(finest, -1, stepped[CELLS.length - 2]));
      findings.add(
          ERRORS,
          Row.line("the adjoint kernel", Numbers.brief(distance(adjoint, limit), 2), "", ""));
      PdeModel bare = withoutNetwork(folder, table);
      for (int grid = 0; grid < CELLS.length; grid++) {
        int cells = CELLS[grid];
        double solve =
            Timing.inTurns(3, () -> bare.field(new double[0], design.get(0, 2), cells, ONE_THREAD))[
                0];
        double error = distance(stepped[grid], limit);
        String name = "time stepping on " + cells + "² cells";
        findings.add(
            ERRORS,
            Row.line(
                name,
                Numbers.brief(error, 2),
                Row.duration(solve),
                Row.times(RUNS * solve / ours)));
        if (cells == PAPERS_CELLS) {
          findings.add(
              Row.ratio(
                  "Paper-size gradient, warm, one thread",
                  ours,
                  "a solve for each run, on the paper's grid (scaled)",
                  RUNS * solve));
        }
      }
    }
  }

  private static PdeModel withoutNetwork(StudyFolder folder, Table design) {
    Table model = folder.table("model");
    Column settings = model.require("setting");
    Table bare =
        model.select(
            Vectors.indices(model.rowCount(), row -> !settings.text(row).equals("correction")));
    return (PdeModel)
        BoundModel.open(
                ModelTable.read(bare, ONE_THREAD),
                List.of(),
                folder.inputs(),
                List.of(design),
                List.of(),
                ONE_THREAD)
            .model();
  }

  private static double[] readings(PdeModel model, double[][] members, Design design, int cells) {
    return Arrays.stream(members)
        .parallel()
        .mapToDouble(
            member ->
                model
                    .field(member, design.get(0, 2), cells, ONE_THREAD)
                    .at(design.get(0, 0), design.get(0, 1)))
        .toArray();
  }

  private static double distance(double[] first, double[] second) {
    double[] difference = Vectors.plus(first, -1, second);
    return Math.sqrt(Vectors.dot(difference, difference) / difference.length);
  }
}
