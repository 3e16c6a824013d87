package org.bed.knime.core.model.formula;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.model.formula.graph.Inputs;
import org.bed.knime.core.model.formula.graph.Program;
import org.bed.knime.core.model.variable.Levels;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/** A formula as a forward model, with one program for each set of derivatives that is asked for. */
final class FormulaModel implements ForwardModel {
  private final Variables parameters;
  private final List<String> variables;
  private final Inputs inputs;
  private final Function<int[], Program> compiler;
  private final Map<List<Integer>, Program> programs = new ConcurrentHashMap<>();

  /** The compiler makes the program that gives the derivatives by some of the inputs. */
  FormulaModel(
      Variables parameters,
      List<String> variables,
      Inputs inputs,
      Function<int[], Program> compiler) {
    this.parameters = parameters;
    this.variables = variables;
    this.inputs = inputs;
    this.compiler = compiler;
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
    return run(members, design, Vectors.select(inputs.variables(), slopeVariables), monitor);
  }

  @Override
  public Optional<Predictions> sensitivities(
      Members members, Design design, int[] slopeParameters, Monitor monitor) {
    Predictions linear =
        run(members, design, Vectors.select(inputs.parameters(), slopeParameters), monitor);
    for (int axis = 0; axis < slopeParameters.length; axis++) {
      if (parameters.coding(slopeParameters[axis]) instanceof Levels levels) {
        Secants.put(
            linear,
            axis,
            members,
            slopeParameters[axis],
            levels,
            others -> run(others, design, NO_SLOPES, monitor));
      }
    }
    return Optional.of(linear);
  }

  private Predictions run(Members members, Design design, int[] slopeInputs, Monitor monitor) {
    Integer[] key = new Integer[slopeInputs.length];
    Arrays.setAll(key, index -> slopeInputs[index]);
    Predictions predictions = new Predictions(members.size(), design.size(), slopeInputs.length);
    programs
        .computeIfAbsent(List.of(key), absent -> compiler.apply(slopeInputs))
        .run(members, design, predictions, monitor);
    return predictions;
  }
}
