package org.bed.knime.cli.csv;

import java.util.function.Consumer;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.support.Names;
import org.jspecify.annotations.Nullable;

/**
 * Decides from all of a file's numbers what 1,234 and 1.234 mean in it. Any other number, such as
 * 0,5 or 12.25, has one meaning, and shows which decimal mark the file uses.
 */
final class DecimalMarks {
  private final char separator;
  private boolean points;
  private boolean commas;
  private @Nullable Doubt doubtfulPoint;
  private @Nullable Doubt doubtfulComma;

  private record Doubt(String place, String spelling) {
    String cause() {
      return Names.quote(spelling)
          + " could mean "
          + Numeral.withPoint(spelling)
          + " or "
          + spelling.replace(",", "").replace(".", "");
    }
  }

  DecimalMarks(char separator) {
    this.separator = separator;
  }

  /** Takes note of a cell that was just scanned. */
  void see(Numeral numeral, Line line, int cell) {
    if (!numeral.isDoubtful()) {
      points |= numeral.mark() == '.';
      commas |= numeral.mark() == ',';
    } else if (numeral.mark() == '.' && doubtfulPoint == null) {
      doubtfulPoint = new Doubt(line.place(), line.text(cell));
    } else if (numeral.mark() == ',' && doubtfulComma == null) {
      doubtfulComma = new Doubt(line.place(), line.text(cell));
    }
  }

  /** Whether the file writes decimals with commas, and never with a point. */
  boolean usesCommas() {
    return !points && (commas || (separator == ';' && doubtfulPoint == null));
  }

  /** Reports a number that still has two meanings when the whole file has been seen. */
  void report(Consumer<String> warnings) {
    String remedy = " Use one decimal mark throughout, and no thousands separators.";
    if (doubtfulPoint != null && separator != ',' && usesCommas()) {
      throw new BadInputException(
          doubtfulPoint.place(),
          doubtfulPoint.cause() + ", because other numbers have a decimal comma." + remedy);
    }
    // As text it is no number to any step, so only a step that needs the column has to stop.
    if (doubtfulComma != null && !usesCommas()) {
      warnings.accept(
          doubtfulComma.place()
              + ": "
              + doubtfulComma.cause()
              + " (a decimal comma or a thousands separator), so it is kept as text."
              + remedy);
    }
  }
}
