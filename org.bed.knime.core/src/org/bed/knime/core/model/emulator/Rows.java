package org.bed.knime.core.model.emulator;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Vectors;

/**
 * Reads a job's design rows as an emulator's own, whose variables and words may be in another
 * order.
 */
final class Rows {
  private final List<Coordinate> variables;
  private final int inputs;
  private final Variables written;
  private final int[] columns;
  private final Sites sites;
  private final String table;

  Rows(Emulator emulator, Variables written, Sites sites, String table) {
    this.variables = emulator.variables();
    this.inputs = emulator.inputs().size() - emulator.parameters();
    this.written = written;
    this.columns =
        variables.stream().mapToInt(each -> Names.indexOf(written, each.name())).toArray();
    this.sites = sites;
    this.table = table;
  }

  /** The emulator's number for the variable in a column of the job's rows. */
  int variable(int column) {
    return Vectors.indices(columns.length, at -> columns[at] == column)[0];
  }

  /** The variables that are among the emulator's inputs. */
  double[] input(double[] row) {
    return IntStream.range(0, inputs).mapToDouble(at -> value(at, row[columns[at]])).toArray();
  }

  /** The other variables, which must name a place that the emulator can speak of. */
  double[] place(double[] row) {
    int[] others = IntStream.range(inputs, variables.size()).toArray();
    double[] place = Arrays.stream(others).mapToDouble(at -> value(at, row[columns[at]])).toArray();
    if (!sites.knows(place)) {
      List<String> words =
          Arrays.stream(others)
              .filter(at -> !variables.get(at).words().isEmpty())
              .mapToObj(
                  at ->
                      written.get(columns[at])
                          + " = "
                          + written.coding(columns[at]).text(row[columns[at]]))
              .toList();
      throw new BadInputException(
          table,
          "the emulator's runs have no reading with "
              + Names.list(words)
              + ". List the permitted combinations as sites, or add this one to the runs.");
    }
    return place;
  }

  private double value(int variable, double value) {
    List<String> words = variables.get(variable).words();
    if (words.isEmpty()) {
      return value;
    }
    String word = written.coding(columns[variable]).text(value);
    int index = Names.indexOf(words, word);
    if (index < 0) {
      throw new BadInputException(
          table,
          "the emulator's runs have no "
              + written.get(columns[variable])
              + " "
              + Names.quote(word)
              + ". "
              + Names.suggest(word, words));
    }
    return index;
  }
}
