package org.bed.knime.core.plot;

/** Colours for amounts. Lightness carries the order, so they work in grey and for any reader. */
public enum Palette {
  /** From dark violet through green to yellow: points along the public-domain viridis map. */
  VIRIDIS(0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725),
  /** From white to dark blue, for densities, where nothing should look like paper. */
  BLUES(0xffffff, 0xc9e0f2, 0x8bbfe2, 0x4a98cb, 0x146aab, 0x0a3a6b),
  /** From blue through white to red, for differences on a span that is centred on zero. */
  DIVERGING(0x0a3a6b, 0x4a98cb, 0xffffff, 0xe58a4e, 0x7a2a00);

  /** Bands show the shape of a surface as contours do, and they make the file small. */
  public static final int BANDS = 33;

  @SuppressWarnings("ImmutableEnumChecker")
  private final int[] bands = new int[BANDS];

  Palette(int... stops) {
    for (int band = 0; band < BANDS; band++) {
      double place = band * (stops.length - 1.0) / (BANDS - 1);
      int stop = Math.min((int) place, stops.length - 2);
      for (int shift = 0; shift < 24; shift += 8) {
        int from = (stops[stop] >> shift) & 0xff;
        int to = (stops[stop + 1] >> shift) & 0xff;
        bands[band] |= (int) Math.round(from + (place - stop) * (to - from)) << shift;
      }
    }
  }

  /** The colour at a share of the way along; beyond an end, that end's colour. */
  public int rgb(double share) {
    return bands[Math.max(0, Math.min(BANDS - 1, (int) (share * BANDS)))];
  }
}
