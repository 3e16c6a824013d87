package org.bed.knime.cli.csv;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.Report;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.Step;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.step.Steps;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.ColumnType;
import org.bed.knime.core.table.Table;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Damages the tables of a small study at random. Every step must then give numbers or a clear
 * error. The properties fuzz.seed and fuzz.trials make a longer run.
 */
class StudyFuzzTest {
  private static final long SEED = Long.getLong("fuzz.seed", 1);
  private static final int TRIALS = Integer.getInteger("fuzz.trials", 120);

  private static final Map<String, String> SMALL =
      Map.of(
          "outer", "64", "inner", "64", "members", "128", "starts", "1", "steps", "2", "points",
          "3", "stages", "1");

  private static final List<String> CELLS =
      List.of(
          ("|0|-0|1|-1|2|0.5|1e-300|1e300|-1e300|1e999|4.9e-324|1e18|3000000000|NA|Infinity|text|true"
                  + "|a|b|x|A|value|sd|f[1]|f[0]|f[99999999999]|df[1]/dx|group|weight|outer|inner"
                  + "|normal|uniform|loguniform|lognormal|fixed|error|physical"
                  + "|kind|formula|pde|noise_sd|log(a)|1/(x-x)|exp(1000*a)|é"
                  + "|<0.5|>2|2024-03-05|2024-02-30|08:30|P2D|clay|yes|log|b=1|student|poisson|binomial")
              .split("\\|"));

  private static final Map<String, String> STUDY = new TreeMap<>();

  /** Words, dates, bounds, a shared error, linked priors and the rarer limits. */
  private static final Map<String, String> FIELD_STUDY =
      Map.of(
          "model",
          """
          setting,value
          kind,formula
          formula,a*exp(-b*day) + x*(soil == "clay")
          noise,normal
          noise_sd,0.3
          shared_sd,0.1
          shared_by,soil
          time_origin,2024-03-01
          time_unit,days
          """,
          "truth",
          """
          setting,value
          kind,formula
          formula,2*exp(-0.1*day) + x*(soil == "clay")
          noise_sd,0.3
          detection_limit,0.5
          time_origin,2024-03-01
          """,
          "priors",
          "parameter,distribution,q025,q975,correlation\na,normal,1,3,\nb,lognormal,0.05,0.2,a=0.5",
          "design",
          "day,soil,x,sd\n2024-03-02,clay,0.5,0.2",
          "limits",
          """
          variable,lower,upper,levels,step,scale,min_gap
          day,2024-03-01,2024-03-20,,,,P1D
          soil,,,clay; sand,,,
          x,0.1,1,,,log,
          """,
          "measurements",
          "day,soil,x,value\n2024-03-01,clay,1,3\n2024-03-18,sand,0.2,<0.5");

  @BeforeAll
  static void writeTheStudy() {
    STUDY.put(
        "model",
        "setting,value\n"
            + "kind,formula\n"
            + "formula,a*exp(-b*x) + c*d*t\n"
            + "noise_sd,0.3\n"
            + "noise_relative,0.05");
    STUDY.put("truth", "setting,value\nkind,formula\nformula,exp(-x) + 0.1*t\nnoise_sd,0.1");
    STUDY.put(
        "priors",
        """
        parameter,distribution,mean,sd,lower,upper,role
        a,normal,1,0.5,-2,,physical
        b,loguniform,,,0.2,3,
        c,lognormal,-2,0.3,,,error
        d,fixed,1,,,,
        """);
    STUDY.put("design", "x,t\n0.5,1\n1.5,1");
    STUDY.put("sites", "x,t\n0,1\n0.7,1\n1.4,1\n2,1");
    STUDY.put("schedule", "t\n1");
    STUDY.put("limits", "variable,lower,upper,max_move,min_gap\nx,0,2,1,0.1");
    STUDY.put("measurements", "x,t,value,sd\n1,1,0.5,0.4\n0.2,1,0.9,");
    for (String command :
        List.of("prior-ensemble", "forward-model", "ess-grouping", "pooled-eki")) {
      run(Steps.named(command), STUDY)
          .tables()
          .forEach(table -> STUDY.putIfAbsent(table.name(), Csv.write(table)));
    }
    STUDY.put("gradient", Csv.write(run(Steps.named("eig"), STUDY).table("gradient")));
  }

  static Stream<String> commands() {
    return Steps.all().stream()
        .map(Step::info)
        .filter(info -> !info.inputs().isEmpty())
        .map(info -> info.command());
  }

  @ParameterizedTest
  @MethodSource("commands")
  void damagedTablesGiveNumbersOrAClearError(String command) {
    fuzz(command, studyFor(command), TRIALS, false);
  }

  @ParameterizedTest
  @ValueSource(strings = {"design", "eig", "belief", "simulate-measurement", "campaign"})
  void aDamagedFieldStudyGivesAReportOrAClearError(String command) {
    fuzz(command, FIELD_STUDY, TRIALS / 10, true);
  }

  private static void fuzz(String command, Map<String, String> clean, int trials, boolean reports) {
    Step step = Steps.named(command);
    checkNumbers(run(step, clean));
    List<Port> ports =
        step.info().inputs().stream().filter(port -> clean.containsKey(port.name())).toList();
    SplittableRandom random = new SplittableRandom(SEED + command.hashCode());
    Map<String, String> faults = new TreeMap<>();
    int refused = 0;
    for (int trial = 0; trial < trials; trial++) {
      Map<String, String> study = new HashMap<>(clean);
      String port = ports.get(random.nextInt(ports.size())).name();
      study.put(port, damage(study.get(port), random));
      try {
        StepResult result = run(step, study);
        checkNumbers(result);
        if (reports) {
          assertTrue(Report.of(step.info(), result, List::of).content().contains("<table>"));
        }
      } catch (BadInputException refusal) {
        refused++;
        String message = refusal.getMessage();
        if (!message.matches("[^:]+: .*[.?]") || message.matches(".*(Exception|null).*")) {
          faults.putIfAbsent(message, port + "\n" + start(study.get(port)));
        }
      } catch (RuntimeException | AssertionError fault) {
        faults.putIfAbsent(fault + " at " + origin(fault), port + "\n" + start(study.get(port)));
      }
    }
    assertEquals(Map.of(), faults);
    assertTrue(refused > 0 && refused < trials, refused + " were refused");
  }

  private static Map<String, String> studyFor(String command) {
    Map<String, String> study = new HashMap<>(STUDY);
    if (command.equals("eig-gradient")) {
      study.put("ensemble", study.get("proposals"));
      StepResult predicted = run(Steps.named("forward-model"), study);
      study.put("predictions", Csv.write(predicted.table("predictions")));
    } else if (command.equals("emulator")) {
      study.put("priors", "parameter,distribution,lower,upper\na,uniform,0,1");
      study.put(
          "runs",
          "a,near,far\n0,0,1\n0.2,0.1,2\n0.4,0.3,3\n0.5,0.4,3.4\n0.7,0.7,4\n0.8,0.9,4.2\n0.9,1.1,4.4\n1,1.4,4.5");
    } else if (command.equals("pde-model")) {
      study.put("model", "setting,value\nkind,pde\ndiffusivity,0.1");
      study.put("sources", "name,x,y,strength,start,stop\ntank,0.2,0.3,1,0,1\npump,0.6,0.5,2,0.5,");
      study.put("wind", "t,wind_x,wind_y\n0,1,0\n1,0,1\n2,-1,0");
    } else if (command.equals("plume-model")) {
      study.put("model", "setting,value\nkind,plume\nscale,1000");
      study.put("sources", "name,x,y,z,rate\ntank,0,0,2,1\npump,30,10,1,2");
    } else if (command.equals("forward-pde")) {
      study.put("model", "setting,value\nkind,pde\ndiffusivity,1\nwind_x,2\nwidth,0.05\nx_max,2");
      study.put("ensemble", "strength,source_x\n2,0.25\n3,0.5");
      study.put("design", "x,y,t\n0.5,0.5,0.05");
    }
    return study;
  }

  private static StepResult run(Step step, Map<String, String> study) {
    Map<String, Table> tables = new HashMap<>();
    for (Port port : step.info().inputs()) {
      if (study.containsKey(port.name())) {
        tables.put(port.name(), new Csv().read(study.get(port.name())));
      }
    }
    Map<String, String> small = new HashMap<>(SMALL);
    small.keySet().retainAll(step.info().settings().stream().map(Setting::key).toList());
    return step.run(Inputs.of(tables), Settings.of(step.info().settings(), small), Monitor.SILENT);
  }

  private static void checkNumbers(StepResult result) {
    assertFalse(result.answer().matches("(?s).*(NaN|Infinity).*"), "the answer is not a number");
    for (Table table : result.tables()) {
      if (List.of("estimate", "gradient", "summary").contains(table.name())) {
        // Without error parameters, the columns about the physical ones alone are empty.
        for (Column column :
            table.columns().stream()
                .filter(each -> !each.name().endsWith("_physical") || !each.isMissing(0))
                .toList()) {
          for (int row = 0; row < table.rowCount(); row++) {
            assertTrue(
                column.spec().type() != ColumnType.NUMBER || Double.isFinite(column.number(row)),
                table.name() + "." + column.name() + " is not a number");
          }
        }
      }
    }
  }

  /** Changes a cell or two, a whole row, or a whole column. */
  private static String damage(String text, SplittableRandom random) {
    List<List<String>> rows = new ArrayList<>();
    text.lines().forEach(line -> rows.add(new ArrayList<>(List.of(line.split(",", -1)))));
    for (int edits = random.nextInt(1, 3); edits > 0 && !rows.isEmpty(); edits--) {
      int row = random.nextInt(random.nextBoolean() ? Math.min(4, rows.size()) : rows.size());
      int column = random.nextInt(rows.get(row).size());
      String cell = CELLS.get(random.nextInt(random.nextBoolean() ? 14 : CELLS.size()));
      switch (random.nextInt(12)) {
        case 0 -> rows.remove(row);
        case 1 -> rows.add(new ArrayList<>(rows.get(row)));
        case 2 -> rows.subList(row + 1, rows.size()).clear();
        case 3 -> rows.forEach(each -> each.set(column, ""));
        case 4 -> rows.forEach(each -> each.add(each.get(column)));
        case 5 -> rows.stream().skip(1).forEach(each -> each.set(column, cell));
        default -> rows.get(row).set(column, cell);
      }
    }
    return rows.stream().map(row -> String.join(",", row)).collect(Collectors.joining("\n"));
  }

  private static String start(String table) {
    return table.lines().limit(6).collect(Collectors.joining("\n", "", "\n"));
  }

  private static String origin(Throwable fault) {
    return Stream.of(fault.getStackTrace())
        .filter(frame -> frame.getClassName().startsWith("org.bed."))
        .findFirst()
        .map(Object::toString)
        .orElse("an unknown place");
  }
}
