package org.bed.knime.nodes.dialog;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.bed.knime.core.table.Column;

/** Makes columns of the rows of a list in a dialog. */
record TypedRows<R>(List<R> rows) {
  Column texts(String name, Function<R, String> cell) {
    return Column.texts(name, rows.stream().map(cell).toList());
  }

  Column numbers(String name, ToDoubleFunction<R> cell) {
    return Column.numbers(name, rows.stream().mapToDouble(cell).toArray());
  }
}
