package org.bed.knime.core.step.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.bed.knime.core.model.Cost;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.model.WidenedModel;
import org.bed.knime.core.model.pde.FieldModel;
import org.bed.knime.core.model.pde.field.Field;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.plot.Grid;
import org.bed.knime.core.problem.Failures;
import org.bed.knime.core.reading.ReadingPlan;
import org.bed.knime.core.reading.RunReadings;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Picture;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.Step;
import org.bed.knime.core.step.StepInfo;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.step.emulator.LimitedRuns;
import org.bed.knime.core.step.model.ModelTable;
import org.bed.knime.core.step.model.PdeKind;
import org.bed.knime.core.step.picture.FieldPicture;
import org.bed.knime.core.step.picture.MessagePicture;
import org.bed.knime.core.step.study.Asked;
import org.bed.knime.core.step.study.BoundModel;
import org.bed.knime.core.step.study.ConditionsTable;
import org.bed.knime.core.step.study.DesignTable;
import org.bed.knime.core.step.study.Ports;
import org.bed.knime.core.step.study.Requests;
import org.bed.knime.core.step.study.Study;
import org.bed.knime.core.step.study.Tables;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.SizeLimit;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.ColumnSpec;
import org.bed.knime.core.table.Table;

/** Runs a model for every row of an ensemble. */
public final class ForwardStep implements Step {
  private static final Port ENSEMBLE =
      Port.of(
          "ensemble",
          "Values of the parameters, one set in each row, as from Prior Ensemble or Pooled EKI.");
  private static final Port LIMITS =
      Port.of(
              "limits",
              "The design variables to take derivatives by, in the column variable. Without it,"
                  + " these are x and y for the PDE, and none for other models.")
          .asOptional();
  private static final Port PREDICTIONS =
      Port.of(
          "predictions",
          "The ensemble with, for each measurement k, the prediction f[k], its noise sd[k] and"
              + " derivatives such as df[k]/dx.");
  private static final Port FIELD =
      Port.of(
          "field",
          "The concentration for the ensemble's mean at the time of the latest measurement, with"
              + " the sensors.");

  private final StepInfo info;

  private ForwardStep(String command, String title, String description, List<Port> pictures) {
    info =
        new StepInfo(
            command,
            title,
            description,
            List.of(Ports.MODEL, ENSEMBLE, Ports.DESIGN, LIMITS),
            List.of(PREDICTIONS),
            pictures,
            List.of());
  }

  /** The step for the convection-diffusion model, which also draws its field. */
  public static Step pde() {
    return new ForwardStep(
        "forward-pde",
        "Forward PDE",
        "Predicts what the planned sensors would read of a spreading substance, for each set of"
            + " parameter values.",
        List.of(FIELD));
  }

  /** The step for any kind of model. */
  public static Step any() {
    return new ForwardStep(
        "forward-model",
        "Forward Model",
        "Predicts what the planned sensors would read under any kind of model, for each set of"
            + " parameter values.",
        List.of());
  }

  @Override
  public StepInfo info() {
    return info;
  }

  @Override
  public Map<String, List<ColumnSpec>> configure(
      Map<String, List<ColumnSpec>> inputs, Settings settings) {
    Ports.withoutRows(inputs);
    return Map.of();
  }

  @Override
  public StepResult run(Inputs inputs, Settings settings, Monitor monitor) {
    // Pooled EKI proposes nothing when the samples themselves are the proposal.
    Table ensemble =
        Bookkeeping.withoutResults(inputs.given(ENSEMBLE).orElseGet(() -> inputs.get(ENSEMBLE)));
    ModelTable table = ModelTable.read(inputs.get(Ports.MODEL), ensemble.columnNames(), monitor);
    boolean draws = !info.pictures().isEmpty();
    if (draws && !(table.kind() instanceof PdeKind)) {
      throw new BadInputException(
          table.place(),
          "kind must be pde, but is "
              + table.kind().name()
              + ". Use Forward Model (the command forward-model), which takes any kind.");
    }

    SizeLimit.SAMPLES.check(ensemble.rowCount(), ensemble.name(), "Use fewer rows.");
    Table places = inputs.get(Ports.DESIGN);
    try (BoundModel bound =
        BoundModel.open(
            table,
            table.offer(ensemble, Bookkeeping::isOwn),
            inputs,
            List.of(places),
            List.of(),
            monitor)) {
      ForwardModel model = bound.model();
      ReadingPlan plan = ConditionsTable.plan(inputs, bound, monitor);
      if (plan.scenarioCount() > 1) {
        throw new BadInputException(
            Ports.CONDITIONS.name(),
            "there are "
                + plan.scenarioCount()
                + " scenarios, but the steps of the method value one set of readings. Use EIG Estimate or Design Optimizer (the commands eig and design), which take the mean over them.");
      }
      Design runs = DesignTable.read(places, bound.variables());
      Study.checkSize(plan, runs);
      RunReadings readings = plan.readings(runs);
      Design design = readings.design();
      int[] variables = bound.slopeVariables();
      NoiseColumns noise = new NoiseColumns(bound, ensemble);
      SizeLimit.checkMemory(
          2.0 * ensemble.rowCount() * design.size() * (1 + variables.length),
          ensemble.name(),
          "Use fewer rows, or plan fewer measurements at once.");
      if (model.parameters().isEmpty() && ensemble.rowCount() > 1) {
        monitor.warn(
            "No column of the ensemble is a parameter of the model, so all rows get the same"
                + " predictions. Check the columns' names.");
      }
      Asked.ofMembers(model, ensemble, monitor);
      LimitedRuns.judge(bound, ensemble, places, monitor);
      Requests.server(bound).ifPresent(server -> server.spending().expect(0, monitor));
      double[][] columns =
          model.parameters().stream().map(ensemble::numbers).toArray(double[][]::new);
      Predictions predictions =
          ensemble.rowCount() == 0
              ? new Predictions(0, design.size(), variables.length)
              : model.predict(
                  new Members(ensemble.rowCount(), columns),
                  design.narrowed(bound.variables().size()),
                  variables,
                  monitor);
      Signals signals = noise.signals(predictions, design);
      int[] usable = signals.usable();
      Failures failures = new Failures();
      failures.record(
          signals.size(),
          usable,
          row ->
              "in "
                  + ensemble.place(row)
                  + ", "
                  + Failures.example(
                      model.parameters(), Vectors.column(columns, row), predictions.failure()));
      failures.warn(monitor);
      List<Column> added = columns(signals, usable, bound.slopeNames(), noise.grows());
      added.addAll(noise.columns(design));
      if (!plan.isPlain()) {
        added.add(
            Bookkeeping.word(
                Bookkeeping.RUNS,
                signals.size(),
                Arrays.stream(readings.runs())
                    .mapToObj(run -> Integer.toString(run + 1))
                    .collect(Collectors.joining(", "))));
      }
      added.add(
          Tables.constant(Bookkeeping.PDE_SOLVES, signals.size(), (double) model.pdeSolves()));
      return new StepResult(
          "The model was run for "
              + signals.size()
              + " sets of parameter values"
              + (model.cost() == Cost.SOLVES
                  ? ", which took "
                      + model.pdeSolves()
                      + (model.pdeSolves() == 1 ? " PDE solve." : " PDE solves.")
                  : "."),
          List.of(ensemble.with(added).named(PREDICTIONS.name())),
          draws ? Map.of(FIELD.name(), field(model, columns, usable, design, monitor)) : Map.of());
    }
  }

  /** The cells of a run that failed are all left empty. */
  private static List<Column> columns(
      Signals signals, int[] usable, List<String> variables, boolean noiseGrows) {
    List<Column> columns = new ArrayList<>();
    BiConsumer<String, double[]> add =
        (name, values) ->
            columns.add(
                Column.numbers(
                    name,
                    usable.length == values.length
                        ? values
                        : Tables.spread(values.length, usable, Vectors.select(values, usable))));
    for (int k = 0; k < signals.measurements(); k++) {
      add.accept(Bookkeeping.of("f", k), signals.values()[k]);
      add.accept(Bookkeeping.of("sd", k), signals.sds()[k]);
      for (int variable = 0; variable < variables.size(); variable++) {
        int component = k * variables.size() + variable;
        add.accept(Bookkeeping.slope("f", k, variables.get(variable)), signals.slopes()[component]);
        if (noiseGrows) {
          add.accept(
              Bookkeeping.slope("sd", k, variables.get(variable)), signals.sdSlopes()[component]);
        }
      }
    }
    return columns;
  }

  private static Picture field(
      ForwardModel model, double[][] columns, int[] usable, Design design, Monitor monitor) {
    if (usable.length == 0) {
      return MessagePicture.of("The ensemble has no rows.");
    }
    FieldModel pde = (FieldModel) (model instanceof WidenedModel widened ? widened.model() : model);
    double[] mean =
        Arrays.stream(columns)
            .mapToDouble(column -> Vectors.mean(Vectors.select(column, usable)))
            .toArray();
    double time = Arrays.stream(design.rows()).mapToDouble(row -> row[2]).max().orElseThrow();
    return FieldPicture.of(
        () -> drawable(pde.fieldAround(mean, design, monitor.quiet())),
        design.rows(),
        "Concentration at t = "
            + Numbers.brief(time)
            + (usable.length > 1 ? " for the mean parameters" : ""));
  }

  private static Grid drawable(Field field) {
    double[] xs = field.xs();
    double[] ys = field.ys();
    double[][] values = Vectors.zeros(ys.length, xs.length);
    for (int j = 0; j < ys.length; j++) {
      for (int i = 0; i < xs.length; i++) {
        values[j][i] = field.value(i, j);
      }
    }
    return new Grid(xs, ys, values);
  }
}
