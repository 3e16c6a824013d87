package org.bed.knime.core.plot;

/** Colours that colour-blind readers can tell apart: Okabe and Ito's palette, and neutrals. */
public enum Ink {
  BLUE(0x0072b2),
  ORANGE(0xe69f00),
  GREEN(0x009e73),
  PINK(0xcc79a7),
  SKY(0x56b4e9),
  RED(0xd55e00),
  YELLOW(0xf0e442),
  BLACK(0x1b2430),
  GREY(0xa3abb4),
  PALE(0xd5d8dc),
  WHITE(0xffffff);

  /** How many series get colours of their own. */
  public static final int SERIES = 8;

  private final int rgb;

  Ink(int rgb) {
    this.rgb = rgb;
  }

  /** The colour of a series, counted from 0. The colours repeat after {@link #SERIES}. */
  public static Ink series(int index) {
    return values()[Math.floorMod(index, SERIES)];
  }

  /** The colour as 0xRRGGBB. */
  public int rgb() {
    return rgb;
  }

  /** The colour that sets a marker of this colour off from any background. */
  public Ink edge() {
    return this == WHITE ? BLACK : WHITE;
  }
}
