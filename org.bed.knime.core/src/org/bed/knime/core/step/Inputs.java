package org.bed.knime.core.step;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.table.Table;

/** The tables given to one run of a step. */
public final class Inputs {
  private final Map<String, Table> tables = new HashMap<>();

  private Inputs(Map<String, Table> byPort) {
    byPort.forEach((port, table) -> tables.put(port, table.named(port)));
  }

  /** The tables by the names of their ports. */
  public static Inputs of(Map<String, Table> byPort) {
    return new Inputs(byPort);
  }

  /** A table that must be there and have rows. */
  public Table get(Port port) {
    return find(port)
        .orElseThrow(
            () ->
                new BadInputException(
                    port.name(),
                    (tables.containsKey(port.name())
                            ? "the table has no rows. Fill it in. "
                            : "this table is needed, but was not given. ")
                        + port.description()));
  }

  /** A table that may be left out. One without rows counts as left out. */
  public Optional<Table> find(Port port) {
    return given(port).filter(table -> table.rowCount() > 0);
  }

  /** A table as it was given, with rows or without. */
  public Optional<Table> given(Port port) {
    return Optional.ofNullable(tables.get(port.name()));
  }

  /** These tables, with another one for a port. */
  public Inputs with(Port port, Table table) {
    Map<String, Table> all = new HashMap<>(tables);
    all.put(port.name(), table);
    return new Inputs(all);
  }
}
