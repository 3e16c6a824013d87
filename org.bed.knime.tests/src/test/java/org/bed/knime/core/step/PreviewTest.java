package org.bed.knime.core.step;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.table.ColumnSpec;
import org.bed.knime.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is foretold from typed priors and limits must be what the run then gives. */
final class PreviewTest {
  private static final String PRIORS = "parameter,distribution,mean,sd|a,normal,1,1|b,fixed,2,";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "design|a*x + b*t|variable,lower,upper/t,0,1/X,0,1||",
        "design|a*x + b*t|variable,lower,upper/x,0,1/t,0,1/x + t,0,1||",
        "design|a*x + b*t|variable,lower,upper/x,0,1|design|note,t,X/first,1,0",
        "design|a*x + b*t|variable,lower,upper/t,0,1|sites|name,x/north,1/south,2",
        "design|a*x + b||sites|name,x/north,1/south,2",
        "design|a*t + b|variable,lower,upper/t,2024-03-01,2024-03-05||",
        "design|a*if(c == 'iron', b, 1)|variable,lower,upper,levels/c,,,iron;zinc||",
        "map|a*x + b*t|variable,lower,upper/t,1,1/x,0,1||",
        "map|a*x + b*t + z|variable,lower,upper/t,0,1/z,0,1/x,0,1||",
        "belief|a*x + b||measurements|x,value/1,3"
      })
  void everyOutputOfAJobIsForetold(
      String command, String formula, String limits, String port, String cells) {
    Run run = Run.of(command).formula(formula.replace('\'', '"'), 1).table("priors", PRIORS);
    if (limits != null) {
      run.table("limits", limits.replace('/', '|'));
    }
    if (port != null) {
      run.table(port, cells.replace('/', '|'));
    }
    if (!command.equals("belief")) {
      run.samples(32, 32).set(command.equals("map") ? "points" : "steps", 2);
    }
    Step step = Steps.named(command);
    Map<String, List<ColumnSpec>> foretold =
        preview(step, run).outputs(Settings.of(step.info().settings(), Map.of()), names(run));

    for (Table output : run.result().tables()) {
      assertEquals(output.specs(), foretold.get(output.name()), output.name());
    }
  }

  @Test
  void aMissingNameIsRefusedWithTheLikelyMisspelling() {
    Run run =
        Run.of("design")
            .formula("a * exp(-b * time)", 1)
            .table("priors", PRIORS)
            .table("limits", "variable,lower,upper|tiem,0,1");
    String message =
        assertThrows(
                BadInputException.class,
                () -> preview(Steps.named("design"), run).check(names(run), Monitor.SILENT))
            .getMessage();

    assertTrue(message.contains("\"time\" is") && message.contains("\"tiem\" misspelt"), message);
  }

  @Test
  void aParameterThatTheModelLacksIsAWarning() {
    Run run =
        Run.of("eig")
            .formula("a * x", 1)
            .table("priors", PRIORS + "|noise_sd,fixed,1,")
            .table("design", "x|1");
    List<String> warnings = new ArrayList<>();
    preview(Steps.named("eig"), run)
        .check(
            names(run),
            new Monitor() {
              @Override
              public void warn(String message) {
                warnings.add(message);
              }
            });

    assertEquals(1, warnings.size(), warnings::toString);
    assertTrue(warnings.get(0).contains("no parameter \"b\""), warnings::toString);
  }

  private static Optional<ModelNames> names(Run run) {
    return ModelNames.of(run.inputs().get(Port.of("model", "")));
  }

  private static Preview preview(Step step, Run run) {
    Map<String, List<ColumnSpec>> columns = new HashMap<>();
    Map<String, Table> known = new HashMap<>();
    for (Port port : step.info().inputs()) {
      run.inputs().given(port).ifPresent(table -> known.put(port.name(), table));
    }
    known.forEach((port, table) -> columns.put(port, table.specs()));
    known.keySet().retainAll(List.of("priors", "limits"));
    return new Preview(step, columns, known);
  }
}
