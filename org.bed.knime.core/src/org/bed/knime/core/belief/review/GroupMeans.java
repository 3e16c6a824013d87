package org.bed.knime.core.belief.review;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bed.knime.core.observation.Provenance;
import org.bed.knime.core.observation.Provenance.Covariate;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.Vectors;

/**
 * Tests whether the residuals' means differ by a column. The numbers that the model reads are left
 * to {@link Pattern}, since the fit has already taken their simple trends out.
 */
record GroupMeans(Scores scores) {
  /** So many stretches of a column's range show a bend. */
  private static final int STRETCHES = 6;

  /** Every test that applies. */
  List<Finding> findings() {
    List<Finding> found = new ArrayList<>();
    for (Covariate column : scores.columns()) {
      boolean words = !column.coding().words().isEmpty();
      List<int[]> groups = scores.groups(column);
      int[] rows = scores.known(column);
      if ((words || !scores.isVariable(column)) && 3 * groups.size() <= 2 * rows.length) {
        between(column, groups, true).ifPresent(found::add);
      }
      if (!words && !scores.isVariable(column) && groups.size() > 2) {
        trend(column, rows).ifPresent(found::add);
        if (groups.size() > 2 * STRETCHES) {
          between(column, stretches(column, rows), false).ifPresent(found::add);
        }
      }
    }
    return found;
  }

  private static List<int[]> stretches(Covariate column, int[] rows) {
    int[] sorted = Vectors.select(rows, Vectors.descending(Vectors.select(column.values(), rows)));
    return Arrays.stream(Vectors.indices(STRETCHES))
        .mapToObj(
            part ->
                Arrays.copyOfRange(
                    sorted, part * rows.length / STRETCHES, (part + 1) * rows.length / STRETCHES))
        .toList();
  }

  /** A one-way analysis of variance. */
  private Optional<Finding> between(Covariate column, List<int[]> groups, boolean byValue) {
    if (groups.size() < 2) {
      return Optional.empty();
    }
    int[] rows = scores.known(column);
    double[] centred = centred(scores.values(), rows);
    double mean = Vectors.mean(Vectors.select(scores.values(), rows));
    double[] means =
        groups.stream()
            .mapToDouble(group -> Vectors.mean(Vectors.select(scores.values(), group)) - mean)
            .toArray();
    double explained = 0;
    double squaredSizes = 0;
    for (int group = 0; group < means.length; group++) {
      explained += groups.get(group).length * means[group] * means[group];
      squaredSizes += Math.pow(groups.get(group).length, 2);
    }
    double total = Vectors.dot(centred, centred);
    double rest = Math.max(0, total - explained);
    int numbers = groups.size() - 1;
    int left = rows.length - groups.size();
    double unit = scores.typicalSd(rows);
    double sd =
        unit
            * Math.sqrt(
                Math.max(0, explained - numbers * rest / left)
                    / (rows.length - squaredSizes / rows.length));
    int[] order = Vectors.descending(means);
    int top = order[0];
    int bottom = order[numbers];
    String message =
        "The residuals differ by "
            + column.name()
            + (scores.isVariable(column) ? "" : ", which the model does not read")
            + ": readings "
            + (byValue ? "of " : "near ")
            + middle(column, groups.get(top))
            + " lie "
            + Numbers.brief(unit * (means[top] - means[bottom]), 2)
            + " higher against the model than those "
            + (byValue ? "of " : "near ")
            + middle(column, groups.get(bottom))
            + ", so the intervals are likely to be too narrow. "
            + (byValue ? sharing(column, sd) : "Add it to the model.");
    return Optional.of(
        new Finding(
            column.name(),
            scores.chance(explained, numbers, rest, left),
            Finding.gain(explained / total, rows.length, numbers),
            message));
  }

  private static String middle(Covariate column, int[] rows) {
    String text = column.coding().text(column.values()[rows[rows.length / 2]]);
    return column.coding().isCategory() ? Names.quote(text) : text;
  }

  private String sharing(Covariate column, double sd) {
    if (column.name().equals(Provenance.REPLICATE)) {
      return "Check that the columns are replicates, and list only those as measured.";
    }
    if (scores.noise().family().counts()) {
      return "Give each its own parameter in the model.";
    }
    String remedy = "Give each its own parameter in the model, or ";
    if (scores.simulator().observation().hasSharedSd()) {
      return remedy + "let shared_by include " + column.name() + " and list shared_sd in priors.";
    }
    return remedy
        + NoiseReview.sharing(scores, column.name(), sd)
        + " List shared_sd in priors to have it fitted.";
  }

  /** A straight line through the residuals. */
  private Optional<Finding> trend(Covariate column, int[] rows) {
    double[] along = centred(column.values(), rows);
    double[] centred = centred(scores.values(), rows);
    double slope = Vectors.dot(along, centred) / Vectors.dot(along, along);
    double explained = slope * Vectors.dot(along, centred);
    double total = Vectors.dot(centred, centred);
    double[] ends = Arrays.stream(Vectors.select(column.values(), rows)).sorted().toArray();
    String message =
        "The residuals "
            + (slope > 0 ? "rise" : "fall")
            + " with "
            + column.name()
            + ", which the model does not read: by "
            + Numbers.brief(
                Math.abs(slope) * (ends[rows.length - 1] - ends[0]) * scores.typicalSd(rows), 2)
            + " from "
            + column.coding().text(ends[0])
            + " to "
            + column.coding().text(ends[rows.length - 1])
            + ". The belief may be biased. Add it to the model, or remove the column if it was"
            + " computed from the readings.";
    return Optional.of(
            new Finding(
                column.name(),
                scores.chance(explained, 1, Math.max(0, total - explained), rows.length - 2),
                Finding.gain(explained / total, rows.length, 1),
                message))
        .filter(finding -> Double.isFinite(slope));
  }

  private static double[] centred(double[] values, int[] rows) {
    double[] own = Vectors.select(values, rows);
    double mean = Vectors.mean(own);
    return Arrays.stream(own).map(value -> value - mean).toArray();
  }
}
