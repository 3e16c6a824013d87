package org.bed.knime.core.observation.shared;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ModelError;
import org.bed.knime.core.support.Names;

/**
 * What ties the errors of a study's readings together: the shared error, and the model's own. It
 * keeps the layouts of the latest few designs, each of which keeps its latest factor.
 */
public final class SharedError {
  /** The measurements, and a few designs that threads are working on. */
  private static final int KEPT = 6;

  /** Layouts beyond the latest two are dropped once they hold this many pairs, 100 MB in all. */
  private static final double KEPT_PAIRS = 3e6;

  /** A step of this share of a variable's size leaves a central difference good to ten digits. */
  private static final double STEP = 1e-6;

  private final int[] columns;
  private final double[] lengths;
  private final Optional<ModelError> modelError;
  private final int variables;
  private final List<Layout> layouts = new ArrayList<>();
  private final List<Links> links = new ArrayList<>();

  /** Over designs with these variables, among which are all that the error is shared by. */
  public SharedError(SharedBy sharedBy, List<String> variables, Optional<ModelError> modelError) {
    this.columns =
        sharedBy.names().stream().mapToInt(name -> Names.indexOf(variables, name)).toArray();
    this.lengths = sharedBy.lengths();
    this.modelError = modelError;
    this.variables = variables.size();
  }

  /** The layout of some measurements, of which those with a side other than 0 are censored. */
  public synchronized Layout layout(Design design, double[] sides) {
    Layout layout =
        recent(layouts, each -> each.isOf(design, sides), () -> new Layout(this, design, sides));
    while (layouts.size() > 2 && layouts.stream().mapToDouble(Layout::pairs).sum() > KEPT_PAIRS) {
      layouts.remove(layouts.size() - 1);
    }
    return layout;
  }

  /** How planned rows relate to earlier ones and to each other, with slopes by some variables. */
  public Links links(Design earlier, Design planned, int[] slopeVariables) {
    Supplier<Links> maker = () -> new Links(this, earlier, planned, slopeVariables);
    if (modelError.isEmpty()) {
      return maker.get();
    }
    synchronized (links) {
      return recent(links, each -> each.areOf(earlier, planned, slopeVariables), maker);
    }
  }

  private static <T> T recent(List<T> kept, Predicate<T> wanted, Supplier<T> maker) {
    T found = kept.stream().filter(wanted).findFirst().orElseGet(maker);
    kept.remove(found);
    kept.add(0, found);
    kept.subList(Math.min(KEPT, kept.size()), kept.size()).clear();
    return found;
  }

  /** The covariance of two different readings, which have the given places among the sizes. */
  public double covariance(Design design, int first, int second, Sizes sizes) {
    double[] one = design.row(first);
    double[] other = design.row(second);
    return sizes.sharedSd() * sizes.sharedSd() * Math.exp(-distance(one, other) / sizes.scale())
        + sizes.modelErrors()[first] * sizes.modelErrors()[second] * modelCovariance(one, other);
  }

  boolean hasModelError() {
    return modelError.isPresent();
  }

  /** Rows with different keys share nothing. */
  List<Double> key(double[] row) {
    return IntStream.range(0, columns.length)
        .filter(index -> lengths[index] == 0 && modelError.isEmpty())
        .mapToObj(index -> row[columns[index]] + 0.0)
        .toList();
  }

  /** In lengths; infinite for rows that differ in a variable without one. */
  double distance(double[] first, double[] second) {
    double squares = 0;
    for (int index = 0; index < columns.length; index++) {
      double apart = first[columns[index]] - second[columns[index]];
      squares += apart == 0 ? 0 : apart * apart / (lengths[index] * lengths[index]);
    }
    return Math.sqrt(squares);
  }

  /** The derivative of the distance by a variable of the first row; 0 at its kink. */
  double distanceSlope(double[] first, double[] second, int variable) {
    double distance = distance(first, second);
    for (int index = 0; index < columns.length; index++) {
      if (columns[index] == variable && lengths[index] > 0 && distance > 0) {
        return (first[variable] - second[variable]) / (lengths[index] * lengths[index] * distance);
      }
    }
    return 0;
  }

  double modelCovariance(double[] first, double[] second) {
    return modelError.isEmpty()
        ? 0
        : modelError
            .get()
            .covariance(Arrays.copyOf(first, variables), Arrays.copyOf(second, variables));
  }

  /** The derivative of the model's covariance by a variable of the first row. */
  double modelSlope(double[] first, double[] second, int variable) {
    double step = STEP * Math.max(Math.abs(first[variable]), Math.abs(second[variable]));
    if (modelError.isEmpty() || step == 0) {
      return 0;
    }
    double[] moved = first.clone();
    moved[variable] += step;
    double above = modelCovariance(moved, second);
    moved[variable] = first[variable] - step;
    return (above - modelCovariance(moved, second)) / (2 * step);
  }
}
