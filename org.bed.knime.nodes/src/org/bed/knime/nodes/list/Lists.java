package org.bed.knime.nodes.list;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bed.knime.core.step.ModelNames;
import org.bed.knime.core.table.Table;
import org.bed.knime.nodes.field.Upstream;
import org.bed.knime.nodes.table.ModelTag;

/**
 * The priors and limits of a dialog. A list follows the connected model until the user changes it.
 *
 * @param suggested the cells of both lists as they were last suggested, a line for each
 */
public record Lists(List<Prior> priors, List<Limit> limits, String suggested) {
  /** Names that a formula's author most likely means to choose, not to learn. */
  private static final Pattern USUAL_VARIABLE =
      Pattern.compile(
          "(?i)[txyz]|x\\d+|time|days?|hours?|dose|conc(entration)?|substrate|temp(erature)?|ph|pressure|depth|distance");

  /** Lists that nobody has changed. */
  public static Lists untouched(Prior[] priors, Limit[] limits) {
    return new Lists(
        List.of(priors),
        List.of(limits),
        cells(Prior.table(priors)) + "\n" + cells(Limit.table(limits)));
  }

  /** The priors and the limits as tables. */
  public List<Table> tables() {
    return List.of(
        Prior.table(priors.toArray(Prior[]::new)), Limit.table(limits.toArray(Limit[]::new)));
  }

  /** These lists, with the model's suggestions in place of each that is unchanged. */
  public Lists following(Upstream upstream) {
    if (!suggested.contains("\n")) {
      return this;
    }
    if (upstream.model().isEmpty()) {
      return upstream.has("sites") && isUntouched(1)
          ? new Lists(priors, List.of(), suggested.substring(0, suggested.indexOf('\n') + 1))
          : this;
    }
    boolean newPriors = isUntouched(0) && !upstream.has("priors");
    boolean newLimits = isUntouched(1) && !upstream.has("limits");
    Lists own =
        new Lists(
            newPriors || upstream.has("priors") ? List.of() : priors,
            newLimits ? List.of() : limits,
            "");
    Lists wanted = own.suggestions(upstream);
    Lists next =
        new Lists(newPriors ? wanted.priors : priors, newLimits ? wanted.limits : limits, "");
    String[] old = suggested.split("\n", -1);
    return new Lists(
        next.priors,
        next.limits,
        (newPriors ? cells(next.tables().get(0)) : old[0])
            + "\n"
            + (newLimits ? cells(next.tables().get(1)) : old[1]));
  }

  /** Whether these lists hold a suggestion that the others do not. */
  public boolean addTo(Lists others) {
    return IntStream.of(0, 1)
        .anyMatch(
            list ->
                tables().get(list).rowCount() > 0
                    && !cells(tables().get(list)).equals(cells(others.tables().get(list))));
  }

  /** What a dialog opens with: also an entry for each name that a changed list lacks. */
  public Lists completed(Upstream upstream) {
    Lists own = following(upstream);
    if (upstream.model().isEmpty() || upstream.has("priors")) {
      return own;
    }
    Lists wanted = own.suggestions(upstream);
    List<String> needed = upstream.model().orElseThrow().names().needed();
    Predicate<String> lacks = name -> has(needed, name) && !has(upstream.placeColumns(), name);
    return new Lists(
        Stream.concat(
                own.priors.stream(), wanted.priors.stream().filter(row -> lacks.test(row.name())))
            .toList(),
        upstream.has("limits")
            ? own.limits
            : Stream.concat(
                    own.limits.stream(),
                    wanted.limits.stream().filter(row -> lacks.test(row.name())))
                .toList(),
        own.suggested);
  }

  /** Rows for the model's names that these lists do not hold. Unknown ranges are left empty. */
  private Lists suggestions(Upstream upstream) {
    ModelTag model = upstream.model().orElseThrow();
    ModelNames names = model.names();
    List<String> read =
        Stream.concat(names.needed().stream(), names.parameters().stream()).toList();
    Optional<StartingPoint> start =
        StartingPoint.named(model.start())
            .filter(
                point ->
                    new Lists(point.priors(), point.limits(), "")
                        .names()
                        .allMatch(name -> has(read, name)));
    List<Prior> parameters = new ArrayList<>(start.map(StartingPoint::priors).orElse(List.of()));
    List<Limit> variables = new ArrayList<>(start.map(StartingPoint::limits).orElse(List.of()));
    List<String> started = new Lists(parameters, variables, "").names().toList();
    for (String name : names.needed()) {
      if (has(started, name)) {
        continue;
      }
      if (has(names.variables(), name)
          || has(upstream.placeColumns(), name)
          || USUAL_VARIABLE.matcher(name).matches()) {
        variables.add(Limit.of(name, "", ""));
      } else {
        parameters.add(Prior.between(name, Distribution.UNIFORM, "", ""));
      }
    }
    List<String> taken = names().toList();
    parameters.removeIf(row -> has(taken, row.name()));
    variables.removeIf(row -> has(taken, row.name()) || !isChosen(row.name(), variables, upstream));
    parameters.forEach(row -> row.pick(spelling(read, row.name())));
    variables.forEach(row -> row.pick(spelling(read, row.name())));
    return new Lists(parameters, variables, "");
  }

  /**
   * Sites say what is permitted, an estimate chooses nothing, and a campaign's time just passes.
   */
  private static boolean isChosen(String name, List<Limit> variables, Upstream upstream) {
    return switch (upstream.info().command()) {
      case "design", "map" -> !upstream.has("sites");
      case "predict" -> !upstream.has("design");
      case "campaign" -> !name.equals("t") || variables.size() == 1;
      default -> false;
    };
  }

  private Stream<String> names() {
    return Stream.concat(priors.stream().map(Prior::name), limits.stream().map(Limit::name));
  }

  private boolean isUntouched(int list) {
    return cells(tables().get(list)).equals(suggested.split("\n", -1)[list]);
  }

  private static boolean has(List<String> names, String name) {
    return names.stream().anyMatch(name::equalsIgnoreCase);
  }

  private static String spelling(List<String> names, String name) {
    return names.stream().filter(name::equalsIgnoreCase).findFirst().orElse(name);
  }

  private static String cells(Table table) {
    return IntStream.range(0, table.rowCount())
        .mapToObj(
            row ->
                table.columns().stream()
                    .map(column -> column.text(row))
                    .collect(Collectors.joining(",")))
        .collect(Collectors.joining(";"));
  }
}
