package org.bed.knime.core.step.job;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bed.knime.core.belief.Predictive;
import org.bed.knime.core.design.search.Extremes;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Shuffle;
import org.bed.knime.core.model.Cost;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.model.variable.Responses;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.reading.RunReadings;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.Step;
import org.bed.knime.core.step.StepInfo;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.step.answer.GoalSettings;
import org.bed.knime.core.step.study.DesignTable;
import org.bed.knime.core.step.study.Estimator;
import org.bed.knime.core.step.study.Ports;
import org.bed.knime.core.step.study.Requests;
import org.bed.knime.core.step.study.Study;
import org.bed.knime.core.step.study.Tables;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.SizeLimit;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.ColumnSpec;
import org.bed.knime.core.table.Table;

/** Says what the model and a further reading will be at some places, or where they are extreme. */
public final class Predict implements Step {
  private static final Port DESIGN =
      Port.of(
              "design",
              "The places to predict at: one row for each, with a column for each design variable.")
          .asOptional();
  private static final Port LIMITS =
      Port.of(
              "limits",
              "Without a design: the variables' ranges, within which the highest and the lowest"
                  + " value are sought.")
          .asOptional();
  private static final Port PICTURE =
      Port.of("predicted", "The model's value and a further reading, with their 95% intervals.");

  private static final Setting THRESHOLD =
      Setting.text("threshold", "", "A level, for the chance that the model's value is above it.");
  private static final Setting RESPONSE =
      Setting.text(
          "response",
          "",
          "Which of the model's responses to predict. Empty for all of them, or without a design for the first.");
  private static final Setting MEMBERS =
      Setting.integer(
              "members", Study.MEMBERS, "The number of plausible sets of parameters that are run.")
          .between(16, SizeLimit.SAMPLES.most());

  /** The search for extremes runs each of its members at some hundred places. */
  private static final int SEARCHING = 1024;

  private static final StepInfo INFO =
      new StepInfo(
          "predict",
          "Predict",
          "Says what you will read at any place, or where the value is highest, and how surely.",
          List.of(Ports.MODEL, Ports.PRIORS, DESIGN, LIMITS, Ports.MEASUREMENTS.asOptional()),
          List.of(PredictedTable.PORT, Diagnostics.PORT),
          List.of(PICTURE),
          List.of(THRESHOLD, RESPONSE, MEMBERS, Estimator.SEED));

  @Override
  public StepInfo info() {
    return INFO;
  }

  @Override
  public Map<String, List<ColumnSpec>> configure(
      Map<String, List<ColumnSpec>> inputs, Settings settings) {
    GoalSettings.optionalNumber(settings, THRESHOLD);
    Ports.withoutRows(inputs);
    // Only the model tells whether a column of responses is added.
    return Map.of();
  }

  @Override
  public StepResult run(Inputs inputs, Settings settings, Monitor monitor) {
    OptionalDouble threshold = GoalSettings.optionalNumber(settings, THRESHOLD);
    Optional<Table> given = inputs.find(DESIGN);
    if (given.isEmpty() && inputs.find(LIMITS).isEmpty()) {
      throw new BadInputException(
          DESIGN.name(),
          "nothing says where to predict. Give a design with a row for each place, or limits to"
              + " find the highest and the lowest value within.");
    }
    try (Study study = Study.open(inputs, given.stream().toList(), monitor)) {
      int count = settings.integer(MEMBERS);
      SizeLimit.checkMemory(
          3.0 * count * given.map(Table::rowCount).orElse(2),
          "settings",
          "Lower members, or predict at fewer places.");
      Optional<DesignChoice> choice =
          given.isPresent()
              ? Optional.empty()
              : Optional.of(DesignChoice.of(study, inputs, settings, 1));
      Optional<String> response = response(study, settings, given.isEmpty());
      Requests.announce(study, count, monitor);
      Seed seed = Estimator.seed(settings);
      double[][] members = study.belief(count, seed, monitor.part(0, 0.5)).members();
      List<Extremes> extremes =
          choice.stream()
              .flatMap(
                  own ->
                      Stream.of(1, -1)
                          .map(sign -> extreme(own, response, members, sign, seed, monitor)))
              .toList();
      Table places =
          readings(study, given.orElseGet(() -> places(choice.orElseThrow(), extremes)), response);
      Design design = DesignTable.read(places, study.variables());
      Simulator simulator = study.simulator();
      List<Predictive> rows =
          Predictive.at(simulator, members, design, seed.child("readings"), monitor.part(0.8, 1));
      PredictedTable predicted = new PredictedTable(places, rows, threshold);
      predicted.check(count, monitor);
      return new StepResult(
          given.isPresent()
              ? predicted.describe(study, design)
              : predicted.describe(study, extremes),
          List.of(given.isPresent() ? predicted.table() : predicted.table(extremes)),
          Map.of(PICTURE.name(), predicted.picture(study, design)));
    }
  }

  private static Extremes extreme(
      DesignChoice choice,
      Optional<String> response,
      double[][] members,
      int sign,
      Seed seed,
      Monitor monitor) {
    Simulator simulator = choice.study().simulator();
    boolean cheap = simulator.cost() == Cost.ARITHMETIC;
    monitor.progress(0.5, "Searching the permitted places");
    return Extremes.of(
        choice.region(),
        Vectors.select(
            members,
            Shuffle.choose(
                Math.min(members.length, cheap ? SEARCHING : SEARCHING / 8),
                members.length,
                seed.child("members").random())),
        (points, places) -> {
          Design readings = simulator.readings(places);
          Predictions all =
              simulator.predict(
                  points,
                  readings.select(rowsOf(choice.study(), readings, response)),
                  ForwardModel.NO_SLOPES,
                  monitor);
          return IntStream.range(0, places.size())
              .mapToObj(place -> Vectors.plus(new double[points.length], sign, all.values(place)))
              .toArray(double[][]::new);
        },
        cheap,
        seed.child("places"),
        monitor);
  }

  private static Table places(DesignChoice choice, List<Extremes> extremes) {
    return Tables.concat(
        choice.table(Design.of(extremes.get(0).place())),
        choice.table(Design.of(extremes.get(1).place())));
  }

  /** The one response that is asked for, if the model has several. A search needs one. */
  private static Optional<String> response(Study study, Settings settings, boolean searched) {
    List<String> names = study.bound().table().responses().names();
    String text = settings.text(RESPONSE);
    if (!text.isEmpty() && Names.indexOf(names, text) < 0) {
      throw new BadInputException(
          "settings",
          "response is "
              + Names.quote(text)
              + (names.isEmpty()
                  ? ", but the model lists no responses. Leave it empty."
                  : ", which the model does not list. " + Names.suggest(text, names)));
    }
    return text.isEmpty() ? names.stream().filter(any -> searched).findFirst() : Optional.of(text);
  }

  private static int[] rowsOf(Study study, Design readings, Optional<String> response) {
    List<String> names = study.bound().table().responses().names();
    return response
        .map(
            name ->
                study
                    .simulator()
                    .observation()
                    .rowsByResponse(readings)
                    .get(Names.indexOf(names, name)))
        .orElse(Vectors.indices(readings.size()));
  }

  /** A row for each response that a place gives, or for the one that is asked for. */
  private static Table readings(Study study, Table places, Optional<String> response) {
    int column = Names.indexOf(study.variables(), Responses.VARIABLE);
    if (study.bound().table().responses().isEmpty()) {
      return places;
    }
    RunReadings all =
        study.simulator().plan().readings(DesignTable.read(places, study.variables()));
    int[] rows = rowsOf(study, all.design(), response);
    if (rows.length == 0) {
      throw new BadInputException(
          places.name(),
          "no row reads the response "
              + response.orElse("")
              + ". Empty the column response, or the setting.");
    }
    return places
        .select(Vectors.select(all.runs(), rows))
        .with(
            DesignTable.columns(all.design().select(rows), study.variables(), new int[] {column}));
  }
}
