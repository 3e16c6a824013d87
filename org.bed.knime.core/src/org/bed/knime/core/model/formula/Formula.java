package org.bed.knime.core.model.formula;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.SizeLimit;

/** A well-formed formula whose names are not yet tied to parameters and design variables. */
public final class Formula {
  static final String PI = "pi";

  /** A name as written, its first index in the text, and its node. */
  record Symbol(String name, int index, int node) {}

  private final FormulaText source;
  private final Graph graph;
  private final int result;
  private final List<Symbol> inputs;
  private final List<Symbol> definitions;

  Formula(
      FormulaText source, Graph graph, int result, List<Symbol> inputs, List<Symbol> definitions) {
    this.source = source;
    this.graph = graph;
    this.result = result;
    this.inputs = inputs;
    this.definitions = definitions;
  }

  /**
   * Reads {@code name = expression;} lines and then the result, or refuses them as bad input.
   *
   * @param place what messages call the model table
   */
  public static Formula parse(String text, String place) {
    SizeLimit.FORMULA_LENGTH.check(
        text.length(), place, "Name the parts that repeat, or use an external model.");
    // Text pasted from a document brings its minus signs and no-break spaces along.
    String plain = text.replace('\u2212', '-').replace('\u00a0', ' ');
    return new FormulaReader(new FormulaText(plain, place)).read();
  }

  /** The model over those of the offered names that the result depends on, in the offered order. */
  public ForwardModel bind(List<String> parameters, List<String> variables) {
    checkNames(parameters, variables);
    BitSet needed = graph.neededFor(new int[] {result}, node -> false);
    Map<String, Integer> read = new HashMap<>();
    for (Symbol input : inputs) {
      if (needed.get(input.node()) && !graph.isConstant(input.node())) {
        read.put(Names.key(input.name()), input.node());
      }
    }
    return new FormulaModel(graph, result, take(parameters, read), take(variables, read));
  }

  private static Map<String, Integer> take(List<String> offered, Map<String, Integer> read) {
    Map<String, Integer> nodes = new LinkedHashMap<>();
    for (String name : offered) {
      Integer node = read.remove(Names.key(name));
      if (node != null) {
        nodes.put(name, node);
      }
    }
    return nodes;
  }

  private void checkNames(List<String> parameters, List<String> variables) {
    Set<String> parameterKeys = parameters.stream().map(Names::key).collect(Collectors.toSet());
    Set<String> variableKeys = variables.stream().map(Names::key).collect(Collectors.toSet());
    for (Symbol definition : definitions) {
      if (parameterKeys.contains(Names.key(definition.name()))) {
        throw source.fault(
            definition.index(),
            Names.quote(definition.name())
                + " is defined here, but is also a parameter. Remove or rename one of them.");
      }
    }
    for (Symbol input : inputs) {
      String key = Names.key(input.name());
      List<String> meanings = new ArrayList<>();
      if (key.equals(PI)) {
        meanings.add("the number 3.14159...");
      }
      if (parameterKeys.contains(key)) {
        meanings.add("a parameter");
      }
      if (variableKeys.contains(key)) {
        meanings.add("a design variable");
      }
      if (meanings.isEmpty()) {
        throw source.fault(input.index(), unknown(input.name(), parameters, variables));
      }
      if (meanings.size() > 1) {
        throw source.fault(
            input.index(),
            Names.quote(input.name())
                + " is both "
                + String.join(" and ", meanings)
                + ". Rename it in one table.");
      }
    }
  }

  private String unknown(String name, List<String> parameters, List<String> variables) {
    List<String> known = new ArrayList<>(definitions.stream().map(Symbol::name).toList());
    if (Names.indexOf(known, name) >= 0) {
      return Names.quote(name) + " is used before it is defined. Move its definition up.";
    }
    known.addAll(0, variables);
    known.addAll(0, parameters);
    known.add(PI);
    return Names.quote(name)
        + " is not a parameter, a design variable or a name defined in the formula. "
        + Names.suggest(name, known);
  }
}
