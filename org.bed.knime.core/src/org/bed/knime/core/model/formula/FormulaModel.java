package org.bed.knime.core.model.formula;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.model.formula.graph.FailureCause;
import org.bed.knime.core.model.formula.graph.Graph;
import org.bed.knime.core.model.formula.graph.TiledProgram;
import org.bed.knime.core.run.Monitor;

/** A formula as a forward model, with one program for each set of derivatives that is asked for. */
final class FormulaModel implements ForwardModel {
  private final Graph graph;
  private final int result;
  private final List<String> parameters;
  private final List<String> variables;
  private final int[] parameterNodes;
  private final int[] variableNodes;
  private final TiledProgram valuesOnly;
  private final Map<List<Integer>, TiledProgram> withSlopes = new ConcurrentHashMap<>();

  /** The maps give the node of each name, in the model's order. */
  FormulaModel(
      Graph graph, int result, Map<String, Integer> parameters, Map<String, Integer> variables) {
    this.graph = graph;
    this.result = result;
    this.parameters = List.copyOf(parameters.keySet());
    this.variables = List.copyOf(variables.keySet());
    this.parameterNodes = parameters.values().stream().mapToInt(Integer::intValue).toArray();
    this.variableNodes = variables.values().stream().mapToInt(Integer::intValue).toArray();
    this.valuesOnly = compile(List.of());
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
    return run(members, design, variableNodes, slopeVariables, monitor);
  }

  @Override
  public Optional<Predictions> sensitivities(
      Members members, Design design, int[] slopeParameters, Monitor monitor) {
    return Optional.of(run(members, design, parameterNodes, slopeParameters, monitor));
  }

  private Predictions run(
      Members members, Design design, int[] nodes, int[] slopes, Monitor monitor) {
    TiledProgram program = valuesOnly;
    if (slopes.length > 0) {
      Integer[] slopeInputs = new Integer[slopes.length];
      Arrays.setAll(slopeInputs, index -> nodes[slopes[index]]);
      program = withSlopes.computeIfAbsent(List.of(slopeInputs), this::compile);
    }
    Predictions predictions = new Predictions(members.size(), design.size(), slopes.length);
    if (!program.run(members, design, predictions, monitor)) {
      predictions.explainFailure(explainFirstFailure(members, design, predictions));
    }
    return predictions;
  }

  private TiledProgram compile(List<Integer> slopeInputs) {
    int[] inputs = slopeInputs.stream().mapToInt(Integer::intValue).toArray();
    return new TiledProgram(graph, result, parameterNodes, variableNodes, inputs);
  }

  private String explainFirstFailure(Members members, Design design, Predictions predictions) {
    for (int member = 0; member < members.size(); member++) {
      for (int row = 0; row < design.size(); row++) {
        if (!Double.isFinite(predictions.values(row)[member])) {
          double[] values = new double[graph.size()];
          for (int parameter = 0; parameter < parameterNodes.length; parameter++) {
            values[parameterNodes[parameter]] = members.column(parameter)[member];
          }
          for (int variable = 0; variable < variableNodes.length; variable++) {
            values[variableNodes[variable]] = design.get(row, variable);
          }
          return FailureCause.explain(graph, result, values);
        }
      }
    }
    return "";
  }
}
