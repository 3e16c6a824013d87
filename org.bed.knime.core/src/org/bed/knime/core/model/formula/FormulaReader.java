package org.bed.knime.core.model.formula;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bed.knime.core.model.formula.Formula.Symbol;
import org.bed.knime.core.model.formula.Postfix.Name;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.support.Names;
import org.scijava.parsington.Function;
import org.scijava.parsington.Group;
import org.scijava.parsington.Operator;

/** Turns a formula's definitions and result into one graph. */
final class FormulaReader {
  private static final Pattern DEFINITION = Pattern.compile("\\s*+(" + Postfix.NAME + ")\\s*+=");
  private static final List<Operation> OPERATORS =
      List.of(
          Operation.ADD, Operation.SUBTRACT, Operation.MULTIPLY, Operation.DIVIDE, Operation.POWER);
  private static final List<Operation> FUNCTIONS =
      List.of(
          Operation.EXP,
          Operation.LOG,
          Operation.SQRT,
          Operation.ABS,
          Operation.SIN,
          Operation.COS,
          Operation.TAN,
          Operation.TANH,
          Operation.ERF,
          Operation.MIN,
          Operation.MAX);

  private final FormulaText source;
  private final Graph graph = new Graph();
  private final Map<String, Symbol> inputs = new LinkedHashMap<>();
  private final Map<String, Symbol> definitions = new LinkedHashMap<>();

  FormulaReader(FormulaText source) {
    this.source = source;
  }

  Formula read() {
    String text = source.text();
    int result = Node.NONE;
    int resultStart = -1;
    int from = 0;
    while (from < text.length()) {
      int semicolon = text.indexOf(';', from);
      int to = semicolon < 0 ? text.length() : semicolon;
      String statement = text.substring(from, to);
      if (!statement.isBlank()) {
        if (resultStart >= 0) {
          throw source.fault(
              resultStart,
              "only the last expression can be the result. Start this one with \"name =\".");
        }
        Matcher definition = DEFINITION.matcher(text).region(from, to);
        if (definition.lookingAt()) {
          result = expression(definition.end(), to);
          define(new Symbol(definition.group(1), definition.start(1), result));
        } else {
          result = expression(from, to);
          resultStart = to - statement.stripLeading().length();
        }
      }
      from = to + 1;
    }
    if (result == Node.NONE) {
      throw new BadInputException(
          source.place(), "the formula is empty. Write what a sensor reads, such as a*exp(-k*t).");
    }
    return new Formula(
        source, graph, result, List.copyOf(inputs.values()), List.copyOf(definitions.values()));
  }

  private void define(Symbol symbol) {
    if (definitions.putIfAbsent(Names.key(symbol.name()), symbol) != null) {
      throw source.fault(
          symbol.index(),
          Names.quote(symbol.name())
              + " is already defined, and letter case does not count. Choose another name.");
    }
  }

  private int expression(int from, int to) {
    Deque<Integer> values = new ArrayDeque<>();
    Deque<Name> calls = new ArrayDeque<>();
    int arguments = 0;
    for (Object token : Postfix.of(source, from, to)) {
      if (token instanceof Double number) {
        values.push(graph.constant(number));
      } else if (token instanceof Name name && name.called()) {
        calls.push(name);
      } else if (token instanceof Name name) {
        values.push(lookUp(name));
      } else if (token instanceof Group group) {
        arguments = group.getArity();
      } else if (token instanceof Function) {
        values.push(call(calls.pop(), arguments, values));
      } else {
        values.push(operate((Operator) token, values));
      }
    }
    return values.pop();
  }

  private int lookUp(Name name) {
    String key = Names.key(name.getToken());
    Symbol known = definitions.getOrDefault(key, inputs.get(key));
    if (known != null) {
      return known.node();
    }
    int node = key.equals(Formula.PI) ? graph.constant(Math.PI) : graph.input(inputs.size());
    inputs.put(key, new Symbol(name.getToken(), name.index(), node));
    return node;
  }

  private int operate(Operator operator, Deque<Integer> values) {
    int last = values.pop();
    if (operator.getArity() == 1) {
      return operator.getToken().equals("-") ? graph.apply(Operation.NEGATE, last) : last;
    }
    Operation operation = OPERATORS.get(spellings(OPERATORS).indexOf(operator.getToken()));
    return graph.apply(operation, values.pop(), last);
  }

  private int call(Name name, int arguments, Deque<Integer> values) {
    String quoted = Names.quote(name.getToken());
    int index = Names.indexOf(spellings(FUNCTIONS), name.getToken());
    if (index < 0) {
      throw source.fault(
          name.index(),
          "there is no function "
              + quoted
              + ". "
              + Names.suggest(name.getToken(), spellings(FUNCTIONS))
              + " To multiply, write * before the bracket.");
    }
    Operation function = FUNCTIONS.get(index);
    boolean several = function == Operation.MIN || function == Operation.MAX;
    if (several != (arguments > 1)) {
      String wanted = several ? "two or more arguments" : "one argument";
      throw source.fault(
          name.index(), quoted + " takes " + wanted + ", but has " + arguments + ".");
    }
    int result = several ? values.pop() : graph.apply(function, values.pop());
    for (int argument = 1; argument < arguments; argument++) {
      result = graph.apply(function, values.pop(), result);
    }
    return result;
  }

  private static List<String> spellings(List<Operation> operations) {
    return operations.stream().map(Operation::spelling).toList();
  }
}
