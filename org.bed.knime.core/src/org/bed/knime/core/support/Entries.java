package org.bed.knime.core.support;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import org.bed.knime.core.run.BadInputException;

/** Reads a list that was typed into one cell or one field of a dialog. */
public final class Entries {
  private static final Pattern QUOTED =
      Pattern.compile("(?<![^,;])\\s*+(\"[^\"]*+\"|'[^']*+')\\s*+(?![^,;])");
  private static final Pattern THOUSANDS = Pattern.compile("[-+\u2212]?+[1-9]\\d{0,2}+,\\d{3}");
  private static final Pattern PADDED = Pattern.compile("0\\d++");
  private static final Pattern TIGHT_COMMA = Pattern.compile("\\d,\\d");
  private static final Pattern LOOSE_COMMA = Pattern.compile("\\h,|,\\h++\\S");

  private Entries() {}

  /** The entries. Semicolons separate them if there are any, and else commas, outside quotes. */
  public static List<String> split(String list) {
    List<String> bySemicolons = split(list, ';');
    return (bySemicolons.size() > 1 ? bySemicolons : split(list, ','))
        .stream().filter(entry -> !entry.isEmpty()).toList();
  }

  private static List<String> split(String list, char separator) {
    BitSet quoted = new BitSet();
    QUOTED.matcher(list).results().forEach(entry -> quoted.set(entry.start(), entry.end()));
    List<String> entries = new ArrayList<>();
    int start = 0;
    for (int end = 0; end <= list.length(); end++) {
      if (end == list.length() || (list.charAt(end) == separator && !quoted.get(end))) {
        String entry = Names.trim(list.substring(start, end));
        entries.add(
            QUOTED.matcher(entry).matches() ? entry.substring(1, entry.length() - 1) : entry);
        start = end + 1;
      }
    }
    return entries;
  }

  /**
   * The entries of a list that may hold numbers, which come back with decimal points. A comma is a
   * decimal mark only between semicolons or quotes, and a list that seems to mean otherwise is
   * refused.
   *
   * @param name what messages call the list
   */
  public static List<String> values(String list, String place, String name) {
    List<String> entries = split(list);
    List<String> pointed = entries.stream().map(entry -> entry.replace(',', '.')).toList();
    if (pointed.stream().anyMatch(entry -> Double.isNaN(Numbers.parse(entry)))) {
      return entries;
    }
    if (entries.stream().anyMatch(entry -> THOUSANDS.matcher(entry).matches())
        || (split(list, ';').size() == 1
            && entries.equals(pointed)
            && splitsNumbers(list, entries))) {
      throw new BadInputException(
          place,
          name
              + " is "
              + Names.quote(list)
              + ", in which a comma may separate two numbers or be part of one. Write decimals"
              + " with a point, no thousands separators, and a comma and a space between the"
              + " numbers, as in \"0.5, 1.5, 1000\".");
    }
    return pointed;
  }

  /**
   * Whether commas between digits seem to lie within numbers: other commas are written differently,
   * or the pieces repeat, or one starts with a 0 as in 1,000 and 0,05.
   */
  private static boolean splitsNumbers(String list, List<String> entries) {
    if (!TIGHT_COMMA.matcher(list).find()) {
      return false;
    }
    boolean padded =
        entries.stream().skip(1).anyMatch(entry -> PADDED.matcher(entry).matches())
            && !entries.stream().allMatch(entry -> entry.length() == entries.get(0).length());
    return padded
        || (!list.contains(".")
            && (LOOSE_COMMA.matcher(list).find()
                || entries.stream().distinct().count() < entries.size()));
  }
}
