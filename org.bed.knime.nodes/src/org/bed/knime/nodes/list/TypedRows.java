package org.bed.knime.nodes.list;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;
import org.bed.knime.nodes.field.RealField;

/** Makes a table of the rows of a list in a dialog. */
record TypedRows<R>(List<R> rows) {
  Column texts(String name, Function<R, String> cell) {
    return Column.texts(name, rows.stream().map(cell).map(String::strip).toList());
  }

  /** A column of numbers, or of text if some cell is none, for the step to take or refuse. */
  Column numbers(String name, Function<R, String> cell) {
    List<String> cells = rows.stream().map(cell).map(RealField::plain).toList();
    return cells.stream().allMatch(text -> text.isEmpty() || Double.isFinite(RealField.parse(text)))
        ? Column.numbers(name, cells.stream().mapToDouble(RealField::parse).toArray())
        : Column.texts(name, cells);
  }

  /** A table with all of the usual columns, and those of the rarer ones that are filled. */
  Table table(String name, List<Column> usual, Column... rare) {
    return Table.of(name, usual)
        .with(
            Stream.of(rare)
                .filter(
                    column ->
                        IntStream.range(0, rows.size()).anyMatch(row -> !column.isMissing(row)))
                .toList());
  }
}
