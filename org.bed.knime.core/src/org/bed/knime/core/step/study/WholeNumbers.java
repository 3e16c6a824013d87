package org.bed.knime.core.step.study;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.SizeLimit;

/** Lists of rows or counts as people write them, such as {@code 1-3, 5}. */
public final class WholeNumbers {
  private static final Pattern RUN =
      Pattern.compile("(\\d{1,9})(?:\\.0*+)?(?:\\s*+[-:\u2013]\\s*+(\\d{1,9}))?");

  private WholeNumbers() {}

  /**
   * The numbers in ascending order, each from 1 to the most rows of a design.
   *
   * @param name what messages call the text
   */
  public static List<Integer> parse(String text, String place, String name) {
    Set<Integer> numbers = new TreeSet<>();
    for (String entry : Codings.levels(text)) {
      Matcher run = RUN.matcher(entry);
      int first = run.matches() ? Integer.parseInt(run.group(1)) : 0;
      int last = first > 0 && run.group(2) != null ? Integer.parseInt(run.group(2)) : first;
      if (first < 1 || last < first) {
        throw new BadInputException(
            place,
            name
                + " must be whole numbers from 1, but holds "
                + Names.quote(entry)
                + ". Write it like 2, or 1-3, or \"1, 4\".");
      }
      SizeLimit.DESIGN_ROWS.check(last, place, "Check " + name + ".");
      IntStream.rangeClosed(first, last).forEach(numbers::add);
    }
    return List.copyOf(numbers);
  }
}
