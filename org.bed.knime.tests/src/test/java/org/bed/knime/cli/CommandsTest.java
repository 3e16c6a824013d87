package org.bed.knime.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.StepInfo;
import org.bed.knime.core.step.Steps;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The product's own steps, as commands. */
class CommandsTest {
  private static final Path STRENGTH = Path.of("studies/eig-strength");

  @TempDir Path work;

  static Stream<String> commands() {
    return Steps.all().stream().map(step -> step.info().command());
  }

  @ParameterizedTest
  @MethodSource("commands")
  void theHelpAndTheManualListEveryTableAndSetting(String command) throws IOException {
    StepInfo info = Steps.named(command).info();
    String help = Outcome.of(command, "--help").assertSuccess().out();
    String row =
        Files.readAllLines(Path.of("../docs/command-line.md")).stream()
            .filter(line -> line.startsWith("| `" + command + "` |"))
            .findFirst()
            .orElse("");

    info.inputs().forEach(port -> assertTrue(help.contains("--" + port.name() + " FILE"), help));
    info.settings()
        .forEach(
            setting ->
                assertTrue(help.contains("--" + setting.key().replace('_', '-') + " VALUE"), help));
    assertTrue(help.contains("--seed VALUE"), help);
    Stream.of(info.inputs(), info.outputs(), info.pictures())
        .flatMap(List::stream)
        .map(Port::name)
        .forEach(port -> assertTrue(row.contains(port), port + " is not in: " + row));
  }

  @Test
  void theSixCommandsChainThroughFilesAndStepUphill() throws IOException {
    Path proposals = work.resolve("proposals");
    Path limits = work.resolve("limits.csv");
    Files.writeString(limits, "variable,lower,upper\nx,0,1\ny,0,1\n");

    run("prior-ensemble", STRENGTH, "--out", work, "--outer", 2000, "--inner", 500);
    run(
        "forward-pde",
        STRENGTH,
        "--ensemble",
        work.resolve("ensemble.csv"),
        "--out",
        work,
        "--no-pictures");
    run("ess-grouping", work, "--out", work, "--no-pictures");
    run("pooled-eki", work, "--out", proposals);
    run(
        "forward-pde",
        STRENGTH,
        "--ensemble",
        proposals.resolve("proposals.csv"),
        "--out",
        proposals,
        "--no-pictures");
    run("eig-gradient", proposals, "--out", work);
    run("design-step", work, "--design", STRENGTH.resolve("design.csv"), "--out", work);

    // The model is linear in the strength, so the study's ranges are about a closed form.
    List<NamedCsvRecord> gradient = PlainCsv.rows(work.resolve("gradient.csv"));
    assertEquals(
        1.127, PlainCsv.number(PlainCsv.rows(work.resolve("estimate.csv")).get(0), "eig"), 0.06);
    assertEquals(-3.97, PlainCsv.number(gradient.get(0), "gradient"), 0.4);
    assertEquals(-2.35, PlainCsv.number(gradient.get(1), "gradient"), 0.4);
    NamedCsvRecord before = PlainCsv.rows(STRENGTH.resolve("design.csv")).get(0);
    NamedCsvRecord after = PlainCsv.rows(work.resolve("design.csv")).get(0);
    for (String variable : List.of("x", "y")) {
      assertTrue(PlainCsv.number(after, variable) < PlainCsv.number(before, variable), variable);
    }
  }

  @Test
  void aWrittenModelWhoseFormulaStartsWithAMinusIsUsedAsItWasTyped() throws IOException {
    Files.writeString(work.resolve("ensemble.csv"), "a,id\n3,007\n");
    Files.writeString(work.resolve("design.csv"), "x\n2\n");

    run("formula-model", "--formula", "-max(a, 1)*x", "--out", work);
    run("forward-model", work, "--out", work);

    assertTrue(Files.readString(work.resolve("model.csv")).contains("\"'-max(a, 1)*x\""));
    NamedCsvRecord predicted = PlainCsv.rows(work.resolve("predictions.csv")).get(0);
    assertEquals(-6, PlainCsv.number(predicted, "f[1]"));
    assertEquals("007", predicted.getField("id"));
  }

  @Test
  void theSeedDecidesTheResultAndTheThreadsDoNot() throws IOException {
    assertEquals(estimate(7, 1), estimate(7, 3));
    assertNotEquals(estimate(7, 1), estimate(8, 1));
  }

  @Test
  void aWrongTableAMissingCellAndABadSettingAreClearErrors() throws IOException {
    Path design = work.resolve("holes.csv");
    Files.writeString(design, "x,y,t\n0.5,,0.05\n");

    eig("--priors", STRENGTH.resolve("design.csv"))
        .assertError(2, "priors", "\"parameter\" is missing");
    eig("--design", design).assertError(2, "design, row 1", "y is missing");
    eig("--weights", "best").assertError(2, "--weights", "exact, paper");
    eig("--outer", "1e12").assertError(2, "outer");
  }

  private String estimate(int seed, int threads) throws IOException {
    eig("--seed", seed, "--threads", threads, "--outer", 512, "--inner", 256).assertSuccess();
    return Files.readString(work.resolve("estimate.csv"));
  }

  private Outcome eig(Object... more) {
    return Outcome.of(
        Stream.concat(Stream.of("eig", STRENGTH, "--out", work), Stream.of(more)).toArray());
  }

  private static void run(Object... arguments) {
    Outcome.of(arguments).assertSuccess();
  }
}
