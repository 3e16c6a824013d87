package org.bed.knime.core.model.plume;

import java.util.List;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;

/**
 * How the rows of a design become receptors.
 *
 * @param variables what each column holds
 * @param classes the words that the values of {@code stability} stand for
 * @param height the sensors' height where there is no column {@code z}
 * @param usualClass from 0 for A, where there is neither {@code stability} nor {@code wind_sd}
 */
public record PlumeColumns(
    List<PlumeVariable> variables, List<String> classes, double height, int usualClass) {
  private static final List<String> LETTERS = List.of("a", "b", "c", "d", "e", "f");

  /** A direction that is uniform round the circle has this sd, in degrees. */
  private static final double WIDEST_SD = 104;

  /** Whether the rows have this column. */
  boolean has(PlumeVariable variable) {
    return variables.contains(variable);
  }

  /** The checked rows. */
  Receptor[] read(Design design) {
    int[] columns = new int[PlumeVariable.values().length];
    for (PlumeVariable variable : PlumeVariable.values()) {
      columns[variable.ordinal()] = variables.indexOf(variable);
    }
    int[] letters = classes.stream().mapToInt(word -> LETTERS.indexOf(Names.key(word))).toArray();
    Receptor[] receptors = new Receptor[design.size()];
    double[] cells = new double[columns.length];
    for (int row = 0; row < receptors.length; row++) {
      for (int cell = 0; cell < cells.length; cell++) {
        cells[cell] = columns[cell] < 0 ? Double.NaN : design.get(row, columns[cell]);
      }
      receptors[row] = receptor(cells, letters, row);
    }
    return receptors;
  }

  private Receptor receptor(double[] cells, int[] letters, int row) {
    double x = cells[PlumeVariable.X.ordinal()];
    double y = cells[PlumeVariable.Y.ordinal()];
    double z = has(PlumeVariable.Z) ? cells[PlumeVariable.Z.ordinal()] : height;
    double speed = cells[PlumeVariable.WIND_SPEED.ordinal()];
    double from = cells[PlumeVariable.WIND_FROM.ordinal()];
    if (!(z >= 0)) {
      throw fault(row, "z must be at least 0", z, "It is the height above the ground.");
    }
    if (!(speed > 0)) {
      throw fault(row, "wind_speed must be above 0", speed, "A calm has no plume: remove the row.");
    }
    if (!(Math.abs(from) <= 720)) {
      throw fault(
          row,
          "wind_from must be a direction in degrees",
          from,
          "If that marks a missing value, remove the row.");
    }
    boolean beam = has(PlumeVariable.X_END);
    return new Receptor(
        x,
        y,
        z,
        beam ? cells[PlumeVariable.X_END.ordinal()] - x : 0,
        beam ? cells[PlumeVariable.Y_END.ordinal()] - y : 0,
        speed,
        Math.sin(Math.toRadians(from)),
        Math.cos(Math.toRadians(from)),
        turbulence(cells, letters, row),
        has(PlumeVariable.T) ? cells[PlumeVariable.T.ordinal()] : 0);
  }

  private Turbulence turbulence(double[] cells, int[] letters, int row) {
    double sd = cells[PlumeVariable.WIND_SD.ordinal()];
    if (has(PlumeVariable.WIND_SD) && !(sd > 0 && sd <= WIDEST_SD)) {
      throw fault(
          row,
          "wind_sd must be above 0 and at most 104",
          sd,
          "It is the sd of the wind's direction, in degrees.");
    }
    if (!has(PlumeVariable.STABILITY)) {
      return has(PlumeVariable.WIND_SD) ? Turbulence.ofWindSd(sd) : Turbulence.ofClass(usualClass);
    }
    double code = cells[PlumeVariable.STABILITY.ordinal()];
    int word = (int) Math.round(code);
    boolean isWord = word >= 0 && word < letters.length;
    if (!isWord || letters[word] < 0) {
      throw new BadInputException(
          place(row),
          "stability must be a letter from A (very unstable) to F (stable), but is "
              + (isWord ? Names.quote(classes.get(word)) : Numbers.brief(code))
              + ". Write the nearest class, or give wind_sd in its place.");
    }
    return has(PlumeVariable.WIND_SD)
        ? Turbulence.ofBoth(sd, letters[word])
        : Turbulence.ofClass(letters[word]);
  }

  private static BadInputException fault(int row, String rule, double value, String remedy) {
    return new BadInputException(
        place(row), rule + ", but is " + Numbers.brief(value) + ". " + remedy);
  }

  private static String place(int row) {
    return "design or measurements, row " + (row + 1);
  }
}
