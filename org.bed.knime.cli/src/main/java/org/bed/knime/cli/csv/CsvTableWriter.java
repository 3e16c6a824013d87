package org.bed.knime.cli.csv;

import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.ColumnType;
import org.bed.knime.core.table.Table;

/** Writes a table as UTF-8 with commas and decimal points, so that it reads back unchanged. */
public final class CsvTableWriter {
  /** Also quotes text that a reader would trim, or would split at another usual separator. */
  private static final QuoteStrategy QUOTES =
      new QuoteStrategy() {
        @Override
        public boolean quoteValue(int line, int cell, String text) {
          return text.indexOf(';') >= 0
              || text.indexOf('\t') >= 0
              || Names.trim(text).length() < text.length();
        }
      };

  private CsvTableWriter() {}

  /** Writes the header and the rows, and leaves the stream open. */
  public static void write(Table table, OutputStream stream) throws IOException {
    List<Column> columns = table.columns();
    // Without a byte-order mark, Excel takes the file to be in the system's code page.
    if (!columns.stream().allMatch(CsvTableWriter::isAscii)) {
      stream.write("\ufeff".getBytes(StandardCharsets.UTF_8));
    }
    CsvWriter writer =
        CsvWriter.builder().lineDelimiter(LineDelimiter.LF).quoteStrategy(QUOTES).build(stream);
    writer.writeRecord(table.columnNames().stream().map(FormulaGuard::add).toList());
    String[] cells = new String[columns.size()];
    for (int row = 0; row < table.rowCount(); row++) {
      for (int cell = 0; cell < cells.length; cell++) {
        cells[cell] = spell(columns.get(cell), row);
      }
      writer.writeRecord(cells);
    }
    writer.flush();
  }

  private static String spell(Column column, int row) {
    ColumnType type = column.spec().type();
    if (type == ColumnType.TEXT) {
      return column.cell(row) instanceof CommaCell cell
          ? cell.spelling()
          : FormulaGuard.add(column.text(row));
    }
    double value = column.number(row);
    if (column.spec().origin() instanceof Spellings spellings) {
      String spelling = spellings.byValue().get(value);
      if (spelling != null) {
        return spelling;
      }
    }
    // The library's shortest exact digits come several times faster than those of Java 17.
    return Double.isNaN(value) || value == Math.rint(value)
        ? column.text(row)
        : NumberOutput.toString(value, true);
  }

  private static boolean isAscii(Column column) {
    return isAscii(column.name())
        && (column.spec().type() != ColumnType.TEXT
            || IntStream.range(0, column.size()).allMatch(row -> isAscii(column.text(row))));
  }

  private static boolean isAscii(String text) {
    return text.chars().allMatch(character -> character < 0x80);
  }
}
