package org.bed.knime.core.plot.png;

import java.awt.Color;
import java.awt.Font;

/** The type and the neutral colours that all figures share. */
final class Theme {
  static final Font TITLE = new Font(Font.SANS_SERIF, Font.PLAIN, 24);
  static final Font LABEL = new Font(Font.SANS_SERIF, Font.PLAIN, 18);
  static final Font SMALL = new Font(Font.SANS_SERIF, Font.PLAIN, 16);

  static final Color TEXT = new Color(0x1b2430);
  static final Color QUIET_TEXT = new Color(0x4d5866);
  static final Color FRAME = new Color(0x9aa3ad);
  static final Color GRID = new Color(0xe9ecef);

  private Theme() {}
}
