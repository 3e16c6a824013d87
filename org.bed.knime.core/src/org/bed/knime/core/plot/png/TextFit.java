package org.bed.knime.core.plot.png;

import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.List;

/** Fits text, which may be the user's and of any length, into the room that there is. */
final class TextFit {
  private static final int LONGEST = 400;

  private TextFit() {}

  /** The text on one line, cut with an ellipsis if it is wider than the room. */
  static String shortened(Graphics2D graphics, Font font, String text, double room) {
    FontMetrics metrics = graphics.getFontMetrics(font);
    StringBuilder line = new StringBuilder();
    for (int index = 0; index < Math.min(text.length(), LONGEST); index++) {
      line.append(Character.isISOControl(text.charAt(index)) ? ' ' : text.charAt(index));
    }
    String shown = line.toString();
    while (line.length() > 0 && metrics.stringWidth(shown) > room) {
      line.setLength(line.offsetByCodePoints(line.length(), -1));
      shown = line + "\u2026";
    }
    return shown;
  }

  /** The text, broken between words into at most the given number of lines. */
  static List<String> wrapped(Graphics2D graphics, Font font, String text, double room, int most) {
    FontMetrics metrics = graphics.getFontMetrics(font);
    List<String> lines = new ArrayList<>();
    String rest = text.replace('\n', ' ').strip();
    while (!rest.isEmpty()) {
      int end = rest.length();
      if (lines.size() < most - 1) {
        int space = rest.lastIndexOf(' ', LONGEST);
        while (space > 0 && (end > LONGEST || metrics.stringWidth(rest.substring(0, end)) > room)) {
          end = space;
          space = rest.lastIndexOf(' ', end - 1);
        }
      }
      lines.add(shortened(graphics, font, rest.substring(0, end), room));
      rest = rest.substring(end).strip();
    }
    return lines;
  }
}
