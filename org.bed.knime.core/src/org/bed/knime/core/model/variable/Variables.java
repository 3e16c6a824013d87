package org.bed.knime.core.model.variable;

import java.util.AbstractList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Vectors;

/** The names of design variables, and how the values of each are written. */
public final class Variables extends AbstractList<String> {
  private final List<String> names;
  private final Map<String, Coding> codings;
  private final List<String> conditions;

  /**
   * Variables with the given names.
   *
   * @param codings by {@link Names#key}; a variable without one holds numbers
   */
  public Variables(List<String> names, Map<String, Coding> codings) {
    this(names, codings, List.of());
  }

  /** The same, where the table of conditions gives some of them. */
  public Variables(List<String> names, Map<String, Coding> codings, List<String> conditions) {
    this.conditions = conditions;
    this.names = List.copyOf(names);
    this.codings = Map.copyOf(codings);
  }

  /** Variables that all hold numbers. */
  public static Variables numeric(List<String> names) {
    return new Variables(names, Map.of());
  }

  /** Other names, or another order, with the same codings. */
  public Variables named(List<String> others) {
    return new Variables(others, codings, conditions);
  }

  /** The same variables under new names. */
  public Variables renamed(UnaryOperator<String> rename) {
    Map<String, Coding> moved = new HashMap<>();
    names.forEach(name -> moved.put(Names.key(rename.apply(name)), coding(name)));
    return new Variables(names.stream().map(rename).toList(), moved);
  }

  /** Whether a run may leave a variable open: a condition, the response or the history. */
  public boolean isOpen(String name) {
    return coding(name) instanceof Responses
        || coding(name) instanceof Histories
        || Names.indexOf(conditions, name) >= 0;
  }

  /** The variables that a row states for its reader: not those left open, and not the history. */
  public int[] stated(double[] row) {
    return Vectors.indices(
        size(), each -> !Double.isNaN(row[each]) && !(coding(each) instanceof Histories));
  }

  /** How the variable of this name is written. */
  public Coding coding(String name) {
    return codings.getOrDefault(Names.key(name), Reals.ANY);
  }

  /** How the variable at this place in a row is written. */
  public Coding coding(int variable) {
    return coding(names.get(variable));
  }

  @Override
  public String get(int variable) {
    return names.get(variable);
  }

  @Override
  public int size() {
    return names.size();
  }
}
