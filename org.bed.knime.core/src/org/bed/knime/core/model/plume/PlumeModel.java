package org.bed.knime.core.model.plume;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.model.site.Emitter;
import org.bed.knime.core.model.site.NumberRules;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;

/** Steady Gaussian plumes, reflected at the ground, with exact derivatives by everything. */
public final class PlumeModel implements ForwardModel {
  /** Repays a task's workspace many times over. */
  private static final int READINGS_PER_TASK = 4096;

  /** In m/s. Below it the gas spreads along the wind about as fast as it is carried. */
  private static final double CALM = 1;

  private final PlumeProblem plume;
  private final PlumeColumns columns;
  private final List<String> parameters;
  private final List<String> variables;
  private final NumberRules rules;

  /** A model whose members hold the named parameters, to which the plume's numbers point. */
  public PlumeModel(PlumeProblem plume, PlumeColumns columns, List<String> parameters) {
    this.plume = plume;
    this.columns = columns;
    this.parameters = List.copyOf(parameters);
    variables = columns.variables().stream().map(PlumeVariable::key).toList();
    rules =
        new NumberRules(
            List.of(plume.drift(), plume.spreadY(), plume.spreadZ()),
            plume.sources().stream().map(Emitter::z).toList());
  }

  @Override
  public List<String> parameters() {
    return parameters;
  }

  @Override
  public List<String> variables() {
    return variables;
  }

  @Override
  public Predictions predict(
      Members members, Design design, int[] slopeVariables, Monitor monitor) {
    int[] wanted = new int[slopeVariables.length];
    Arrays.setAll(
        wanted, at -> parameters.size() + columns.variables().get(slopeVariables[at]).ordinal());
    return run(members, design, wanted, monitor);
  }

  @Override
  public Optional<Predictions> sensitivities(
      Members members, Design design, int[] slopeParameters, Monitor monitor) {
    return Optional.of(run(members, design, slopeParameters, monitor));
  }

  @Override
  public void review(Function<String, double[]> asked, Monitor monitor) {
    double[] speeds = asked.apply(PlumeVariable.WIND_SPEED.key());
    if (Arrays.stream(speeds).anyMatch(speed -> speed > 0 && speed < CALM)) {
      monitor.warn(
          "Some values of wind_speed are below 1 m/s. In such a calm a steady plume describes the"
              + " gas badly, and predicts too much downwind. Leave those rows out.");
    }
    double[] sds = asked.apply(PlumeVariable.WIND_SD.key());
    if (sds.length > 0 && Arrays.stream(sds).allMatch(sd -> sd < 1)) {
      monitor.warn(
          "Every wind_sd is below 1. It is read in degrees, where 3 to 25 are usual. If yours are"
              + " radians, multiply them by 57.3.");
    }
  }

  private Predictions run(Members members, Design design, int[] wanted, Monitor monitor) {
    int size = members.size();
    double[] sine = new double[size];
    double[] cosine = new double[size];
    for (int member = 0; member < size; member++) {
      double veer = Math.toRadians(plume.veer().of(members, member));
      sine[member] = Math.sin(veer);
      cosine[member] = Math.cos(veer);
    }
    boolean[] possible = rules.possible(members);
    Predictions predictions = new Predictions(size, design.size(), wanted.length);
    PlumeBatch.Request request =
        new PlumeBatch.Request(members, columns.read(design), wanted, sine, cosine, predictions);
    long readings = (long) size * design.size();
    Parallel.forEach(
        Math.toIntExact((readings + READINGS_PER_TASK - 1) / READINGS_PER_TASK),
        monitor,
        task -> {
          long from = (long) task * READINGS_PER_TASK;
          int count = (int) Math.min(READINGS_PER_TASK, readings - from);
          PlumeBatch batch =
              new PlumeBatch(plume, columns, request, Math.min(Panels.CAPACITY, 2 * count));
          int row = (int) (from / size);
          int member = (int) (from % size);
          for (int done = 0; done < count; done++) {
            if (possible[member]) {
              batch.add(row, member);
            }
            if (++member == size) {
              member = 0;
              row++;
            }
          }
          batch.flush();
        });
    rules.markFailed(members, possible, predictions);
    return predictions;
  }
}
