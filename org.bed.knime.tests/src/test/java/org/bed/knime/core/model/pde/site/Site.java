package org.bed.knime.core.model.pde.site;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.step.model.ModelTable;

/** Sites for the tests, made through the step as a user would. */
final class Site {
  private Site() {}

  /** A source of the strength 1 and the width 4 at the origin, in still air within ±120. */
  static Run run() {
    Run run = Run.of("pde-model").set("wind_x_rate", 0).set("wind_y_rate", 0).set("width", 4);
    run.set("x_min", -120).set("x_max", 120).set("y_min", -120).set("y_max", 120);
    return run.set("source_x", 0).set("source_y", 0).set("strength", 1).set("diffusivity", 0.5);
  }

  /** A table of flow on 25 × 25 points; NaN is an empty cell. */
  static String flow(DoubleBinaryOperator alongX, DoubleBinaryOperator alongY) {
    StringBuilder table = new StringBuilder("x,y,flow_x,flow_y");
    for (int y = 120; y >= -120; y -= 10) {
      for (int x = -120; x <= 120; x += 10) {
        table.append("|" + x + "," + y + "," + alongX.applyAsDouble(x, y));
        table.append("," + alongY.applyAsDouble(x, y));
      }
    }
    return table.toString().replace("NaN", "");
  }

  static ForwardModel model(Run run, String... parameters) {
    return ModelTable.readTruth(run.output("model"), Monitor.SILENT)
        .create(List.of(parameters), Variables.numeric(List.of("x", "y", "t")), Map.of());
  }

  /** The values and their derivatives by x, y and t. */
  static Predictions predict(ForwardModel model, Design design, double... member) {
    return model.predict(Members.one(member), design, new int[] {0, 1, 2}, Monitor.SILENT);
  }
}
