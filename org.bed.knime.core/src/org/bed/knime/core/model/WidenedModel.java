package org.bed.knime.core.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Vectors;

/**
 * A model with further design variables, after its own, on which nothing depends.
 *
 * @param model the model itself
 * @param variables its variables, then the others
 */
public record WidenedModel(ForwardModel model, List<String> variables) implements ForwardModel {
  /** The model, widened by those of the names that it lacks. */
  public static ForwardModel of(ForwardModel model, List<String> names) {
    List<String> all = new ArrayList<>(model.variables());
    for (String name : names) {
      if (Names.indexOf(all, name) < 0) {
        all.add(name);
      }
    }
    return all.size() == model.variables().size() ? model : new WidenedModel(model, all);
  }

  @Override
  public List<String> parameters() {
    return model.parameters();
  }

  @Override
  public Predictions predict(
      Members members, Design design, int[] slopeVariables, Monitor monitor) {
    int[] real =
        Vectors.indices(
            slopeVariables.length, index -> slopeVariables[index] < model.variables().size());
    Predictions own =
        model.predict(
            members,
            design.narrowed(model.variables().size()),
            Vectors.select(slopeVariables, real),
            monitor);
    Predictions all = new Predictions(members.size(), design.size(), slopeVariables.length);
    all.explainFailure(own.failure());
    for (int k = 0; k < design.size(); k++) {
      System.arraycopy(own.values(k), 0, all.values(k), 0, members.size());
      for (int index = 0; index < real.length; index++) {
        System.arraycopy(own.slopes(k, index), 0, all.slopes(k, real[index]), 0, members.size());
      }
    }
    return all;
  }

  @Override
  public Optional<Predictions> sensitivities(
      Members members, Design design, int[] slopeParameters, Monitor monitor) {
    return model.sensitivities(
        members, design.narrowed(model.variables().size()), slopeParameters, monitor);
  }

  @Override
  public Optional<ModelError> error() {
    int own = model.variables().size();
    return model.error().map(error -> new Widened(error, own));
  }

  private record Widened(ModelError error, int own) implements ModelError {
    @Override
    public double covariance(double[] first, double[] second) {
      return error.covariance(Arrays.copyOf(first, own), Arrays.copyOf(second, own));
    }

    @Override
    public double growth() {
      return error.growth();
    }
  }

  @Override
  public ForwardModel rough() {
    ForwardModel rough = model.rough();
    return rough.equals(model) ? this : new WidenedModel(rough, variables);
  }

  @Override
  public Cost cost() {
    return model.cost();
  }

  @Override
  public long pdeSolves() {
    return model.pdeSolves();
  }

  @Override
  public void review(Function<String, double[]> asked, Monitor monitor) {
    model.review(asked, monitor);
  }

  @Override
  public void close() {
    model.close();
  }
}
