package org.bed.knime.core.model.external;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.Step;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.step.Steps;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A whole search for a design through the test server, beside the same model as a formula. */
class ExternalDesignTest extends ServerFixture {
  private static final Map<String, String> FEW =
      Map.of("outer", "64", "inner", "64", "starts", "1", "steps", "4");

  @Test
  void aServerThatDiesIsReportedAndTheRerunFindsTheFormulasDesign(@TempDir Path cache) {
    int answered = 300;
    String[] external = {
      "kind",
      "external",
      "url",
      server.url(),
      "cache",
      cache.toString(),
      "retries",
      "0",
      "concurrency",
      "8"
    };
    server.interference.put(EVALUATE, exchange -> evaluations() > answered);
    assertRefused("broke off /Evaluate", () -> design(external));

    server.interference.clear();
    List<String> before = server.bodies(EVALUATE);
    StepResult found = design(external);
    List<String> after = server.bodies(EVALUATE).subList(before.size(), evaluations());
    Set<String> distinct = Set.copyOf(after);
    assertEquals(after.size(), distinct.size(), "No run is sent twice.");
    long repeated = before.stream().filter(distinct::contains).count();
    assertTrue(before.size() - repeated >= answered - 8, repeated + " of " + before.size());

    StepResult expected = design("kind", "formula", "formula", "a*exp(-b*x) + b*y^2");
    assertEquals(cell(expected, "design", "x"), cell(found, "design", "x"), 1e-3);
    assertEquals(cell(expected, "estimate", "eig"), cell(found, "estimate", "eig"), 1e-3);
  }

  private static StepResult design(String... model) {
    List<String> settings = new ArrayList<>(List.of("setting", "value", "noise_sd", "0.3"));
    settings.addAll(List.of(model));
    Map<String, Table> tables =
        Map.of(
            "model", table(2, settings.toArray(String[]::new)),
            "priors",
                table(
                    4,
                    "parameter distribution lower upper a uniform 4 4.2 b uniform 0.5 2"
                        .split(" ")),
            "design", table(2, "x", "y", "0.3", "0"),
            "limits", table(3, "variable", "lower", "upper", "x", "0", "2"));
    Step step = Steps.named("design");
    return step.run(Inputs.of(tables), Settings.of(step.info().settings(), FEW), Monitor.SILENT);
  }

  /** A table from its header and its cells, row after row. */
  private static Table table(int width, String... cells) {
    List<Column> columns = new ArrayList<>();
    for (int column = 0; column < width; column++) {
      IntStream places =
          IntStream.iterate(width + column, at -> at < cells.length, at -> at + width);
      columns.add(Column.texts(cells[column], places.mapToObj(at -> cells[at]).toList()));
    }
    return Table.of("table", columns);
  }

  private static double cell(StepResult result, String table, String column) {
    return result.table(table).require(column).number(0);
  }
}
