package org.bed.knime.core.step.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bed.knime.core.plot.Span;
import org.bed.knime.core.support.Html;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.ColumnType;
import org.bed.knime.core.table.Table;

/** Shows the start of a table, with numbers rounded for reading. */
public final class HtmlTable {
  // A short table is shown whole. The start of a long one only shows what it is like.
  private static final int WHOLE_ROWS = 40;
  private static final int FIRST_ROWS = 8;
  // Steps append their results, so the last columns of a wide table matter too.
  private static final int FIRST_COLUMNS = 20;
  private static final int LAST_COLUMNS = 4;
  private static final int LONGEST_TEXT = 400;
  private static final int DIGITS = 4;
  private static final int MOST_DIGITS = 15;

  private HtmlTable() {}

  /** A header and all its rows of text as markup; nothing if there is no header. */
  public static String render(List<List<String>> rows) {
    if (rows.isEmpty()) {
      return "";
    }
    if (rows.get(0).size() == 1) {
      // One column runs across the page, where it pushes nothing out of sight.
      return rows.stream()
          .map(row -> Html.element("li", row.get(0)))
          .collect(Collectors.joining("", "<ul class=\"column\">", "</ul>\n"));
    }
    List<Column> columns = new ArrayList<>();
    for (String name : rows.get(0)) {
      int at = columns.size();
      columns.add(Column.texts(name, rows.stream().skip(1).map(row -> row.get(at)).toList()));
    }
    return render(Table.of("answer", columns), rows.size() - 1);
  }

  /** The table as markup, with a note of what is left out. */
  public static String render(Table table) {
    return render(table, table.rowCount() <= WHOLE_ROWS ? table.rowCount() : FIRST_ROWS);
  }

  private static String render(Table table, int rows) {
    if (table.rowCount() == 0) {
      return Html.element("p class=\"quiet\"", "This table has no rows.") + "\n";
    }
    List<Column> columns = new ArrayList<>(table.columns());
    if (columns.size() > FIRST_COLUMNS + LAST_COLUMNS) {
      columns.subList(FIRST_COLUMNS, columns.size() - LAST_COLUMNS).clear();
    }
    StringBuilder html =
        new StringBuilder("<div class=\"scroll\" tabindex=\"0\"><table>\n<thead><tr>");
    for (Column column : columns) {
      html.append(Html.element("th scope=\"col\"" + style(column), cut(column.name())));
    }
    html.append("</tr></thead>\n<tbody>\n");
    int[] digits = columns.stream().mapToInt(column -> columnDigits(column, rows)).toArray();
    for (int row = 0; row < rows; row++) {
      html.append("<tr>");
      int least = rowDigits(table, row);
      for (int index = 0; index < columns.size(); index++) {
        Column column = columns.get(index);
        int shown = Names.same(column.name(), "sd") ? DIGITS : Math.max(least, digits[index]);
        html.append(Html.element("td" + style(column), cell(column, row, shown)));
      }
      html.append("</tr>\n");
    }
    html.append("</tbody></table></div>\n");
    List<String> cuts = new ArrayList<>();
    if (rows < table.rowCount()) {
      cuts.add("the first " + rows + " of " + table.rowCount() + " rows");
    }
    if (columns.size() < table.columns().size()) {
      cuts.add(
          "the first "
              + FIRST_COLUMNS
              + " and last "
              + LAST_COLUMNS
              + " of "
              + table.columns().size()
              + " columns");
    }
    if (!cuts.isEmpty()) {
      String note = "Shown: " + String.join(", and ", cuts) + ". The output table holds them all.";
      html.append(Html.element("p class=\"quiet\"", note)).append('\n');
    }
    return html.toString();
  }

  private static String style(Column column) {
    ColumnType type = column.spec().type();
    return type == ColumnType.NUMBER || type == ColumnType.INTEGER ? " class=\"number\"" : "";
  }

  private static String cell(Column column, int row, int digits) {
    if (column.spec().type() != ColumnType.NUMBER || column.isMissing(row)) {
      return cut(column.text(row));
    }
    double value = column.number(row);
    int whole = (int) Math.log10(Math.max(1, Math.abs(value))) + 1;
    // Rounding must not put zeros in place of digits before the point.
    return Numbers.brief(value, whole > 0 && whole <= 9 ? Math.max(digits, whole) : digits);
  }

  /** Enough digits to tell a column's values apart, even if they differ only far down. */
  private static int columnDigits(Column column, int rows) {
    if (column.spec().type() != ColumnType.NUMBER) {
      return DIGITS;
    }
    Span span = Span.of(IntStream.range(0, rows).mapToDouble(column::number).toArray());
    return digitsToResolve(span.upper(), span.width());
  }

  /** Enough digits for a row's mean and quantiles to show its standard deviation. */
  private static int rowDigits(Table table, int row) {
    int mean = Names.indexOf(table.columnNames(), "mean");
    int sd = Names.indexOf(table.columnNames(), "sd");
    return mean < 0 || sd < 0
        ? DIGITS
        : digitsToResolve(
            table.columns().get(mean).number(row), table.columns().get(sd).number(row));
  }

  private static int digitsToResolve(double value, double spread) {
    double needed = Math.ceil(Math.log10(Math.abs(value) / spread)) + 2;
    // A spread that needs more is rounding noise.
    return needed > DIGITS && needed <= MOST_DIGITS ? (int) needed : DIGITS;
  }

  private static String cut(String text) {
    return text.codePointCount(0, text.length()) <= LONGEST_TEXT
        ? text
        : text.substring(0, text.offsetByCodePoints(0, LONGEST_TEXT)) + "\u2026";
  }
}
