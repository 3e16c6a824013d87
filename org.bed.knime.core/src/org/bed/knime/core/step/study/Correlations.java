package org.bed.knime.core.step.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bed.knime.core.prior.Copula;
import org.bed.knime.core.prior.Parameter;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/** The column {@code correlation} of the priors, with cells such as {@code ka=0.6, ke=-0.2}. */
final class Correlations {
  static final String COLUMN = "correlation";

  /** A comma before a digit is a decimal comma, as no name starts with a digit. */
  private static final Pattern SEPARATOR = Pattern.compile(";|,(?!\\d)");

  /** One entry of a cell. */
  private record Link(String place, String own, String other, double value) {}

  private Correlations() {}

  /**
   * The copula of the uncertain parameters.
   *
   * @param names all parameters, fixed ones too
   */
  static Copula read(Table table, List<Parameter> uncertain, List<String> names, Monitor monitor) {
    List<String> free = uncertain.stream().map(Parameter::name).toList();
    List<Link> links = new ArrayList<>();
    for (int row = 0; row < table.rowCount(); row++) {
      for (Link link : links(table, row)) {
        check(link, names);
        for (Parameter each : uncertain) {
          if (each.marginal().choice().isPresent() && names(link, each.name())) {
            throw new BadInputException(
                link.place,
                each.name()
                    + " is a choice, which cannot be correlated. Give each level a parameter of its own in the formula instead.");
          }
        }
        if (Names.indexOf(free, link.own) >= 0 && Names.indexOf(free, link.other) >= 0) {
          links.add(link);
        } else {
          monitor.warn(
              link.place
                  + ": the correlation with "
                  + link.other
                  + " is ignored, as one of the two is fixed. Remove it.");
        }
      }
    }
    List<String> linked =
        uncertain.stream()
            .sorted(Comparator.comparing(Parameter::role))
            .map(Parameter::name)
            .filter(name -> links.stream().anyMatch(link -> names(link, name)))
            .toList();
    int[] positions = linked.stream().mapToInt(free::indexOf).toArray();
    double[][] matrix = matrix(links, linked);
    return Copula.of(positions, matrix).orElseThrow(() -> conflict(links, linked, matrix));
  }

  /** The column, if there is one, without the links of parameters given by lower-case name. */
  static Optional<Column> without(Table table, Set<String> fixed) {
    return table
        .find(COLUMN)
        .map(
            column ->
                Column.texts(
                    column.name(),
                    IntStream.range(0, table.rowCount())
                        .mapToObj(
                            row ->
                                links(table, row).stream()
                                    .filter(link -> fixed.stream().noneMatch(is -> names(link, is)))
                                    .map(link -> link.other + "=" + Numbers.exact(link.value))
                                    .collect(Collectors.joining(", ")))
                        .toList()));
  }

  private static boolean names(Link link, String name) {
    return Names.same(link.own, name) || Names.same(link.other, name);
  }

  private static List<Link> links(Table table, int row) {
    String own = Names.trim(table.require(PriorsTable.PARAMETER).text(row));
    String place = table.place(row) + " (" + own + ")";
    String cell = table.find(COLUMN).map(column -> Tables.optionalText(column, row)).orElse("");
    List<Link> links = new ArrayList<>();
    for (String entry : SEPARATOR.split(cell, -1)) {
      String[] sides = entry.split("=", -1);
      double value = sides.length == 2 ? Numbers.parse(sides[1].replace(',', '.')) : Double.NaN;
      if (!Double.isNaN(value)) {
        links.add(new Link(place, own, Names.trim(sides[0]), value));
      } else if (!Names.trim(entry).isEmpty()) {
        throw new BadInputException(
            place,
            "correlation must name other parameters, each with a number, but is "
                + Names.quote(cell)
                + ". Write it like ka=0.6, ke=-0.2.");
      }
    }
    return links;
  }

  private static void check(Link link, List<String> names) {
    if (Names.indexOf(names, link.other) < 0) {
      throw new BadInputException(
          link.place,
          "correlation names "
              + Names.quote(link.other)
              + ", which is not a parameter. "
              + Names.suggest(link.other, names));
    }
    if (Names.same(link.own, link.other)) {
      throw new BadInputException(
          link.place, "correlation names the row's own parameter. Name only the others.");
    }
    if (Math.abs(link.value) >= 1) {
      throw new BadInputException(
          link.place,
          "the correlation with "
              + link.other
              + " must lie between -1 and 1, but is "
              + Numbers.brief(link.value)
              + ". If one decides the other, write that into the model instead.");
    }
  }

  private static double[][] matrix(List<Link> links, List<String> linked) {
    double[][] matrix = Vectors.zeros(linked.size(), linked.size());
    boolean[][] given = new boolean[linked.size()][linked.size()];
    for (Link link : links) {
      int own = Names.indexOf(linked, link.own);
      int other = Names.indexOf(linked, link.other);
      if (given[own][other] && matrix[own][other] != link.value) {
        throw new BadInputException(
            link.place,
            "the correlation with "
                + link.other
                + " is given twice, as "
                + Numbers.brief(matrix[own][other])
                + " and "
                + Numbers.brief(link.value)
                + ". Give it once.");
      }
      given[own][other] = true;
      given[other][own] = true;
      matrix[own][other] = link.value;
      matrix[other][own] = link.value;
      matrix[own][own] = 1;
      matrix[other][other] = 1;
    }
    return matrix;
  }

  /** Names parameters whose correlations clash, none of which could be left out of the clash. */
  private static BadInputException conflict(List<Link> links, List<String> linked, double[][] all) {
    int[] clashing = Vectors.indices(linked.size());
    for (int tried = linked.size() - 1; tried >= 0; tried--) {
      int left = tried;
      int[] rest = Arrays.stream(clashing).filter(index -> index != left).toArray();
      double[][] part =
          Arrays.stream(rest)
              .mapToObj(row -> Vectors.select(all[row], rest))
              .toArray(double[][]::new);
      if (Copula.of(rest, part).isEmpty()) {
        clashing = rest;
      }
    }
    List<String> names = Arrays.stream(clashing).mapToObj(linked::get).toList();
    List<Link> among =
        links.stream()
            .filter(link -> names.stream().filter(name -> names(link, name)).count() == 2)
            .toList();
    return new BadInputException(
        among.get(among.size() - 1).place,
        "the correlations among "
            + Names.list(names)
            + " cannot all hold at once (their matrix is not positive definite). A pair that is not"
            + " listed counts as 0. Give the missing pairs, or bring the others nearer to 0.");
  }
}
