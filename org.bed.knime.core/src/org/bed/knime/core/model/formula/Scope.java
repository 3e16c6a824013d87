package org.bed.knime.core.model.formula;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.bed.knime.core.model.formula.graph.Graph;
import org.bed.knime.core.support.Names;

/** The names of a formula: those that it defines, and those that the tables must supply. */
final class Scope {
  /** A name as written, its first index in the text, and its node. */
  record Symbol(String name, int index, int node) {}

  private final FormulaText source;
  private final Graph graph;
  private final Map<String, Symbol> inputs = new LinkedHashMap<>();
  private final Map<String, Symbol> definitions = new LinkedHashMap<>();
  private final Set<String> used = new HashSet<>();
  private final Map<String, String> spellings = new HashMap<>();

  Scope(FormulaText source, Graph graph) {
    this.source = source;
    this.graph = graph;
  }

  /** The node of a name. One that is not defined yet is an input. */
  int lookUp(String name, int index) {
    String key = key(name, index);
    Symbol defined = definitions.get(key);
    if (defined != null) {
      used.add(key);
    }
    return defined != null
        ? defined.node()
        : inputs.computeIfAbsent(key, absent -> new Symbol(name, index, graph.input())).node();
  }

  /** The definition of a name, if there is one so far. */
  Optional<Symbol> definition(String name) {
    return Optional.ofNullable(definitions.get(Names.key(name)));
  }

  /** The definitions that nothing has looked up. */
  List<Symbol> unused() {
    return definitions().stream().filter(each -> !used.contains(Names.key(each.name()))).toList();
  }

  void define(String name, int index, int node) {
    if (definitions.putIfAbsent(key(name, index), new Symbol(name, index, node)) != null) {
      throw source.fault(
          index,
          Names.quote(name)
              + " is already defined, and letter case does not count. Choose another name.");
    }
  }

  List<Symbol> inputs() {
    return List.copyOf(inputs.values());
  }

  List<Symbol> definitions() {
    return List.copyOf(definitions.values());
  }

  private String key(String name, int index) {
    String key = Names.key(name);
    String first = spellings.putIfAbsent(key, name);
    if (first != null && !first.equals(name)) {
      source.doubt(
          index,
          Names.quote(first)
              + " and "
              + Names.quote(name)
              + " are one name, because letter case does not count. If they are two quantities,"
              + " rename one; if not, spell them alike.");
    }
    return key;
  }
}
