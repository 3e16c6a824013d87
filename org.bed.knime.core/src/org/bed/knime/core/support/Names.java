package org.bed.knime.core.support;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Matches the names that users type, regardless of case and surrounding space. */
public final class Names {
  private static final int LISTED = 12;
  private static final int LONGEST_SHOWN = 60;

  private Names() {}

  /** The text without surrounding space, including the no-break space of spreadsheets. */
  public static String trim(String text) {
    return text.replace('\u00a0', ' ').strip();
  }

  /** The form in which two names are compared. An inner space stands for an underscore. */
  public static String key(String name) {
    return trim(name).toLowerCase(Locale.ROOT).replace(' ', '_');
  }

  /** Whether two names are the same. */
  public static boolean same(String first, String second) {
    return key(first).equals(key(second));
  }

  /** The position of a name, or -1. */
  public static int indexOf(List<String> names, String name) {
    String wanted = key(name);
    for (int index = 0; index < names.size(); index++) {
      if (key(names.get(index)).equals(wanted)) {
        return index;
      }
    }
    return -1;
  }

  /** The user's text in quotes, shortened to fit on one line of a message. */
  public static String quote(String text) {
    String shown = text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text;
    return '"' + shown.replaceAll("\\p{Cntrl}", " ") + '"';
  }

  /** A sentence that offers the nearest known name, or lists the known ones if none is near. */
  public static String suggest(String unknown, Collection<String> known) {
    return nearest(unknown, known)
        .map(name -> "Did you mean " + quote(name) + "?")
        .orElse(known.isEmpty() ? "There are none to choose from." : "Known: " + list(known) + ".");
  }

  /** The known name that this one may be a slip for. */
  public static Optional<String> nearest(String unknown, Collection<String> known) {
    String wanted = key(unknown);
    String nearest = "";
    int least = 2 * Math.min(LONGEST_SHOWN, Math.max(1, wanted.length() / 3)) + 1;
    for (String name : known) {
      if (2 * Math.abs(name.length() - wanted.length()) < least
          && wanted.length() <= LONGEST_SHOWN) {
        int distance = editDistance(wanted, key(name));
        if (distance < least && distance < 2 * wanted.length()) {
          least = distance;
          nearest = name;
        }
      }
    }
    return nearest.isEmpty() ? Optional.empty() : Optional.of(nearest);
  }

  /** The first few names, separated by commas. */
  public static String list(Collection<String> names) {
    String first = String.join(", ", names.stream().limit(LISTED).toList());
    return names.size() > LISTED ? first + " and " + (names.size() - LISTED) + " more" : first;
  }

  /** In half edits. Two letters that are swapped cost least, as that is the likeliest slip. */
  private static int editDistance(String first, String second) {
    int[][] costs = new int[first.length() + 1][second.length() + 1];
    for (int i = 0; i <= first.length(); i++) {
      for (int j = 0; j <= second.length(); j++) {
        if (i == 0 || j == 0) {
          costs[i][j] = 2 * (i + j);
          continue;
        }
        int replace = costs[i - 1][j - 1] + (first.charAt(i - 1) == second.charAt(j - 1) ? 0 : 2);
        costs[i][j] = Math.min(replace, Math.min(costs[i - 1][j], costs[i][j - 1]) + 2);
        if (i > 1
            && j > 1
            && first.charAt(i - 1) == second.charAt(j - 2)
            && first.charAt(i - 2) == second.charAt(j - 1)) {
          costs[i][j] = Math.min(costs[i][j], costs[i - 2][j - 2] + 1);
        }
      }
    }
    return costs[first.length()][second.length()];
  }
}
