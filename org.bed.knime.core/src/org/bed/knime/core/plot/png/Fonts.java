package org.bed.knime.core.plot.png;

import java.awt.AWTError;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.Optional;

/**
 * Whether this machine can draw text, which bare servers and containers often cannot. A result must
 * not be lost for want of its picture, so each figure then becomes a notice that needs no font.
 */
public final class Fonts {
  private static final String ADVICE =
      "No PNG pictures could be drawn, because Java cannot draw text on this machine. The tables"
          + " and the report are complete."
          + " Install fontconfig and a font (on Debian or Ubuntu: apt install fontconfig"
          + " fonts-dejavu-core libharfbuzz0b). If they are there, unset DISPLAY.";

  private static final String NOTICE =
      """
      #   #  ##     ###  ###  ### ##### #  # ###  ####
      ##  # #  #    #  #  #  #      #   #  # #  # #
      # # # #  #    ###   #  #      #   #  # ###  ###
      #  ## #  #    #     #  #      #   #  # # #  #
      #   #  ##     #    ###  ###   #    ##  #  # ####

      #   #  ##     ####  ##  #   # #####  ###    ####  ##  #  # #   # ###
      ##  # #  #    #    #  # ##  #   #   #       #    #  # #  # ##  # #  #
      # # # #  #    ###  #  # # # #   #    ##     ###  #  # #  # # # # #  #
      #  ## #  #    #    #  # #  ##   #      #    #    #  # #  # #  ## #  #
      #   #  ##     #     ##  #   #   #   ###     #     ##   ##  #   # ###



      ### #   #  ### #####  ##  #    #
       #  ##  # #      #   #  # #    #
       #  # # #  ##    #   #### #    #
       #  #  ##    #   #   #  # #    #
      ### #   # ###    #   #  # #### ####

      ####  ##  #   # #####  ###  ##  #   # #### ###  ###
      #    #  # ##  #   #   #    #  # ##  # #     #  #
      ###  #  # # # #   #   #    #  # # # # ###   #  # ##
      #    #  # #  ##   #   #    #  # #  ## #     #  #  #
      #     ##  #   #   #    ###  ##  #   # #    ###  ###

       ##  #   # ###      ##     ####  ##  #   # #####
      #  # ##  # #  #    #  #    #    #  # ##  #   #
      #### # # # #  #    ####    ###  #  # # # #   #
      #  # #  ## #  #    #  #    #    #  # #  ##   #
      #  # #   # ###     #  #    #     ##  #   #   #
      """;
  private static final int DOT = 6;
  private static final int BORDER = 4;
  private static final boolean WORKING = probe();

  private Fonts() {}

  /** What keeps this machine from drawing, and how to mend it; empty if all is well. */
  public static Optional<String> problem() {
    return WORKING ? Optional.empty() : Optional.of(ADVICE);
  }

  /** A picture that says what is wrong, made without AWT. */
  static byte[] notice() {
    String[] rows = NOTICE.lines().toArray(String[]::new);
    int width = DOT * (Arrays.stream(rows).mapToInt(String::length).max().orElse(0) + 2 * BORDER);
    int[] pixels = new int[width * DOT * (rows.length + 2 * BORDER)];
    for (int pixel = 0; pixel < pixels.length; pixel++) {
      int row = pixel / width / DOT - BORDER;
      int column = pixel % width / DOT - BORDER;
      boolean inked = row >= 0 && row < rows.length && rows[row].startsWith("#", column);
      pixels[pixel] = inked ? 0 : 0xffffff;
    }
    return PngEncoder.encode(pixels, width);
  }

  private static boolean probe() {
    try {
      Graphics2D graphics = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
      int width = graphics.getFontMetrics(Theme.SMALL).stringWidth("0");
      graphics.dispose();
      return width > 0;
    } catch (RuntimeException | LinkageError | InternalError | AWTError unusable) {
      // Which one comes depends on what is absent: the fonts, fontconfig, FreeType or the display.
      return false;
    }
  }
}
