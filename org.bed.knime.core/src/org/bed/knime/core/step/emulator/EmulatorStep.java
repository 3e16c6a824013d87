package org.bed.knime.core.step.emulator;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bed.knime.core.model.emulator.Coordinate;
import org.bed.knime.core.model.emulator.Emulator;
import org.bed.knime.core.model.emulator.EmulatorFit;
import org.bed.knime.core.model.emulator.EmulatorText;
import org.bed.knime.core.model.emulator.RunRange;
import org.bed.knime.core.model.emulator.Validation;
import org.bed.knime.core.model.variable.Times;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.Step;
import org.bed.knime.core.step.StepInfo;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.step.model.EmulatorKind;
import org.bed.knime.core.step.model.ModelKind;
import org.bed.knime.core.step.model.ModelRows;
import org.bed.knime.core.step.model.ModelTable;
import org.bed.knime.core.step.model.RunSettings;
import org.bed.knime.core.step.picture.ValidationPicture;
import org.bed.knime.core.step.study.Codings;
import org.bed.knime.core.step.study.DesignTable;
import org.bed.knime.core.step.study.Estimator;
import org.bed.knime.core.step.study.Ports;
import org.bed.knime.core.step.study.PriorsTable;
import org.bed.knime.core.step.study.Tables;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.ColumnSpec;
import org.bed.knime.core.table.Table;

/** Fits an emulator to a table of runs. */
public final class EmulatorStep implements Step {
  private static final ModelKind KIND = new EmulatorKind();
  private static final Port RUNS =
      Port.of(
          "runs",
          "Runs of your simulator: the parameters, the design variables and value, with one reading"
              + " in each row. Without value, each further column is the reading at one site.");
  private static final Port NOISE =
      new Port("model", true, "A model table whose noise is taken over, in place of the settings.");
  private static final Port MODEL =
      Port.of("model", "The fitted emulator, for every step that runs a model.");
  private static final Port ERRORS =
      Port.of(
          "errors",
          "For each place in the runs, how far the emulator misses runs that it has not seen.");
  private static final Port NEXT_RUNS =
      Port.of("next_runs", "The further runs that would help most, the best first.");
  private static final Port PICTURE =
      Port.of("validation", "The simulator's readings against those that the other runs predict.");
  private static final Setting VARIABLES =
      Setting.text(
          "variables",
          "",
          "The design variables in the runs, separated by commas. Empty takes every column that is"
              + " not a parameter, the value or a label.");
  private static final StepInfo INFO =
      new StepInfo(
          "emulator",
          "Emulator",
          "Turns a table of your simulator's runs into a quick model, and says how far to trust it.",
          List.of(Ports.PRIORS, RUNS, NOISE),
          List.of(MODEL, ERRORS, NEXT_RUNS),
          List.of(PICTURE),
          Stream.concat(ModelRows.shared().stream(), Stream.of(VARIABLES, Estimator.SEED))
              .toList());

  @Override
  public StepInfo info() {
    return INFO;
  }

  @Override
  public Map<String, List<ColumnSpec>> configure(
      Map<String, List<ColumnSpec>> inputs, Settings settings) {
    return Map.of(MODEL.name(), ModelRows.write(KIND, Map.of()).specs());
  }

  @Override
  public StepResult run(Inputs inputs, Settings settings, Monitor monitor) {
    Map<String, String> rows = sharedSettings(inputs, settings, monitor);
    PriorsTable priors = PriorsTable.read(inputs.get(Ports.PRIORS), monitor);
    ModelTable model = ModelTable.read(ModelRows.write(KIND, rows), priors.names(), monitor);
    Draws prior = Draws.of(priors, Draws.CANDIDATES, Estimator.seed(settings));
    RunsTable runs =
        RunsTable.read(
            inputs.get(RUNS),
            prior,
            Codings.levels(settings.text(VARIABLES)),
            model.time(),
            monitor);
    EmulatorFit fit =
        EmulatorFit.of(
            runs.readings(), prior.noise(model, runs.readings().values()), monitor.part(0, 0.9));
    Emulator emulator = fit.emulator();
    Variables variables = runs.variables();
    Verdict.warn(fit, model, variables, "Add the runs in next_runs, and fit again.", monitor);
    RunRange.checkParameters(emulator, prior.values()::numbers, monitor);
    Optional<WorstMiss> between =
        runs.wide()
            ? Optional.empty()
            : Verdict.between(emulator, variables, prior, model, monitor);
    keepTime(variables, rows);
    rows.put(EmulatorKind.FORMAT.key(), EmulatorKind.FORMAT.defaultValue());
    rows.put(EmulatorKind.FIT.key(), String.join("\n", EmulatorText.write(emulator)));
    // Half as many again visibly lowers the error; more than a third of the candidates is no
    // choice.
    int more = Math.min(Draws.CANDIDATES / 3, Math.max(10, fit.validation().runs() / 2));
    double[][] next = fit.mostHelpful(prior.rows(emulator.parameterNames()), more, monitor);
    return new StepResult(
        answer(fit, runs, between),
        List.of(
            ModelRows.write(KIND, rows),
            errors(fit, variables),
            Table.of(NEXT_RUNS.name(), columns(emulator.inputs(), next, variables))),
        Map.of(PICTURE.name(), ValidationPicture.of(fit.validation(), emulator.warp())));
  }

  /** The model table's noise and time, under those settings that were changed. */
  private static Map<String, String> sharedSettings(
      Inputs inputs, Settings settings, Monitor monitor) {
    Optional<Settings> table =
        inputs.find(NOISE).map(given -> ModelTable.readTruth(given, monitor.quiet()).settings());
    Map<String, String> rows = new LinkedHashMap<>();
    for (Setting setting : ModelRows.shared()) {
      boolean changed = !settings.text(setting).equals(setting.defaultValue());
      Settings source =
          changed ? settings : table.filter(given -> given.isGiven(setting)).orElse(settings);
      if (source.isGiven(setting) && !source.text(setting).isEmpty()) {
        rows.put(setting.key(), source.text(setting));
      }
    }
    table
        .filter(given -> given.isGiven(RunSettings.RESPONSES))
        .ifPresent(
            given -> {
              rows.put(RunSettings.RESPONSES.key(), given.text(RunSettings.RESPONSES));
              rows.putAll(given.indexed());
            });
    return rows;
  }

  /** Later tables must count dates from where the runs do, whatever their own earliest one is. */
  private static void keepTime(Variables variables, Map<String, String> rows) {
    List<Times> times =
        variables.stream()
            .map(variables::coding)
            .filter(Times.class::isInstance)
            .map(Times.class::cast)
            .toList();
    if (times.stream().map(each -> List.of(each.unit(), each.origin())).distinct().count() > 1) {
      throw new BadInputException(
          RUNS.name(),
          "several columns hold dates or times, and count them differently. Set time_unit and"
              + " time_origin, or write all but one as numbers.");
    }
    for (Times each : times) {
      rows.put("time_unit", Tables.word(each.unit()));
      rows.put("time_origin", each.origin().toString());
    }
  }

  private static String answer(EmulatorFit fit, RunsTable runs, Optional<WorstMiss> between) {
    Emulator emulator = fit.emulator();
    Validation validation = fit.validation();
    List<String> lines = new ArrayList<>();
    String judgement =
        between
            .filter(WorstMiss::rivalsNoise)
            .map(
                miss ->
                    " That holds at the runs' own places only. Between them, "
                        + miss.words()
                        + " To ask there, read the runs at more places.")
            .orElse(" That is good enough.");
    lines.add(
        Verdict.of(fit, runs.variables())
            + (validation.rivalsNoise() ? " More runs would help." : judgement));
    lines.add(
        String.format(
            "It stands on %d runs. Parameters: %s. Design variables: %s.",
            validation.runs(),
            Names.list(emulator.parameterNames()),
            runs.variables().isEmpty() ? "none" : Names.list(runs.variables())));
    if (runs.wide()) {
      lines.add("Each column of readings is a site. Later tables name it in a column \"site\".");
    }
    if (emulator.centres().length < validation.actual().length) {
      lines.add(
          String.format(
              "To stay quick, it is fitted to %d of the %d cases, and the others only test it.",
              emulator.centres().length, validation.actual().length));
    }
    return String.join("\n", lines);
  }

  private static Table errors(EmulatorFit fit, Variables variables) {
    Validation validation = fit.validation();
    List<Integer> sites = IntStream.range(0, validation.sites()).boxed().toList();
    return Table.of(
            ERRORS.name(), columns(fit.emulator().places(), fit.emulator().sites(), variables))
        .with(
            List.of(
                Tables.numbers("rms_error", sites, validation::error),
                Tables.numbers("times_noise", sites, validation::ratio)));
  }

  private static List<Column> columns(List<Coordinate> axes, double[][] rows, Variables variables) {
    return IntStream.range(0, axes.size())
        .mapToObj(
            axis -> {
              String name = axes.get(axis).name();
              return DesignTable.column(name, variables.coding(name), Vectors.column(rows, axis));
            })
        .toList();
  }
}
