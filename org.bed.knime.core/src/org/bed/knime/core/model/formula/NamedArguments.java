package org.bed.knime.core.model.formula;

import static org.bed.knime.core.model.formula.graph.Node.NONE;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.bed.knime.core.model.formula.Postfix.Name;
import org.bed.knime.core.support.Names;

/** The names that arguments may be given by, as in log(x, base = 10), in R's and NumPy's words. */
final class NamedArguments {
  private static final List<String> OF_CHOICE =
      List.of("condition test", "then yes", "otherwise no else");

  /** For each function, the names of each argument. A lone one is x, unless it is listed here. */
  private static final Map<String, List<String>> NAMES =
      Map.ofEntries(
          Map.entry("log", List.of("x", "base")),
          Map.entry("round", List.of("x", "digits decimals ndigits")),
          Map.entry("power", List.of("base", "exponent exp")),
          Map.entry("pow", List.of("base", "exponent exp")),
          Map.entry("atan2", List.of("y", "x")),
          Map.entry("arctan2", List.of("y", "x")),
          Map.entry("if", OF_CHOICE),
          Map.entry("ifelse", OF_CHOICE),
          Map.entry("where", OF_CHOICE),
          Map.entry("dose", List.of("state", "amount", "first", "interval", "count")));

  private static final List<String> OF_CONDITIONS = List.of("and", "or", "not");

  private NamedArguments() {}

  /** Whether "name =" at the start of an argument compares, as in Excel's IF(x = 1, a, b). */
  static boolean compares(Name call, int position, String name) {
    return OF_CONDITIONS.contains(Names.key(call.getToken()))
        || (isChoice(call) && (position == 0 || position(OF_CHOICE, name) < 0));
  }

  static boolean isChoice(Name call) {
    return OF_CHOICE.equals(NAMES.get(Names.key(call.getToken())));
  }

  /**
   * The arguments in the function's order, with NONE for one that is skipped. As in R, those
   * without a name fill the places that are left.
   *
   * @param most how many the function takes
   */
  static int[] arrange(FormulaText source, Name call, int[] given, int most) {
    if (call.labels().isEmpty()) {
      return given;
    }
    List<String> names =
        NAMES.getOrDefault(Names.key(call.getToken()), most == 1 ? List.of("x") : List.of());
    int[] arranged = new int[given.length + names.size()];
    Arrays.fill(arranged, NONE);
    call.labels()
        .forEach(
            (argument, label) -> {
              int position = position(names, label.text());
              if (position < 0) {
                throw source.fault(label.index(), unknown(call, label.text(), names));
              }
              if (arranged[position] != NONE) {
                throw source.fault(
                    label.index(), Names.quote(label.text()) + " is given twice. Remove one.");
              }
              arranged[position] = given[argument];
            });
    for (int argument = 0, free = 0; argument < given.length; argument++) {
      if (!call.labels().containsKey(argument)) {
        while (arranged[free] != NONE) {
          free++;
        }
        arranged[free] = given[argument];
      }
    }
    int count = arranged.length;
    while (arranged[count - 1] == NONE) {
      count--;
    }
    return Arrays.copyOf(arranged, count);
  }

  private static int position(List<String> names, String name) {
    for (int position = 0; position < names.size(); position++) {
      if (List.of(names.get(position).split(" ")).contains(Names.key(name))) {
        return position;
      }
    }
    return -1;
  }

  private static String unknown(Name call, String name, List<String> names) {
    List<String> usual = names.stream().map(each -> each.replaceFirst(" .*", "")).toList();
    return Names.quote(call.getToken())
        + " has no argument called "
        + Names.quote(name)
        + (names.isEmpty() ? ". Give its arguments in order" : ". It takes " + Names.list(usual))
        + ". To compare, write ==.";
  }
}
