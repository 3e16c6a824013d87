package org.bed.knime.cli.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvRoundTripTest {
  private static final List<String> PIECES =
      List.of(
          ",",
          ",",
          ";",
          "\t",
          "\n",
          "\n",
          "\r",
          "\"",
          "'",
          " ",
          "\u00a0",
          "=",
          "-",
          "+",
          "@",
          ".",
          "0",
          "1",
          "234",
          "e",
          "x",
          "é",
          "NA",
          "sep=",
          "setting,value\n",
          "#");

  private final Csv csv = new Csv();

  @Test
  void everyDoubleReadsBackExactly() {
    Random random = new Random(1);
    double[] anyBits =
        random
            .longs(20_000)
            .mapToDouble(Double::longBitsToDouble)
            .map(value -> Double.isNaN(value) ? Double.NaN : value)
            .toArray();
    double[] usual =
        random
            .doubles(anyBits.length)
            .map(u -> (u - 0.5) * Math.pow(10, random.nextInt(24) - 6))
            .toArray();
    double[] edges = {Double.MIN_VALUE, Double.MAX_VALUE, Double.NEGATIVE_INFINITY, 1e15, 2e23, 0};
    System.arraycopy(edges, 0, usual, 0, edges.length);

    Table read =
        csv.read(
            Csv.write(
                Table.of(
                    "table", List.of(Column.numbers("a", anyBits), Column.numbers("b", usual)))));

    assertArrayEquals(anyBits, values(read.require("a")));
    assertArrayEquals(usual, values(read.require("b")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "007,12",
        "1.10,1.2",
        "1.10,1.1",
        "1.10,1.100",
        "+4930123,5",
        "12E3,5",
        "NA,DE",
        "NA,1",
        "TRUE,false",
        "12345678901234567890,12345678901234567891",
        "1e999,1",
        "2026-01-02,1/2"
      })
  void aColumnThatPassesThroughKeepsItsSpelling(String cells) {
    String[] pair = cells.split(",");
    Table table = csv.read("x,id\n1," + pair[0] + "\n2," + pair[1] + "\n");

    assertEquals(
        "x,id\n2," + pair[1] + "\n1," + pair[0] + "\n", Csv.write(table.select(new int[] {1, 0})));
  }

  @Test
  void commasInNotesAreNotTurnedIntoPoints() {
    String file = "x,plots\n0.5,\"1,2\"\n1.5,\"3,4\"\n";

    assertEquals(file, Csv.write(csv.read(file)));
    assertEquals(
        "x,plots\n0.5,\"1,2\"\n1.5,all\n", Csv.write(csv.read("x;plots\n0,5;1,2\n1,5;all")));
  }

  @Test
  void textThatASpreadsheetWouldRunIsGuarded() {
    List<String> texts = List.of("=1+1", "-x^2", "@a", "+b", "\t=c", "'=d", "'plain", "-5");
    Table table = Table.of("table", List.of(Column.texts("=name", texts)));

    String file = Csv.write(table);

    assertEquals("'=name\n'=1+1\n'-x^2\n'@a\n'+b\n\"'\t=c\"\n''=d\n'plain\n-5\n", file);
    assertEquals(Csv.cells(table), Csv.cells(csv.read(file)));
  }

  @Test
  void anyTextReadsBackUnchanged() {
    Random random = new Random(2);
    for (int trial = 0; trial < 1_000; trial++) {
      List<String> texts = new ArrayList<>(List.of("word"));
      IntStream.range(0, 3).forEach(row -> texts.add(jumble(random, 6)));
      Table table =
          Table.of(
              "table", List.of(Column.numbers("x", 0.5, 1, 2, 3), Column.texts("note", texts)));

      String file = Csv.write(table);

      assertEquals(file, Csv.write(csv.read(file)));
    }
  }

  @Test
  void anyFileGivesATableOrAClearError() {
    Random random = new Random(3);
    int tables = 0;
    int trials = 8_000;
    for (int trial = 0; trial < trials; trial++) {
      byte[] file = ((trial % 2 == 0 ? "x,y\n" : "") + jumble(random, 30)).getBytes(UTF_8);
      if (trial % 5 == 0 && file.length > 0) {
        file[random.nextInt(file.length)] = (byte) random.nextInt(256);
      }
      try {
        Csv.write(csv.read(file));
        tables++;
      } catch (BadInputException refused) {
        assertTrue(
            refused.getMessage().matches("file\\.csv(, line \\d+)?: (?s:.+)\\."),
            refused::getMessage);
      } catch (RuntimeException crash) {
        throw new AssertionError(new String(file, UTF_8), crash);
      }
    }
    assertTrue(tables > trials / 10 && tables < trials * 9 / 10, "Both outcomes occur: " + tables);
  }

  private static String jumble(Random random, int mostPieces) {
    StringBuilder text = new StringBuilder();
    random
        .ints(random.nextInt(mostPieces + 1), 0, PIECES.size())
        .forEach(piece -> text.append(PIECES.get(piece)));
    return text.toString();
  }

  private static double[] values(Column column) {
    return IntStream.range(0, column.size()).mapToDouble(column::number).toArray();
  }
}
