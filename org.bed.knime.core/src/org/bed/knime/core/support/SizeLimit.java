package org.bed.knime.core.support;

import java.util.Locale;
import org.bed.knime.core.run.BadInputException;

/** The largest input that is accepted. Each is checked before anything of that size is made. */
public enum SizeLimit {
  FILE_BYTES(512 << 20, "bytes in a file"),
  FILE_ROWS(5_000_000, "rows in a file"),
  FILE_COLUMNS(100_000, "columns in a file"),
  FORMULA_LENGTH(100_000, "characters in a formula"),
  FORMULA_NESTING(200, "levels of nesting in a formula"),
  ODE_STATES(500, "states in the ODEs"),
  ODE_COUPLINGS(100_000, "products in solving for the states of stiff ODEs"),
  SAMPLES(2_000_000, "samples"),
  PARAMETERS(2_000, "parameters or variables"),
  MEASUREMENTS(100_000, "measurements"),
  DESIGN_ROWS(10_000, "planned measurements or sites"),
  PLANNED_READINGS(10_000, "readings in a design"),
  CONDITIONS(1_000_000, "rows of conditions"),
  SHARING_ROWS(3_000, "readings that share one error"),
  MAP_POINTS(40_401, "points on a map"),
  GRID_CELLS(4_000_000, "cells in a grid");

  private static final double USABLE_HEAP = 0.6;

  private final int most;
  private final String unit;

  SizeLimit(int most, String unit) {
    this.most = most;
    this.unit = unit;
  }

  /** The largest accepted size. */
  public int most() {
    return most;
  }

  /** Refuses a size past the limit, with a remedy in a whole sentence. */
  public void check(long size, String place, String remedy) {
    if (size > most) {
      throw new BadInputException(
          place,
          String.format(
              Locale.ROOT, "the limit is %,d %s, but there are %,d. %s", most, unit, size, remedy));
    }
  }

  /** Refuses work whose arrays, of this many numbers in all, could not fit in Java's heap. */
  public static void checkMemory(double numbers, String place, String remedy) {
    double megabyte = 1 << 20;
    double needed = numbers * Double.BYTES / USABLE_HEAP;
    long heap = Runtime.getRuntime().maxMemory();
    if (needed > heap) {
      throw new BadInputException(
          place,
          String.format(
              Locale.ROOT,
              "this needs about %,.0f MB of memory, but Java's limit (-Xmx) is %,.0f MB. %s",
              needed / megabyte,
              heap / megabyte,
              remedy));
    }
  }
}
