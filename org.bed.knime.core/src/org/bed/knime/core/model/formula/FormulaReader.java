package org.bed.knime.core.model.formula;

import static org.bed.knime.core.model.formula.graph.Node.NONE;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bed.knime.core.model.formula.ExpressionReader.Value;
import org.bed.knime.core.model.formula.Postfix.Word;
import org.bed.knime.core.model.formula.Statements.Span;
import org.bed.knime.core.model.formula.graph.Graph;
import org.bed.knime.core.model.formula.graph.Operation;
import org.bed.knime.core.model.formula.ode.Equations;
import org.bed.knime.core.model.variable.Responses;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.support.Names;

/** Turns a formula's statements into one graph. */
final class FormulaReader {
  private static final Pattern DEFINITION =
      Pattern.compile("(" + Postfix.NAME + ")\\s*+(?:=(?!=)|<-)");
  private static final Pattern LEVELS = Pattern.compile("(?i)levels\\s*+\\(");

  private final FormulaText source;
  private final Graph graph = new Graph();
  private final Scope scope;
  private final WordUses words;
  private final ExpressionReader expressions;
  private final OdeReader odes;
  private final HistoryReader histories;
  private int result = NONE;
  private int resultStart = -1;
  private int resultDefinition = -1;

  FormulaReader(FormulaText source) {
    this.source = source;
    this.scope = new Scope(source, graph);
    this.words = new WordUses(source, graph, scope);
    EarlierStates earlier = new EarlierStates(source, graph);
    this.expressions = new ExpressionReader(source, graph, scope, words, earlier);
    this.histories = new HistoryReader(source, graph, scope);
    this.odes = new OdeReader(source, graph, scope, expressions, earlier);
  }

  /** The formula, whose result is the one that a row names if there are responses. */
  Formula read(List<String> responses) {
    List<Span> spans = Statements.of(source);
    odes.declare(spans, histories);
    for (Span span : spans) {
      // A cell of a spreadsheet starts with "=".
      boolean marked = source.text().charAt(span.from()) == '=';
      statement(marked ? new Span(span.from() + 1, span.to()) : span);
    }
    Equations equations = odes.equations();
    if (!responses.isEmpty()) {
      choose(responses);
    }
    if (result == NONE && !equations.states().isEmpty()) {
      throw source.fault(
          spans.get(spans.size() - 1).to(),
          "the result is missing. After the ODEs, write what a sensor reads, such as "
              + equations
                  .states()
                  .get(Math.max(0, equations.states().size() - 1 - histories.counters().size()))
                  .name()
              + ".");
    }
    if (result == NONE) {
      throw new BadInputException(
          source.place(), "the formula is empty. Write what a sensor reads, such as a*exp(-k*t).");
    }
    expressions.doubtCalls(equations);
    scope.unused().stream()
        .filter(unused -> unused.index() != resultDefinition)
        .forEach(this::doubtUnused);
    return new Formula(source, graph, result, equations, scope, words, histories.recorded());
  }

  private void choose(List<String> responses) {
    scope
        .definition(Responses.VARIABLE)
        .ifPresent(
            own -> {
              throw source.fault(
                  own.index(),
                  "with responses, the name \"response\" says which of them a row reads. Choose another name here.");
            });
    int variable = scope.lookUp(Responses.VARIABLE, 0);
    int chosen = graph.constant(Double.NaN);
    boolean listed = resultStart < 0;
    for (String name : responses) {
      Scope.Symbol defined =
          scope
              .definition(name)
              .orElseThrow(
                  () ->
                      new BadInputException(
                          source.place(),
                          "responses names "
                              + Names.quote(name)
                              + ", which the formula does not define. "
                              + Names.suggest(
                                  name,
                                  scope.definitions().stream().map(Scope.Symbol::name).toList())));
      int node = scope.lookUp(defined.name(), defined.index());
      listed |= node == result;
      chosen =
          graph.select(
              graph.apply(Operation.EQUAL, variable, words.compare(variable, new Word(name, 0))),
              node,
              chosen);
    }
    if (!listed) {
      source.doubt(
          resultStart,
          "this result is not read, as the model has responses. Give it a name and list that in responses, or remove it.");
    }
    result = chosen;
    resultDefinition = -1;
  }

  /** A quantity that is worked out and not read does no harm, but a number was meant to act. */
  private void doubtUnused(Scope.Symbol unused) {
    Optional<String> start = odes.startMeantBy(unused.name());
    boolean logged =
        histories.recorded().stream().anyMatch(each -> Names.same(each.column(), unused.name()));
    if (start.isPresent() || logged || graph.isConstant(unused.node())) {
      source.doubt(
          unused.index(),
          Names.quote(unused.name())
              + " is defined, but never used. "
              + start.orElse("Check the spelling where it should act, or remove it."));
    }
  }

  private void statement(Span span) {
    if (histories.owns(span)) {
      return;
    }
    if (source.at(LEVELS, span).lookingAt()) {
      levels(span);
      return;
    }
    if (odes.read(span)) {
      result = resultStart < 0 ? NONE : result;
      return;
    }
    if (resultStart >= 0) {
      throw source.fault(
          resultStart,
          "only the last expression can be the result. Start this one with \"name =\".");
    }
    Matcher definition = source.at(DEFINITION, span);
    if (definition.lookingAt()) {
      result = expressions.read(definition.end(), span.to());
      scope.define(definition.group(1), span.from(), result);
      resultDefinition = span.from();
    } else {
      result = expressions.read(span.from(), span.to());
      resultStart = span.from();
      resultDefinition = -1;
    }
  }

  private void levels(Span span) {
    List<Value> arguments = expressions.arguments(span.from(), span.to());
    List<Word> listed =
        arguments.stream().skip(1).map(Value::word).filter(Objects::nonNull).toList();
    if (listed.isEmpty() || listed.size() < arguments.size() - 1) {
      throw source.fault(
          span.from(),
          "\"levels\" takes a design variable and its words, as in levels(catalyst, \"iron\","
              + " \"nickel\").");
    }
    words.declare(expressions.number(arguments.get(0)), listed);
  }
}
