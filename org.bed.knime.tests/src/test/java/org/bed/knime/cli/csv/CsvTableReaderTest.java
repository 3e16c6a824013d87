package org.bed.knime.cli.csv;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.table.ColumnType;
import org.bed.knime.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the tables below, ~ ends a line, and the expected cells are joined by &amp;. */
class CsvTableReaderTest {
  private final Csv csv = new Csv();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          x;y~0,5;1,234                         | x&y~0.5&1.234
          x;y~2;1,234                           | x&y~2&1.234
          x;y~2;1.234                           | x&y~2&1.234
          x;y~0.5;0,25                          | x&y~0.5&0.25
          x;y~\u22121,5E-3;,5                   | x&y~-0.0015&0.5
          x,y~"0,5","1,234"                     | x&y~0.5&1.234
          x,note~1.234,"1,2"                    | x&note~1.234&1.2
          t~0,5~1~1,234                         | t~0.5~1~1.234
          sep=:~x:y~1:2                         | x&y~1&2
          x,y,z~1~1,2                           | x&y&z~1&&~1&2&
          x,y~0.5,2,,                           | x&y~0.5&2
          ,x,,y,~,1,,2,                         | x&y~1&2
          "",x~"a",1                            | column 1&x~a&1
          x,y~1,NA~nan,#N/A~-inf,2              | x&y~1&~&~-Infinity&2
          x,y                                   | x&y
          x,y,2026~1,2,3                        | x&y&2026~1&2&3
          site name,x~A,1~B,unknown~C,2         | site name&x~A&1~B&unknown~C&2
          x,y~m,m~1,2                           | x&y~m&m~1&2
          x,size~1,5" pipe                      | x&size~1&5" pipe
          setting,value~formula,max(a, 0,5)*x   | setting&value~formula&max(a, 0,5)*x
          setting;value~formula;a = 1; a*x;;    | setting&value~formula&a = 1; a*x
          setting,value~kind,pde~noise_sd,0,05  | setting&value~kind&pde~noise_sd&0.05
          setting;value~f;min(0,5)~noise_sd;0,5 | setting&value~f&min(0,5)~noise_sd&0.5
          x,name~1,Zoe\u0308                    | x&name~1&Zo\u00eb
          """)
  void readsWithoutAWarning(String file, String expected) {
    assertEquals(expected, joined(csv.read(file.replace('~', '\n'))));
    assertEquals(List.of(), csv.warnings);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Field trial~x,y~1,2                       | x&y~1&2       | 2
          Trial,~,~x,y~1,2                          | x&y~1&2       | 3
          Field, trial, two~x,y~1,2                 | x&y~1&2       | 2
          Field, trial, two~x;y~1,5;2               | x&y~1.5&2     | 2
          Exported,today~Rows,1~~x,y~1,2            | x&y~1&2       | 4
          Position,,Result~x,y,value~1,2,3          | x&y&value~1&2&3 | 2
          Sampling times~t~1                        | t~1           | 2
          Times~~t~1                                | t~1           | 3
          Times, first try~t~0,5                    | t~0.5         | 2
          Model,first~setting,value~kind,pde        | setting&value~kind&pde | 2
          """)
  void skipsATitleAndSaysSo(String file, String expected, int headerLine) {
    assertEquals(expected, joined(csv.read(file.replace('~', '\n'))));
    assertWarned("line " + headerLine + " was taken as the header");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ~,,~                       | the file is empty
          1,2~3,4                    | line 1: the table starts with numbers
          x,y~1,2~0,5,1,5            | line 3: there are 4 cells, but the header on line 1 has 2
          name,mean,sd,max~a,0,5,1,  | line 2: there are 5 cells
          x;y~0,5;1.234              | line 2: "1.234" could mean 1.234 or 1234
          x,note~1,"open~2,b~3,c     | line 2: a quotation mark is opened but never closed
          x,note~1,a~2,"b" c         | line 3: a quotation mark is out of place
          """)
  void namesTheLineAndTheCause(String file, String phrase) {
    assertRefused(file.replace('~', '\n').getBytes(UTF_8), phrase);
  }

  @Test
  void aCommaThatMaySeparateThousandsIsNoNumber() {
    Table table = csv.read("x\tpeople\n0.5\t1,234\n");

    assertWarned("line 2: \"1,234\" could mean 1.234 or 1234");
    assertArrayEquals(new double[] {0.5}, table.numbers("x"));
    assertThrows(BadInputException.class, () -> table.numbers("people"));
  }

  @Test
  void numbersStayNumbersHoweverTheyAreSpelled() {
    Table table = csv.read("a,b,c,d\n0.50,+1,1e3,1.000000000000000000e+00\n,2.,NA,-.5\n");

    assertTrue(table.specs().stream().allMatch(spec -> spec.type() == ColumnType.NUMBER));
    assertEquals("a&b&c&d~0.5&1&1000&1~&2&&-0.5", joined(table));
  }

  @Test
  void aGuessedCodePageIsReportedAndANamedOneIsUsed() {
    byte[] bytes = "x,place\n1,a\n2,東京\n".getBytes(Charset.forName("Shift_JIS"));

    assertArrayEquals(new double[] {1, 2}, csv.read(bytes).numbers("x"));
    assertWarned("line 3: the text is not UTF-8");
    CsvTableReader reader = new CsvTableReader(Charset.forName("Shift_JIS"), csv.warnings::add);
    assertEquals("x&place~1&a~2&東京", joined(reader.read(bytes, "file.csv", "table")));
    assertEquals("x~東京", joined(reader.read("x\n東京".getBytes(UTF_8), "file.csv", "table")));
    assertEquals(1, csv.warnings.size());
  }

  @Test
  void refusesWhatIsNotText() {
    byte[] unicode = "\ufeffx\n1\n2".getBytes(UTF_16LE);

    assertRefused(new byte[] {'P', 'K', 3, 4, 20, 0}, "spreadsheet workbook");
    assertRefused("x,y\n1,2\0\n".getBytes(UTF_8), "line 2: there is a NUL");
    assertRefused(Arrays.copyOf(unicode, unicode.length - 1), "line 3: the text is not valid");
  }

  private void assertRefused(byte[] file, String phrase) {
    String message = assertThrows(BadInputException.class, () -> csv.read(file)).getMessage();
    assertTrue(message.startsWith("file.csv") && message.contains(phrase), message);
  }

  private void assertWarned(String phrase) {
    assertEquals(1, csv.warnings.size(), csv.warnings::toString);
    assertTrue(csv.warnings.get(0).contains(phrase), csv.warnings::toString);
  }

  private static String joined(Table table) {
    return Csv.cells(table).stream()
        .map(row -> String.join("&", row))
        .collect(Collectors.joining("~"));
  }
}
