package org.bed.knime.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.StepInfo;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The six nodes against the six commands. */
final class LoopCheck {
  private static final Path STUDIES = Application.ROOT.resolve("org.bed.knime.tests/studies");

  @TempDir private Path out;

  @ParameterizedTest
  @CsvSource({"design-strength, exact", "design-strength, paper", "eig-network, exact"})
  void onePassEqualsTheCommandsChainedToTheLastDigit(String study, String weights)
      throws Exception {
    try (Flow flow = Flow.create("Pass")) {
      Pass pass = Pass.add(flow, study);
      pass.eki().set("weights", weights);
      pass.step().execute();

      same(pass.ensemble(), study, "1");
      same(pass.forward(), study, "2", "--ensemble", "1/ensemble.csv");
      same(pass.grouping(), study, "3", "--predictions", "2/predictions.csv");
      same(
          pass.eki(),
          study,
          "4",
          "--grouped",
          "3/grouped.csv",
          "--priors",
          "1/priors.csv",
          "--weights",
          weights);
      same(pass.again(), study, "5", "--ensemble", "4/proposals.csv");
      same(
          pass.gradient(),
          study,
          "6",
          "--weighted",
          "4/weighted.csv",
          "--predictions",
          "5/predictions.csv");
      same(pass.step(), study, "7", "--gradient", "6/gradient.csv");
    }
  }

  /** Runs the node's command in a process of its own, and compares every cell that it writes. */
  private void same(FlowNode node, String study, String folder, String... options)
      throws Exception {
    StepInfo info = node.step().info();
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-jar",
                Application.ROOT.resolve("org.bed.knime.cli/target/bed.jar").toString(),
                info.command(),
                STUDIES.resolve(study).toString(),
                "--out",
                folder));
    command.addAll(List.of(options));
    Process process =
        new ProcessBuilder(command).directory(out.toFile()).redirectErrorStream(true).start();
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.waitFor(), printed);
    for (Port port : info.outputs()) {
      Cells written = Cells.read(out.resolve(folder).resolve(port.name() + ".csv")).canonical();
      Cells inKnime = node.cells(port.name()).canonical();
      assertEquals(written.rowCount(), inKnime.rowCount(), port.name());
      for (int row = 0; row <= written.rowCount(); row++) {
        assertEquals(
            written.rows().get(row),
            inKnime.rows().get(row),
            info.command() + ", " + port.name() + ", row " + row);
      }
    }
  }
}
