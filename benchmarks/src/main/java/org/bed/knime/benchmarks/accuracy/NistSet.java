package org.bed.knime.benchmarks.accuracy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bed.knime.benchmarks.StudyFolder;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/**
 * One of NIST's nonlinear regression data sets as a study. The noise is the certified residual sd.
 * Each prior is uniform, from half the smallest to twice the largest of the two starting values and
 * the certified one.
 *
 * @param study the model, the priors and the measurements
 * @param values each parameter's certified value
 * @param sds its certified sd, which comes from linearising
 */
public record NistSet(StudyFolder study, double[] values, double[] sds) {
  private static final Pattern MODEL = Pattern.compile("(?s)(log\\[)?y]?\\s*=(.*?)\\+\\s+e\\s");
  private static final Pattern PARAMETER =
      Pattern.compile("(?m)^\\s*(b\\d)\\s*=\\s*(\\S+) +(\\S+) +(\\S+) +(\\S+)\\s*$");
  private static final Pattern NOISE = Pattern.compile("Residual Standard Deviation:\\s*(\\S+)");

  /** Reads a {@code .dat} file as NIST publishes it. */
  public static NistSet read(Path file) throws IOException {
    String text = Files.readString(file);
    Matcher model = find(MODEL, text.substring(text.indexOf("Model:")));
    String formula =
        model
            .group(2)
            .replaceAll("\\s", "")
            .replace('[', '(')
            .replace(']', ')')
            .replace("**", "^")
            .replace("arctan", "atan");
    List<String> names = PARAMETER.matcher(text).results().map(found -> found.group(1)).toList();
    double[][] numbers =
        PARAMETER
            .matcher(text)
            .results()
            .map(
                found ->
                    IntStream.range(2, 6)
                        .mapToDouble(group -> Double.parseDouble(found.group(group)))
                        .toArray())
            .toArray(double[][]::new);
    Map<String, Table> tables =
        Map.of(
            "model",
            Table.of(
                "model",
                List.of(
                    Column.texts("setting", List.of("kind", "formula", "noise_sd")),
                    Column.texts(
                        "value", List.of("formula", formula, find(NOISE, text).group(1))))),
            "priors",
            priors(names, numbers),
            "measurements",
            measurements(text.substring(text.lastIndexOf("Data:")), model.group(1) != null));
    return new NistSet(
        new StudyFolder(tables), Vectors.column(numbers, 2), Vectors.column(numbers, 3));
  }

  private static Table priors(List<String> names, double[][] numbers) {
    double[] lower = Vectors.filled(names.size(), Double.POSITIVE_INFINITY);
    double[] upper = Vectors.filled(names.size(), Double.NEGATIVE_INFINITY);
    for (int row = 0; row < lower.length; row++) {
      for (double value : Arrays.copyOf(numbers[row], 3)) {
        lower[row] = Math.min(lower[row], Math.min(value / 2, value * 2));
        upper[row] = Math.max(upper[row], Math.max(value / 2, value * 2));
      }
    }
    return Table.of(
        "priors",
        List.of(
            Column.texts("parameter", names),
            Column.texts("distribution", Collections.nCopies(names.size(), "uniform")),
            Column.numbers("lower", lower),
            Column.numbers("upper", upper)));
  }

  private static Table measurements(String text, boolean logarithmic) {
    List<String[]> lines =
        text.substring("Data:".length())
            .lines()
            .filter(line -> !line.isBlank())
            .map(line -> line.trim().split("\\s+"))
            .toList();
    List<Column> columns = new ArrayList<>();
    for (String name : lines.get(0)) {
      int index = columns.size();
      DoubleStream cells =
          lines.stream().skip(1).mapToDouble(line -> Double.parseDouble(line[index]));
      columns.add(
          index > 0
              ? Column.numbers(name, cells.toArray())
              : Column.numbers(
                  "value", cells.map(value -> logarithmic ? Math.log(value) : value).toArray()));
    }
    return Table.of("measurements", columns);
  }

  private static Matcher find(Pattern pattern, String text) {
    Matcher matcher = pattern.matcher(text);
    if (!matcher.find()) {
      throw new IllegalArgumentException(
          "This is not one of NIST's files: nothing matches " + pattern);
    }
    return matcher;
  }
}
