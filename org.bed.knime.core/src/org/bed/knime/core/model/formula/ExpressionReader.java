package org.bed.knime.core.model.formula;

import static org.bed.knime.core.model.formula.graph.Node.NONE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.bed.knime.core.model.formula.Postfix.Name;
import org.bed.knime.core.model.formula.Postfix.Sign;
import org.bed.knime.core.model.formula.Postfix.Word;
import org.bed.knime.core.model.formula.graph.Graph;
import org.bed.knime.core.model.formula.graph.Operation;
import org.bed.knime.core.model.formula.ode.Equations;
import org.bed.knime.core.support.Names;
import org.jspecify.annotations.Nullable;
import org.scijava.parsington.Function;
import org.scijava.parsington.Group;

/** Turns expressions into nodes of a graph. */
final class ExpressionReader {
  /** Calls that are statements of their own. */
  private static final Set<String> STATEMENTS = Set.of("levels", "dose", "tolerance");

  /**
   * A part of an expression.
   *
   * @param word the text, if it is a word in quotes
   * @param sign its last operator, unless brackets enclose it
   * @param right that operator's right operand
   */
  record Value(int node, @Nullable Word word, @Nullable Sign sign, int right) {
    Value(int node) {
      this(node, null, null, NONE);
    }

    boolean endsIn(Notation notation) {
      return sign != null && sign.notation() == notation;
    }
  }

  private final FormulaText source;
  private final Graph graph;
  private final Scope scope;
  private final WordUses words;
  private final Functions functions;
  private final EarlierStates earlier;
  private final boolean fromExcel;
  private final List<Name> gammas = new ArrayList<>();
  private final Map<Name, int[]> stepwise = new LinkedHashMap<>();

  ExpressionReader(
      FormulaText source, Graph graph, Scope scope, WordUses words, EarlierStates earlier) {
    this.source = source;
    this.graph = graph;
    this.scope = scope;
    this.words = words;
    this.earlier = earlier;
    this.functions = new Functions(graph);
    this.fromExcel = source.text().stripLeading().startsWith("=");
  }

  /** The node of the expression in a stretch of the text. */
  int read(int from, int to) {
    return number(evaluate(Postfix.of(source, from, to)).get(0));
  }

  /** The arguments of the call that fills a stretch of the text, none of which has a name. */
  List<Value> arguments(int from, int to) {
    List<Object> tokens = statement(from, to);
    List<Value> values = evaluate(tokens.subList(0, tokens.size() - 2));
    NamedArguments.arrange(source, (Name) tokens.get(0), new int[values.size()], 0);
    return values;
  }

  /** The same for a call that takes numbers, in its own order and with NONE for a skipped one. */
  int[] numbers(int from, int to) {
    List<Object> tokens = statement(from, to);
    int[] given =
        evaluate(tokens.subList(0, tokens.size() - 2)).stream().mapToInt(this::number).toArray();
    return NamedArguments.arrange(source, (Name) tokens.get(0), given, 0);
  }

  private List<Object> statement(int from, int to) {
    List<Object> tokens = Postfix.of(source, from, to);
    if (!(tokens.get(tokens.size() - 1) instanceof Function)) {
      throw source.fault(from, "this is a statement of its own. End it with a semicolon.");
    }
    return tokens;
  }

  /** Notes the calls that may mean something else, once the whole formula is known. */
  void doubtCalls(Equations equations) {
    for (Name call : gammas) {
      String name = call.getToken();
      if (Stream.concat(scope.inputs().stream(), scope.definitions().stream())
          .anyMatch(symbol -> Names.same(symbol.name(), name))) {
        source.doubt(
            call.index(),
            name
                + "(...) is the gamma function here, though a quantity has that name too. To"
                + " multiply, write * before the bracket; if not, rename the quantity.");
      }
    }
    stepwise.forEach(
        (call, arguments) -> {
          if (arguments[0] == equations.time()
              && graph.isConstant(arguments[1])
              && graph.node(arguments[1]).value() > equations.start()) {
            source.doubt(
                call.index(),
                "the first value also holds before its time. Put a pair first for the start of the"
                    + " ODEs, to say what holds from then.");
          }
        });
  }

  /** The node of a value that must be a complete number. */
  int number(Value value) {
    if (value.word() != null) {
      throw source.fault(
          value.word().index(),
          "a word in quotes can only be compared with a design variable, as in if(catalyst =="
              + " \"nickel\", b, 0).");
    }
    if (value.sign() != null && value.endsIn(Notation.IF)) {
      throw source.fault(
          value.sign().index(),
          "this \"if\" has no \"else\". Write if(condition, then, otherwise).");
    }
    return value.node();
  }

  private List<Value> evaluate(List<Object> tokens) {
    List<Value> values = new ArrayList<>();
    Deque<Name> calls = new ArrayDeque<>();
    int arguments = 0;
    for (Object token : tokens) {
      if (token instanceof Double number) {
        values.add(new Value(graph.constant(number)));
      } else if (token instanceof Word word) {
        values.add(new Value(graph.input(), word, null, NONE));
      } else if (token instanceof Name name && name.called()) {
        calls.push(name);
      } else if (token instanceof Name name) {
        values.add(new Value(scope.lookUp(name.getToken(), name.index())));
      } else if (token instanceof Group group) {
        arguments = group.getArity();
        if (arguments > 0 && values.get(values.size() - 1).sign() != null) {
          values.add(new Value(number(pop(values))));
        }
      } else if (token instanceof Function) {
        List<Value> given = values.subList(values.size() - arguments, values.size());
        int node = call(calls.pop(), given.stream().mapToInt(this::number).toArray());
        given.clear();
        values.add(new Value(node));
      } else {
        Sign sign = (Sign) token;
        Value right = pop(values);
        int node = sign.isPrefix() ? prefix(sign, right) : infix(sign, pop(values), right);
        values.add(new Value(node, null, sign, right.node()));
      }
    }
    return values;
  }

  private static Value pop(List<Value> values) {
    return values.remove(values.size() - 1);
  }

  private int prefix(Sign sign, Value operand) {
    int node = number(operand);
    if (fromExcel && sign.notation() == Notation.NEGATIVE && operand.endsIn(Notation.POWER)) {
      source.doubt(
          sign.index(),
          "-x^2 means -(x^2) here, but (-x)^2 in Excel. Add brackets to say which you mean.");
    }
    return switch (sign.notation()) {
      case NEGATIVE -> graph.apply(Operation.NEGATE, node);
      case NOT -> functions.not(node);
      default -> node;
    };
  }

  private int infix(Sign sign, Value left, Value right) {
    if (sign.notation().compares()) {
      // As in print and in Python, 0 < t < 5 is two comparisons.
      return left.sign() != null && left.sign().notation().compares()
          ? functions.and(left.node(), compare(sign, new Value(left.right()), right))
          : compare(sign, left, right);
    }
    int second = number(right);
    if (sign.notation() == Notation.ELSE) {
      if (!left.endsIn(Notation.IF)) {
        throw source.fault(
            sign.index(), "this \"else\" has no \"if\". Write if(condition, then, otherwise).");
      }
      return graph.select(left.right(), left.node(), second);
    }
    int first = number(left);
    if (fromExcel && sign.notation() == Notation.POWER && right.endsIn(Notation.POWER)) {
      source.doubt(
          sign.index(),
          "a^b^c means a^(b^c) here, but (a^b)^c in Excel. Add brackets to say which you mean.");
    }
    return switch (sign.notation()) {
      case POWER -> graph.apply(Operation.POWER, first, second);
      case REMAINDER -> functions.mod(first, second);
      case TIMES -> graph.apply(Operation.MULTIPLY, first, second);
      case OVER -> graph.apply(Operation.DIVIDE, first, second);
      case PLUS -> graph.apply(Operation.ADD, first, second);
      case MINUS -> graph.apply(Operation.SUBTRACT, first, second);
      case AND -> functions.and(first, second);
      case OR -> functions.or(first, second);
      case IF -> first;
      default -> throw new IllegalStateException(sign.notation() + " has no two operands");
    };
  }

  private int compare(Sign sign, Value left, Value right) {
    int first = compared(left, right);
    int second = compared(right, left);
    return switch (sign.notation()) {
      case LESS -> graph.apply(Operation.LESS, first, second);
      case GREATER -> graph.apply(Operation.LESS, second, first);
      case AT_MOST -> graph.apply(Operation.AT_MOST, first, second);
      case AT_LEAST -> graph.apply(Operation.AT_MOST, second, first);
      case UNEQUAL -> functions.not(graph.apply(Operation.EQUAL, first, second));
      default -> graph.apply(Operation.EQUAL, first, second);
    };
  }

  private int compared(Value side, Value other) {
    return side.word() == null ? number(side) : words.compare(number(other), side.word());
  }

  private int call(Name name, int[] given) {
    String spelling = name.getToken();
    Optional<Functions.Function> found = functions.find(spelling);
    if (found.isEmpty()
        && scope.definition(spelling).filter(each -> earlier.isOfStates(each.node())).isPresent()) {
      int node = scope.lookUp(spelling, name.index());
      return earlier.read(name, node, NamedArguments.arrange(source, name, given, 0));
    }
    Functions.Function function =
        found.orElseThrow(() -> source.fault(name.index(), unknown(spelling)));
    int[] arguments = NamedArguments.arrange(source, name, given, function.most());
    if (Arrays.stream(arguments).anyMatch(argument -> argument == NONE)) {
      throw source.fault(
          name.index(), Names.quote(spelling) + " lacks an argument before the named one. Add it.");
    }
    if (Names.same(spelling, Functions.STEPWISE) || Names.same(spelling, Functions.LINEAR)) {
      Profiles.check(source, graph, name, arguments);
    }
    if (Names.same(spelling, Functions.STEPWISE)) {
      stepwise.put(name, arguments);
    }
    if (Names.same(spelling, Operation.GAMMA.spelling())) {
      gammas.add(name);
    }
    if (arguments.length < function.least() || arguments.length > function.most()) {
      throw source.fault(
          name.index(),
          Names.quote(spelling)
              + " takes "
              + function.takes()
              + ", but has "
              + arguments.length
              + ".");
    }
    boolean asInExcel = fromExcel || spelling.equals("LOG") || spelling.equals("ATAN2");
    if (asInExcel && Names.same(spelling, "log") && arguments.length == 1) {
      source.doubt(
          name.index(),
          "log is the natural logarithm here, but has the base 10 in Excel. Write ln or log10 to"
              + " say which you mean.");
    }
    if (asInExcel && Names.same(spelling, "atan2")) {
      source.doubt(
          name.index(),
          "atan2 takes y before x here, but x before y in Excel. Check the order, and write arctan2"
              + " to confirm it.");
    }
    return function.maker().applyAsInt(arguments);
  }

  /** Offers no similar name, which would be that of another function. */
  private String unknown(String name) {
    if (STATEMENTS.contains(Names.key(name))) {
      return Names.quote(name)
          + " is a statement of its own. Put a semicolon before it, or * to multiply.";
    }
    return "there is no function "
        + Names.quote(name)
        + ". To multiply, write * before the bracket. The functions are "
        + String.join(", ", functions.names())
        + ".";
  }
}
