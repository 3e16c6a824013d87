package org.bed.knime.core.model.formula;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bed.knime.core.model.formula.Postfix.Word;
import org.bed.knime.core.model.formula.Scope.Symbol;
import org.bed.knime.core.model.formula.graph.Graph;
import org.bed.knime.core.model.formula.graph.Node;
import org.bed.knime.core.model.formula.graph.Operation;
import org.bed.knime.core.model.variable.Coding;
import org.bed.knime.core.model.variable.Levels;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.support.Names;

/**
 * The words that a formula compares design variables and choices with. Each is an input of the
 * graph until the tables say which number stands for it.
 */
final class WordUses {
  private record Use(Symbol variable, Word word, int node) {}

  private final FormulaText source;
  private final Graph graph;
  private final Scope scope;
  private final List<Use> uses = new ArrayList<>();
  private final Map<Symbol, List<String>> levels = new HashMap<>();

  WordUses(FormulaText source, Graph graph, Scope scope) {
    this.source = source;
    this.graph = graph;
    this.scope = scope;
  }

  /** The node of a word that is compared with the given node. */
  int compare(int variable, Word word) {
    Use use = new Use(variable(variable, word), word, graph.input());
    uses.add(use);
    return use.node();
  }

  /** Notes all the words that a variable can hold, whether or not the tables at hand do. */
  void declare(int variable, List<Word> words) {
    levels
        .computeIfAbsent(variable(variable, words.get(0)), absent -> new ArrayList<>())
        .addAll(words.stream().map(Word::text).toList());
  }

  /** The variables that are compared with words, or whose words are listed. */
  List<Symbol> variables() {
    return scope.inputs().stream()
        .filter(input -> levels.containsKey(input) || !words(input).isEmpty())
        .toList();
  }

  /** The words that a variable is compared with. */
  List<String> words(Symbol variable) {
    return uses.stream()
        .filter(use -> use.variable().equals(variable))
        .map(use -> use.word().text())
        .toList();
  }

  private Stream<String> spelled(Symbol variable) {
    return Stream.concat(
        words(variable).stream(), levels.getOrDefault(variable, List.of()).stream());
  }

  /** Whether some words hold one. Case counts if the formula or the tables tell it apart. */
  private boolean holds(List<String> among, String word, Symbol variable, Coding coding) {
    boolean cased =
        Stream.of(spelled(variable), coding.words().stream())
            .anyMatch(
                list ->
                    list.filter(other -> Names.same(other, word))
                            .map(WordUses::exact)
                            .distinct()
                            .count()
                        > 1);
    return cased
        ? among.stream().anyMatch(other -> exact(other).equals(exact(word)))
        : Names.indexOf(among, word) >= 0;
  }

  private static String exact(String word) {
    return Names.trim(word).replace(' ', '_');
  }

  /** The number of each word, by its node. */
  Map<Integer, Double> numbers(Variables variables, Variables parameters, BitSet needed) {
    for (Symbol input : scope.inputs()) {
      if (parameters.coding(input.name()) instanceof Levels choice) {
        checkUses(input, choice, needed);
      } else if (variables().contains(input)) {
        check(input, variables, needed);
      }
    }
    Map<Integer, Double> numbers = new HashMap<>();
    for (Use use : uses) {
      String name = use.variable().name();
      numbers.put(
          use.node(),
          parameters.coding(name) instanceof Levels choice
              ? level(use, choice)
              : number(use, variables.coding(name)));
    }
    return numbers;
  }

  /** Warns of words in the tables that the formula treats alike, as one may be a slip. */
  List<String> doubts(Variables variables) {
    List<String> doubts = new ArrayList<>();
    for (Symbol variable : variables()) {
      List<String> named = words(variable);
      List<String> others =
          variables.coding(variable.name()).words().stream()
              .filter(word -> !holds(named, word, variable, variables.coding(variable.name())))
              .toList();
      // One word that the formula does not name is its "otherwise".
      if (others.size() > 1 && !levels.containsKey(variable)) {
        doubts.add(
            source.warning(
                variable.index(),
                "the formula does not tell these values of "
                    + Names.quote(variable.name())
                    + " apart: "
                    + Names.list(others)
                    + ". Check their spelling in the tables. If they are meant, list all values"
                    + " as in "
                    + example(variable, variables.coding(variable.name()).words())));
      }
    }
    return doubts;
  }

  private Symbol variable(int node, Word word) {
    return scope.inputs().stream()
        .filter(input -> input.node() == node)
        .findFirst()
        .orElseThrow(
            () ->
                source.fault(
                    word.index(),
                    "a word in quotes can only be compared with the name of a design variable or of a choice."));
  }

  private void check(Symbol variable, Variables variables, BitSet needed) {
    String quoted = Names.quote(variable.name());
    if (Names.indexOf(variables, variable.name()) < 0) {
      throw source.fault(
          variable.index(),
          quoted
              + " is compared with a word, but is not a design variable or a parameter with the distribution choice.");
    }
    Coding coding = variables.coding(variable.name());
    if (!coding.isCategory()) {
      return;
    }
    for (String word : coding.words()) {
      List<String> listed = levels.getOrDefault(variable, coding.words());
      if (!holds(listed, word, variable, coding)) {
        throw source.fault(
            variable.index(),
            "the tables give "
                + quoted
                + " the value "
                + Names.quote(word)
                + ", which is not among its levels here. "
                + Names.suggest(word, listed));
      }
    }
    checkUses(variable, coding, needed);
  }

  private void checkUses(Symbol variable, Coding coding, BitSet needed) {
    if (coding.isCategory()
        && needed.stream().anyMatch(at -> calculatesWith(variable, graph.node(at)))) {
      throw source.fault(
          variable.index(),
          Names.quote(variable.name())
              + " holds words, which have no size and no order. Only compare it with a word in"
              + " quotes, by == or !=.");
    }
  }

  private boolean calculatesWith(Symbol variable, Node node) {
    int own = variable.node();
    int other = node.first() == own ? node.second() : node.first();
    return (node.first() == own || node.second() == own || node.third() == own)
        && !(node.operation() == Operation.EQUAL
            && uses.stream().anyMatch(use -> use.node() == other));
  }

  private double level(Use use, Levels choice) {
    String word = use.word().text();
    if (Double.isNaN(choice.number(word))) {
      throw source.fault(
          use.word().index(),
          Names.quote(word)
              + " is not a level of "
              + use.variable().name()
              + " in the priors. "
              + Names.suggest(word, choice.words()));
    }
    return choice.number(word);
  }

  private double number(Use use, Coding coding) {
    String word = use.word().text();
    double number = coding.number(word);
    if (!Double.isNaN(number)
        && (!coding.isCategory() || holds(coding.words(), word, use.variable(), coding))) {
      return number;
    }
    String start = Names.quote(use.variable().name()) + " is never " + Names.quote(word);
    if (!coding.isCategory()) {
      throw source.fault(
          use.word().index(), start + ", because each of its values is " + coding.expected() + ".");
    }
    List<String> listed = levels.get(use.variable());
    if (listed == null) {
      List<String> all = new ArrayList<>(coding.words());
      all.add(word);
      throw source.fault(
          use.word().index(),
          start
              + " in the tables. "
              + Names.suggest(word, coding.words())
              + " If the word is right, list all values as in "
              + example(use.variable(), all));
    }
    if (!holds(listed, word, use.variable(), coding)) {
      throw source.fault(use.word().index(), start + ". " + Names.suggest(word, listed));
    }
    // No row has this number.
    return -1;
  }

  private static String example(Symbol variable, List<String> words) {
    String all = Names.list(words.stream().map(Names::quote).toList());
    return "levels(" + variable.name() + ", " + all + "); at the start of the formula.";
  }
}
