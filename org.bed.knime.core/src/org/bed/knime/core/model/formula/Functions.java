package org.bed.knime.core.model.formula;

import static org.bed.knime.core.model.formula.graph.Operation.ABS;
import static org.bed.knime.core.model.formula.graph.Operation.EQUAL;
import static org.bed.knime.core.model.formula.graph.Operation.FLOOR;
import static org.bed.knime.core.model.formula.graph.Operation.LOG;
import static org.bed.knime.core.model.formula.graph.Operation.LOG10;
import static org.bed.knime.core.model.formula.graph.Operation.NEGATE;
import static org.bed.knime.core.model.formula.graph.Operation.POWER;
import static org.bed.knime.core.model.formula.graph.Operation.SIGN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.function.ToIntFunction;
import org.bed.knime.core.model.formula.graph.Graph;
import org.bed.knime.core.model.formula.graph.Operation;
import org.bed.knime.core.support.Names;

/** The functions of a formula, each in terms of a graph's operations. */
final class Functions {
  static final String STEPWISE = "stepwise";
  static final String LINEAR = "linear";

  private static final int ANY = Integer.MAX_VALUE;

  /** How many arguments a function takes, and how it makes its node from theirs. */
  record Function(int least, int most, ToIntFunction<int[]> maker) {
    /** Its arguments, to follow "takes". */
    String takes() {
      List<String> counts = List.of("no", "one", "two", "three");
      String range = most == least ? "" : most == ANY ? " or more" : " or " + counts.get(most);
      return counts.get(least) + range + (most == 1 ? " argument" : " arguments");
    }
  }

  private final Graph graph;
  private final Map<String, Function> bySpelling = new HashMap<>();
  private final List<String> names = new ArrayList<>();

  Functions(Graph graph) {
    this.graph = graph;
    plain(Operation.EXP, "");
    define("log", 1, 2, x -> x.length == 1 ? graph.apply(LOG, x[0]) : log(x[0], x[1]));
    define("ln", 1, 1, x -> graph.apply(LOG, x[0]));
    plain(LOG10, "");
    define("log2", 1, 1, x -> log(x[0], graph.constant(2)));
    plain(Operation.EXPM1, "");
    plain(Operation.LOG1P, "");
    plain(Operation.SQRT, "");
    define("power pow", 2, 2, x -> graph.apply(POWER, x[0], x[1]));
    plain(ABS, "fabs");
    plain(SIGN, "");
    plain(FLOOR, "");
    define("ceil ceiling", 1, 1, x -> negate(graph.apply(FLOOR, negate(x[0]))));
    define("round", 1, 2, x -> round(x[0], x.length == 1 ? graph.constant(0) : x[1]));
    define("mod", 2, 2, x -> mod(x[0], x[1]));
    folded("min pmin minimum", (a, b) -> graph.apply(Operation.MIN, a, b));
    folded("max pmax maximum", (a, b) -> graph.apply(Operation.MAX, a, b));
    define("if ifelse where", 3, 3, x -> graph.select(x[0], x[1], x[2]));
    folded("and", this::and);
    folded("or", this::or);
    define("not", 1, 1, x -> not(x[0]));
    plain(Operation.SIN, "");
    plain(Operation.COS, "");
    plain(Operation.TAN, "");
    plain(Operation.ASIN, "arcsin");
    plain(Operation.ACOS, "arccos");
    plain(Operation.ATAN, "arctan");
    define("atan2 arctan2", 2, 2, x -> graph.apply(Operation.ATAN2, x[0], x[1]));
    plain(Operation.SINH, "");
    plain(Operation.COSH, "");
    plain(Operation.TANH, "");
    plain(Operation.ERF, "");
    plain(Operation.ERFC, "");
    plain(Operation.GAMMA, "");
    plain(Operation.LGAMMA, "gammaln");
    define(STEPWISE, 0, ANY, x -> Profiles.stepwise(graph, x));
    define(LINEAR, 0, ANY, x -> Profiles.linear(graph, x));
    define("pi", 0, 0, x -> graph.constant(Math.PI));
  }

  Optional<Function> find(String name) {
    return Optional.ofNullable(bySpelling.get(Names.key(name)));
  }

  /** One name for each function. */
  List<String> names() {
    return names;
  }

  int mod(int value, int divisor) {
    return graph.minus(value, graph.times(divisor, graph.apply(FLOOR, graph.over(value, divisor))));
  }

  int not(int condition) {
    return graph.apply(EQUAL, condition, graph.constant(0));
  }

  /** The second counts only where the first holds, so that the first can guard it. */
  int and(int first, int second) {
    return graph.select(first, not(not(second)), graph.constant(0));
  }

  int or(int first, int second) {
    return graph.select(first, graph.constant(1), not(not(second)));
  }

  private int log(int value, int base) {
    return graph.over(graph.apply(LOG10, value), graph.apply(LOG10, base));
  }

  /** Halves go away from zero. */
  private int round(int value, int digits) {
    int scale = graph.apply(POWER, graph.constant(10), digits);
    int size = graph.plus(graph.times(graph.apply(ABS, value), scale), graph.constant(0.5));
    return graph.over(graph.times(graph.apply(SIGN, value), graph.apply(FLOOR, size)), scale);
  }

  private int negate(int node) {
    return graph.apply(NEGATE, node);
  }

  private void plain(Operation operation, String otherSpelling) {
    define(operation.spelling() + " " + otherSpelling, 1, 1, x -> graph.apply(operation, x[0]));
  }

  private void folded(String spellings, IntBinaryOperator pair) {
    define(spellings, 2, ANY, x -> Arrays.stream(x).reduce(pair).orElseThrow());
  }

  private void define(String spellings, int least, int most, ToIntFunction<int[]> maker) {
    List<String> all = List.of(spellings.split(" "));
    names.add(all.get(0));
    all.forEach(spelling -> bySpelling.put(spelling, new Function(least, most, maker)));
  }
}
