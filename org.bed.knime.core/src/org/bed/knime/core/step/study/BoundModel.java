package org.bed.knime.core.step.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.bed.knime.core.design.Limit;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.WidenedModel;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.model.ModelTable;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.table.Table;

/**
 * A model, tied to the design variables of the other tables.
 *
 * @param table its table
 * @param model the model, which also takes the limited variables that it ignores
 * @param limits the variables that may change
 */
public record BoundModel(ModelTable table, ForwardModel model, List<Limit> limits)
    implements AutoCloseable {
  /**
   * Creates the model.
   *
   * @param places the tables whose columns are the design variables; if there are none, those of
   *     the limits and the measurements are
   * @param carried variables that designs must hold even if the model ignores them
   */
  public static BoundModel open(
      ModelTable table,
      List<String> parameters,
      Inputs inputs,
      List<Table> places,
      List<String> carried,
      Monitor monitor) {
    LimitsTable limits = LimitsTable.read(inputs.find(Ports.LIMITS));
    List<String> offered = offer(table, places);
    ForwardModel model =
        table.create(
            parameters,
            places.isEmpty()
                ? distinct(
                    Stream.concat(
                        limits.names().stream(),
                        offer(table, inputs.find(Ports.MEASUREMENTS).stream().toList()).stream()))
                : offered,
            limits.bounds());
    try {
      List<String> further = new ArrayList<>(carried);
      for (String name : limits.names()) {
        if (Names.indexOf(model.variables(), name) < 0 && Names.indexOf(offered, name) >= 0) {
          monitor.warn(
              "The model does not depend on "
                  + Names.quote(name)
                  + ", so changing it teaches nothing. Check the model, or remove the row from"
                  + " limits.");
          further.add(name);
        }
      }
      ForwardModel widened = WidenedModel.of(model, further);
      return new BoundModel(table, widened, limits.among(widened.variables()));
    } catch (BadInputException fault) {
      model.close();
      throw fault;
    }
  }

  /** The columns of some tables that a model may read as design variables. */
  public static List<String> offer(ModelTable model, List<Table> places) {
    return distinct(
        places.stream().flatMap(table -> model.offer(table, DesignTable::isBookkeeping).stream()));
  }

  /** The variables that gradients are taken by: the limited ones, or else the PDE's x and y. */
  public int[] slopeVariables() {
    return limits.isEmpty() ? table.kind().usualSlopeVariables() : Limit.variables(limits);
  }

  /** The names of the {@link #slopeVariables}. */
  public List<String> slopeNames() {
    return Arrays.stream(slopeVariables()).mapToObj(model.variables()::get).toList();
  }

  @Override
  public void close() {
    model.close();
  }

  private static List<String> distinct(Stream<String> names) {
    Set<String> seen = new HashSet<>();
    return names.filter(name -> seen.add(Names.key(name))).toList();
  }
}
