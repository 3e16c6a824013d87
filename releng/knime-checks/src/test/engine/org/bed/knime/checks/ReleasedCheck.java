package org.bed.knime.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The workflows of version 0.1.0, as it shipped them and as it saved them after executing. */
final class ReleasedCheck {
  private static final Path FOLDER = Application.ROOT.resolve("releng/knime-checks/released");

  /**
   * Faults of two studies that version 0.1.0 could not see. The plume's readings share an error
   * that its model lacks, and the campaign's truth has none of the noise that its model assumes.
   */
  private static final Map<String, String> DIAGNOSED =
      Map.of(
          "2-prairie-grass.knwf", "The residuals have a pattern",
          "4-campaign-wrong-strength.knwf", "The noise looks too large");

  static List<String> names() throws IOException {
    try (Stream<Path> files = Files.list(FOLDER.resolve("unexecuted"))) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("names")
  void opensAndExecutesAndKeepsItsColumns(String name) throws Exception {
    String diagnosis = DIAGNOSED.getOrDefault(name, "(?!)");
    Log.drain();
    Map<String, Cells> before;
    try (Flow flow = Flow.open(WorkflowCheck.unpack(FOLDER.resolve("executed").resolve(name)))) {
      assertTrue(flow.nodes().stream().allMatch(FlowNode::isExecuted));
      before = WorkflowCheck.results(flow);
      flow.manager().resetAndConfigureAll();
      assertEquals("", Log.drain());
      flow.executeWarningOnlyOf(diagnosis);
    }
    try (Flow flow = Flow.open(WorkflowCheck.unpack(FOLDER.resolve("unexecuted").resolve(name)))) {
      assertEquals("", Log.drain());
      flow.executeWarningOnlyOf(diagnosis);
      Map<String, Cells> now = WorkflowCheck.results(flow);
      assertEquals(before.keySet(), now.keySet());
      before.forEach(
          (port, cells) ->
              assertTrue(
                  now.get(port).header().containsAll(cells.header()),
                  port + " had " + cells.header()));
    }
  }
}
