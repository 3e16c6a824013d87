package org.bed.knime.core.model.formula;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.formula.Scope.Symbol;
import org.bed.knime.core.model.formula.graph.Graph;
import org.bed.knime.core.model.formula.graph.Inputs;
import org.bed.knime.core.model.formula.graph.TiledProgram;
import org.bed.knime.core.model.formula.ode.Equations;
import org.bed.knime.core.model.formula.ode.Equations.State;
import org.bed.knime.core.model.formula.ode.OdeFormula;
import org.bed.knime.core.model.variable.Histories;
import org.bed.knime.core.model.variable.Recorded;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.SizeLimit;

/** A well-formed formula whose names are not yet tied to parameters and design variables. */
public final class Formula {
  private static final String PI = "pi";
  private static final Pattern PROFILE =
      Pattern.compile("(?i)(?:[^=<;]++(?:=|<-)\\s*+(?:stepwise|linear)|logged)\\s*+\\(");

  /** Names with a value of their own. The tables may take over all but pi. */
  private static final Map<String, Double> CONSTANTS =
      Map.of(PI, Math.PI, "true", 1.0, "false", 0.0);

  private final FormulaText source;
  private final Graph graph;
  private final int result;
  private final Equations equations;
  private final Scope scope;
  private final WordUses words;
  private final List<Recorded> recorded;

  Formula(
      FormulaText source,
      Graph graph,
      int result,
      Equations equations,
      Scope scope,
      WordUses words,
      List<Recorded> recorded) {
    this.recorded = recorded;
    this.source = source;
    this.graph = graph;
    this.result = result;
    this.equations = equations;
    this.scope = scope;
    this.words = words;
  }

  /**
   * Reads the statements and then the result, or refuses them as bad input.
   *
   * @param place what messages call the model table
   */
  public static Formula parse(String text, String place) {
    return parse(text, place, List.of());
  }

  /**
   * The same, where the variable "response" picks one of these definitions or states, if there are
   * any.
   */
  public static Formula parse(String text, String place, List<String> responses) {
    SizeLimit.FORMULA_LENGTH.check(
        text.length(), place, "Name the parts that repeat, or use an external model.");
    return new FormulaReader(new FormulaText(Statements.plain(text), place)).read(responses);
  }

  /** By name, a model for each definition that is made by stepwise or linear, or is logged. */
  public Map<String, ForwardModel> profiles(List<String> parameters, List<String> variables) {
    Map<String, ForwardModel> profiles = new LinkedHashMap<>();
    BitSet used = graph.neededFor(equations.neededFor(graph, result).parts());
    used.or(graph.neededFor(result));
    for (Symbol defined : scope.definitions()) {
      if (used.get(defined.node())
          && PROFILE
              .matcher(source.text())
              .region(defined.index(), source.text().length())
              .lookingAt()) {
        profiles.put(
            defined.name(),
            new Formula(source, graph, defined.node(), equations, scope, words, recorded)
                .bind(parameters, variables));
      }
    }
    return profiles;
  }

  /** The columns that {@code logged} and {@code dosed} name, in the order of those statements. */
  public List<Recorded> recorded() {
    return recorded;
  }

  /** The names that must be parameters or design variables, as first written. */
  public List<String> names() {
    return scope.inputs().stream()
        .map(Symbol::name)
        .filter(name -> !CONSTANTS.containsKey(Names.key(name)))
        .filter(name -> !name.equals(Histories.VARIABLE))
        .toList();
  }

  /** Those of the names that are compared with words. */
  public List<String> categories() {
    return words.variables().stream().map(Symbol::name).toList();
  }

  /** How the ODEs that the result depends on use the time, if there are any. */
  public Optional<OdeClock> clock() {
    List<State> states = equations.neededFor(graph, result).states();
    BitSet read = graph.neededFor(states.stream().mapToInt(State::rate).toArray());
    List<String> held =
        scope.inputs().stream()
            .filter(input -> read.get(input.node()) && input.node() != equations.time())
            .map(Symbol::name)
            .toList();
    boolean repeats =
        states.stream()
            .flatMap(state -> state.doses().stream())
            .anyMatch(dose -> !graph.is(dose.interval(), 0));
    return states.stream()
        .findFirst()
        .map(state -> new OdeClock(equations.start(), state.name(), repeats, held));
  }

  /** What may not mean what it was meant to, in the text itself and beside these variables. */
  public List<String> warnings(Variables variables) {
    return Stream.concat(source.doubts().stream(), words.doubts(variables).stream()).toList();
  }

  /**
   * The model over those of the offered names that the result depends on, in the offered order.
   *
   * @param parameters their names; as {@link Variables} if any is a choice
   * @param variables {@link Variables}, or the names of variables that all hold numbers
   */
  public ForwardModel bind(List<String> parameters, List<String> variables) {
    Map<Integer, Double> fixed = checkNames(parameters, variables);
    Equations odes = equations.neededFor(graph, result);
    int[] roots = IntStream.concat(IntStream.of(result), IntStream.of(odes.parts())).toArray();
    BitSet needed = graph.neededFor(roots);
    Variables written = variables instanceof Variables coded ? coded : Variables.numeric(variables);
    Variables choices =
        parameters instanceof Variables coded ? coded : Variables.numeric(parameters);
    fixed.putAll(words.numbers(written, choices, needed));
    if (!odes.states().isEmpty()) {
      needed.set(odes.time());
    }
    Map<String, Integer> read = new HashMap<>();
    for (Symbol input : scope.inputs()) {
      if (needed.get(input.node())) {
        read.put(Names.key(input.name()), input.node());
      }
    }
    Graph bound = graph.copy();
    if (written.coding(Histories.VARIABLE) instanceof Histories histories) {
      bound.setTable(HistoryReader.table(histories, recorded));
    }
    int[] from = fixed.keySet().stream().mapToInt(Integer::intValue).toArray();
    int[] to = fixed.values().stream().mapToInt(bound::constant).toArray();
    int[] images = bound.substitute(roots, from, to);
    List<Integer> order = IntStream.of(roots).boxed().toList();
    Map<String, Integer> ofMembers = take(parameters, read);
    Map<String, Integer> ofRows = take(variables, read);
    Inputs inputs = new Inputs(nodes(ofMembers), nodes(ofRows));
    return new FormulaModel(
        choices.named(List.copyOf(ofMembers.keySet())),
        List.copyOf(ofRows.keySet()),
        inputs,
        odes.states().isEmpty()
            ? slopes -> new TiledProgram(bound, images[0], inputs, slopes)
            : new OdeFormula(
                    bound,
                    images[0],
                    odes.with(part -> images[order.indexOf(part)]),
                    inputs,
                    source.place() + ", formula")
                ::compile);
  }

  private static int[] nodes(Map<String, Integer> byName) {
    return byName.values().stream().mapToInt(Integer::intValue).toArray();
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

  /** Gives the values of the inputs that turn out to be constants, by their nodes. */
  private Map<Integer, Double> checkNames(List<String> parameters, List<String> variables) {
    Set<String> parameterKeys = parameters.stream().map(Names::key).collect(Collectors.toSet());
    Set<String> variableKeys = variables.stream().map(Names::key).collect(Collectors.toSet());
    for (Symbol definition : scope.definitions()) {
      if (parameterKeys.contains(Names.key(definition.name()))) {
        throw source.fault(
            definition.index(),
            Names.quote(definition.name())
                + " is defined here, but is also a parameter. Remove or rename one of them.");
      }
    }
    Map<Integer, Double> constants = new HashMap<>();
    for (Symbol input : scope.inputs()) {
      String key = Names.key(input.name());
      if (input.node() == equations.time() && !variableKeys.contains(key)) {
        throw source.fault(
            input.index(),
            "ODEs run over the design variable \"t\", but there is none. Call the column of the times \"t\".");
      }
      List<String> meanings = new ArrayList<>();
      if (parameterKeys.contains(key)) {
        meanings.add("a parameter");
      }
      if (variableKeys.contains(key)) {
        meanings.add("a design variable");
      }
      if (meanings.isEmpty() && CONSTANTS.containsKey(key)) {
        constants.put(input.node(), CONSTANTS.get(key));
      } else if (meanings.isEmpty()) {
        throw source.fault(input.index(), unknown(input.name(), parameters, variables));
      } else if (key.equals(PI)) {
        meanings.add(0, "the number 3.14159...");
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
    return constants;
  }

  private String unknown(String name, List<String> parameters, List<String> variables) {
    List<String> known = new ArrayList<>(scope.definitions().stream().map(Symbol::name).toList());
    if (Names.indexOf(known, name) >= 0) {
      return Names.quote(name) + " is used before it is defined. Move its definition up.";
    }
    known.addAll(0, variables);
    known.addAll(0, parameters);
    known.add(PI);
    return Names.quote(name)
        + " is not a parameter, a design variable or a name defined in the formula. "
        + (name.equals("e") ? "For e^x, write exp(x). " : "")
        + Names.suggest(name, known);
  }
}
