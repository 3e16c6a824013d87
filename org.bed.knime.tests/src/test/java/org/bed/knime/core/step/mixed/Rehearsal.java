package org.bed.knime.core.step.mixed;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.Report;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.StepInfo;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.step.Steps;
import org.bed.knime.core.table.ColumnType;
import org.bed.knime.core.table.Table;

/** Runs every job on a study whose readings come from its own model, and lists what goes wrong. */
final class Rehearsal {
  private static final Map<String, Object> SMALL =
      Map.of(
          "outer", 256, "inner", 256, "members", 2048, "starts", 2, "steps", 3, "points", 2,
          "stages", 1);

  /**
   * What a job may rightly say of samples as few as these, of a design that nobody chose, or of a
   * truth that lies by a bound.
   */
  private static final Pattern DOUBT =
      Pattern.compile(
          "only a rough figure|The estimate is not reliable|information is about 0|highest on its prior|short of the accuracy|Hardly any reading");

  final List<String> faults = new ArrayList<>();

  /** The doubts that the jobs voiced, and the comparisons that were made. */
  final List<String> notes = new ArrayList<>();

  /** The processor time of each job in this thread, in milliseconds. */
  final Map<String, Long> times = new LinkedHashMap<>();

  final Map<String, Table> tables = new HashMap<>();
  final Map<String, Object> settings = new HashMap<>(SMALL);
  private final Draft draft;
  private final Oracle oracle;

  Rehearsal(Draft draft) {
    this.draft = draft;
    long start = millis();
    double[] truth = draft.parameters(draft.random.doubles(draft.unknowns.size()).toArray());
    List<Map<String, Object>> places =
        Stream.concat(
                IntStream.range(0, draft.measured).mapToObj(draft::somewhere),
                draft.readings().stream())
            .toList();
    Scattering.Law law =
        draft.noise.law(truth, places, draft.predict(new double[][] {truth}, places)[0]);
    double[] readings = new double[draft.measured];
    for (int row = 0; row < readings.length; row++) {
      readings[row] = law.draw(row, draft.random);
      places.get(row).put("value", law.cell(readings[row]));
    }
    tables.put("model", draft.modelTable(draft.model));
    tables.put("truth", draft.truth(truth));
    tables.put("priors", Draft.table(draft.unknowns.stream().map(Unknown::cells).toList()));
    tables.put("limits", Draft.table(draft.limits));
    tables.put("design", Draft.table(draft.design()));
    if (draft.measured > 0) {
      tables.put(
          "measurements",
          draft.finishMeasurements.apply(Draft.table(places.subList(0, draft.measured))));
    }
    tables.putAll(draft.tables);
    settings.put("seed", draft.seed);
    settings.put("count", draft.planned);
    settings.putAll(draft.settings);
    oracle = new Oracle(draft, side -> new NestedSampling(draft, places, readings, side), notes);
    times.put("reference", millis() - start);
  }

  void runAll() {
    job("eig", Map.of(), oracle::checkEig);
    job("design", Map.of(), this::checkDesign);
    job("map", Map.of(), result -> assertTrue(result.table("map").rowCount() > 0));
    job("predict", Map.of("design", Draft.table(draft.readings())), oracle::checkPredicted);
    job(
        "simulate-measurement",
        Map.of(),
        result ->
            assertTrue(result.table("measurements").rowCount() >= draft.measured + draft.planned));
    job(
        "campaign",
        Map.of("design", Draft.table(draft.design().subList(0, 1))),
        this::checkCampaign);
    if (draft.measured > 0) {
      job("belief", Map.of(), oracle::checkBelief);
      if (draft.unknowns.stream().anyMatch(Unknown::isError)) {
        job(
            "calibrate-discrepancy",
            Map.of(),
            result -> result.table("calibration").numbers("value"));
      }
    } else if (draft.features.stream().noneMatch(NoiseFeatures::barsKalmanStep)) {
      job("prior-ensemble", Map.of(), this::chain);
    }
  }

  /** The six nodes, which know no target. */
  private void chain(StepResult drawn) {
    Table predictions =
        run("forward-model", Map.of("ensemble", drawn.table("ensemble"))).table("predictions");
    Table grouped = run("ess-grouping", Map.of("predictions", predictions)).table("grouped");
    StepResult pooled = run("pooled-eki", Map.of("grouped", grouped));
    Table proposed =
        run("forward-model", Map.of("ensemble", pooled.table("proposals"))).table("predictions");
    StepResult slope =
        run("eig-gradient", Map.of("weighted", pooled.table("weighted"), "predictions", proposed));
    if (!settings.containsKey("target")) {
      oracle.checkEstimate(slope);
    }
    if (!draft.has("category")) {
      checkRows(run("design-step", Map.of("gradient", slope.table("gradient"))).table("design"));
    }
  }

  private void checkDesign(StepResult result) {
    List<Map<String, Object>> rows = Draft.rows(result.table("design"));
    if (!draft.has("enough") && !result.answer().contains("settled")) {
      assertEquals(draft.planned, rows.size(), "rows");
    }
    checkRows(result.table("design"));
    draft.designRules.forEach(
        (name, rule) -> assertTrue(rows.isEmpty() || rule.test(rows), name + " in " + rows));
  }

  private void checkCampaign(StepResult result) {
    checkRows(result.table("stages"));
    for (String table : List.of("stages", "history")) {
      result
          .table(table)
          .find("value")
          .ifPresent(
              value ->
                  assertEquals(
                      draft.has("detection limit"), value.spec().type() == ColumnType.TEXT, table));
    }
  }

  private void checkRows(Table table) {
    for (Map<String, Object> row : Draft.rows(table)) {
      draft.rowRules.forEach((name, rule) -> assertTrue(rule.test(row), name + " in " + row));
    }
  }

  private void job(String command, Map<String, Table> own, Consumer<StepResult> check) {
    if (draft.skipped.contains(command)) {
      return;
    }
    long start = millis();
    try {
      StepResult result = run(command, own);
      check.accept(result);
      if (draft.checks.containsKey(command)) {
        draft.checks.get(command).accept(result);
      }
    } catch (AssertionError wrong) {
      faults.add(command + ": " + wrong.getMessage());
    } catch (RuntimeException crash) {
      faults.add(
          command + ": " + crash + " at " + Stream.of(crash.getStackTrace()).limit(5).toList());
    }
    times.put(command, millis() - start);
  }

  private StepResult run(String command, Map<String, Table> own) {
    StepInfo info = Steps.named(command).info();
    Run run = Run.of(command).threads(1);
    for (Port port : info.inputs()) {
      Optional.ofNullable(own.getOrDefault(port.name(), tables.get(port.name())))
          .ifPresent(table -> run.table(port.name(), table));
    }
    for (Setting setting : info.settings()) {
      Optional.ofNullable(settings.get(setting.key()))
          .ifPresent(value -> run.set(setting.key(), value));
    }
    StepResult result = run.result();
    for (String warning : run.warnings().lines().toList()) {
      if (DOUBT.matcher(warning).find()) {
        notes.add("doubt in " + command);
      } else if (draft.deserved.stream()
          .noneMatch(each -> Pattern.compile(each).matcher(warning).find())) {
        faults.add(command + " warns: " + warning);
      }
    }
    assertFalse(result.answer().matches("(?s).*(NaN|Infinity).*"), result.answer());
    // Figures take as long as the jobs do.
    if (draft.seed % 8 == 0) {
      assertFalse(Report.of(info, result, List::of).content().isEmpty());
    }
    return result;
  }

  private static long millis() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1_000_000;
  }
}
