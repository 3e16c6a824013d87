package org.bed.knime.core.step;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;
import org.junit.jupiter.api.Test;

class ReportTest {
  private static String render(String text, Table table, Map<String, Picture> pictures) {
    StepInfo info =
        new StepInfo(
            "design",
            text,
            text,
            List.of(),
            List.of(Port.of(table.name(), text)),
            List.of(Port.of("map", text)),
            List.of());
    return Report.of(info, new StepResult(text, List.of(table), pictures), () -> List.of(text))
        .html();
  }

  private static String render(Column... columns) {
    return render("Text.", Table.of("result", List.of(columns)), Map.of());
  }

  private static List<String> matches(String pattern, String page) {
    return Pattern.compile(pattern).matcher(page).results().map(MatchResult::group).toList();
  }

  private static List<String> cells(String page) {
    return matches("(?<=<td>|<td class=\"number\">)[^<]*", page);
  }

  private static String everywhere(String text) {
    Table table = Table.of(text, List.of(Column.texts(text, List.of(text))));
    return render(text, table, Map.of("map", () -> new byte[] {1, 2, 3}));
  }

  @Test
  void theAnswerComesFirstThenWarningsPicturesTablesAndTerms() {
    Table table = Table.of("estimate", List.of(Column.numbers("eig", 1)));
    String page = render("Measure here.", table, Map.of("map", () -> new byte[] {1, 2, 3}));
    List<String> parts =
        List.of("<p>Measure here.", "<li>Measure here.", "base64,AQID", "<table>", "<dl>");
    assertEquals(parts, matches(String.join("|", parts), page));
  }

  @Test
  void theUsersTextAddsNoMarkup() {
    String page = everywhere("<b>a</b> & \"b\" 'c'");
    assertEquals(matches("</?\\w+|\"", everywhere("plain")), matches("</?\\w+|\"", page));
    assertEquals(List.of("&lt;b&gt;a&lt;/b&gt; &amp; &quot;b&quot; &#39;c&#39;"), cells(page));
  }

  @Test
  void aPageWithoutFiguresRunsAndFetchesNothing() {
    assertEquals(
        List.of(),
        matches("<script|<link|href=|url\\(|@import|src=\"(?!data:)", everywhere("plain")));
  }

  @Test
  void aLongAndWideTableIsCutWithACount() {
    String page =
        render(
            IntStream.range(0, 39)
                .mapToObj(index -> Column.numbers("w" + index, new double[4096]))
                .toArray(Column[]::new));
    assertEquals(8 * 24, cells(page).size());
    assertTrue(
        page.contains("the first 8 of 4096 rows, and the first 20 and last 4 of 39 columns"));
    assertTrue(page.contains(">w38<") && !page.contains(">w20<"));
  }

  @Test
  void numbersAreRoundedAndMissingCellsStayEmpty() {
    assertEquals(
        List.of("3.142", "", "1234568", "0"),
        cells(render(Column.numbers("value", Math.PI, Double.NaN, 1234567.8, 0))));
  }

  @Test
  void roundingKeepsATinySpreadVisible() {
    assertEquals(
        List.of("2.500001", "2.500003"), cells(render(Column.numbers("x", 2.500001, 2.500003))));
    assertEquals(
        List.of("2.50000123", "0.000001"),
        cells(render(Column.numbers("mean", 2.5000012345), Column.numbers("sd", 1e-6))));
  }

  @Test
  void onlyTheTermsThatOccurAreExplained() {
    String page = render(Column.numbers("residual", 1));
    assertEquals(List.of("<dt>Residual"), matches("<dt>[^<]*", page));
  }

  @Test
  void aTableInTheAnswerIsShownWhole() {
    Table none = Table.of("result", List.of(Column.numbers("x")));
    assertEquals(
        120, cells(render("| x | y |\n" + "| 1 | 2 |\n".repeat(60), none, Map.of())).size());
    assertTrue(render("| t |\n| <1 |", none, Map.of()).contains("<li>t</li><li>&lt;1</li>"));
  }

  @Test
  void anEmptyTableSaysSo() {
    assertTrue(render(Column.numbers("x")).contains("This table has no rows."));
  }
}
