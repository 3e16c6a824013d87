package org.bed.knime.cli.csv;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.support.Names;

/**
 * What separates a file's cells, and which of its lines is the header.
 *
 * @param separator the character between cells
 * @param headerLine the header's line, from 1
 * @param names the header's cells, of which some may be empty
 * @param titleLines how many lines of text stand above the header
 * @param fit how well this reading suits the top of the file; more is better
 */
record Layout(char separator, long headerLine, List<String> names, int titleLines, double fit) {
  private static final int SAMPLED_LINES = 60;
  private static final int SAMPLED_CELLS = 200_000;
  private static final int LANDMARK_FIT = 1_000_000;
  private static final Pattern SEPARATOR_LINE =
      Pattern.compile("(?i)\"?sep=([^\"\\r\\n#])\"?[,;\\t ]*+[\\r\\n]");
  private static final Pattern BLANK = Pattern.compile("[\\s,;\"]*+");
  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_.\\[\\]/]*+");
  private static final List<String> MODEL_HEADER = List.of("setting", "value");

  /** Tables whose rows are mostly words, so that only these names tell the header from them. */
  private static final List<List<String>> LANDMARKS =
      List.of(MODEL_HEADER, List.of("parameter", "distribution"), List.of("variable", "lower"));

  /** One line from the top of the file that is not blank. */
  private record Sample(long line, List<String> cells, int filled, int numbers, boolean afterGap) {
    boolean isFilled(int cell) {
      return cell < cells.size() && !cells.get(cell).isEmpty();
    }

    boolean isLandmark() {
      Set<String> keys = Set.copyOf(cells.stream().map(Names::key).toList());
      return LANDMARKS.stream().anyMatch(keys::containsAll);
    }

    /** A line like "Rows, 74" may as well belong to the notes above a table. */
    boolean isSurelyData() {
      return numbers > 0 && !(filled == 2 && numbers == 1 && !new Numeral().scan(cells.get(0)));
    }
  }

  /** The reading that suits the text best. */
  static Layout of(String text, String file) {
    Matcher declared = SEPARATOR_LINE.matcher(text);
    boolean isDeclared = declared.lookingAt();
    Layout best = null;
    BadInputException firstFault = null;
    for (char separator : (isDeclared ? declared.group(1) : ",;\t").toCharArray()) {
      Sampler sampler = new Sampler(isDeclared ? 1 : 0);
      try {
        Line.forEach(text, separator, file, sampler);
      } catch (BadInputException fault) {
        // Quotation marks are often out of place only because this is the wrong separator.
        firstFault = firstFault == null ? fault : firstFault;
      }
      Layout layout = sampler.top.isEmpty() ? null : of(sampler.top, separator);
      if (layout != null && (best == null || layout.fit() > best.fit())) {
        best = layout;
      }
    }
    if (firstFault != null && (best == null || best.fit() < 1)) {
      throw firstFault;
    }
    if (best == null || BLANK.matcher(text).matches()) {
      throw new BadInputException(
          file, "the file is empty. Give it a line of column names and the rows, or remove it.");
    }
    Numeral numeral = new Numeral();
    if (best.names().stream().allMatch(name -> name.isEmpty() || numeral.scan(name))) {
      throw new BadInputException(
          file + ", line " + best.headerLine(),
          "the table starts with numbers. Add a header line that names the columns.");
    }
    return best;
  }

  /** Whether this is a model table, whose values may hold the separator without quotation marks. */
  boolean isModel() {
    return names.stream().map(Names::key).toList().equals(MODEL_HEADER);
  }

  /** Collects the top of a file. */
  private static final class Sampler implements Predicate<Line> {
    private final List<Sample> top = new ArrayList<>();
    private final Numeral numeral = new Numeral();
    private final int skippedLines;
    private boolean gap;
    private int sampledCells;

    Sampler(int skippedLines) {
      this.skippedLines = skippedLines;
    }

    @Override
    public boolean test(Line line) {
      if (line.number() <= skippedLines || line.filledSize() == 0) {
        gap = true;
        return true;
      }
      List<String> cells = new ArrayList<>();
      int filled = 0;
      int numbers = 0;
      for (int cell = 0; cell < line.size(); cell++) {
        cells.add(Names.trim(line.text(cell)));
        filled += line.isEmpty(cell) ? 0 : 1;
        numbers += !line.isEmpty(cell) && line.scan(cell, numeral) ? 1 : 0;
      }
      top.add(new Sample(line.number(), cells, filled, numbers, gap));
      gap = false;
      sampledCells += cells.size();
      return top.size() < SAMPLED_LINES && sampledCells < SAMPLED_CELLS;
    }
  }

  private static Layout of(List<Sample> top, char separator) {
    int position = headerPosition(top);
    Sample header = top.get(position);
    List<Sample> rows = top.subList(position + 1, top.size());
    double even = rows.stream().filter(row -> row.cells().size() == header.cells().size()).count();
    double evenShare = rows.isEmpty() ? 1 : even / rows.size();
    double named = namesOver(header, header) + 0.01 * header.filled();
    return new Layout(
        separator,
        header.line(),
        header.cells().stream().map(FormulaGuard::remove).toList(),
        position,
        (header.isLandmark() ? LANDMARK_FIT : 0) + named * (0.25 + evenShare));
  }

  /** The line without numbers, above the first data, that names the most of the data's columns. */
  private static int headerPosition(List<Sample> top) {
    int data = 0;
    while (data < top.size() - 1 && !top.get(data).isSurelyData()) {
      data++;
    }
    for (int position = 0; position <= data; position++) {
      if (top.get(position).isLandmark()) {
        return position;
      }
    }
    Sample firstRow = top.get(data);
    int best = 0;
    double most = -1;
    for (int position = 0; position < data; position++) {
      Sample line = top.get(position);
      Sample above = top.get(Math.max(0, position - 1));
      boolean amongRows =
          !line.afterGap() && above.numbers() > 0 && above.filled() >= line.filled();
      boolean asWide = line.cells().size() == firstRow.cells().size();
      double score = namesOver(line, firstRow) + (asWide ? 0.5 : 0);
      if (line.numbers() == 0
          && !amongRows
          && (score > most || (score == most && line.afterGap()))) {
        best = position;
        most = score;
      }
    }
    return best;
  }

  /** Counts the cells that look like a column's name and stand above a value of the row. */
  private static int namesOver(Sample line, Sample row) {
    int count = 0;
    for (int cell = 0; cell < line.cells().size(); cell++) {
      if (row.isFilled(cell) && NAME.matcher(line.cells().get(cell)).matches()) {
        count++;
      }
    }
    return count;
  }
}
