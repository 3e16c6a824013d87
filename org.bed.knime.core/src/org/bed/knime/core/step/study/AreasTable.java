package org.bed.knime.core.step.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.bed.knime.core.design.space.AreaRules;
import org.bed.knime.core.design.space.Limit;
import org.bed.knime.core.design.space.Limits;
import org.bed.knime.core.design.space.Rule;
import org.bed.knime.core.geometry.Ground;
import org.bed.knime.core.geometry.SiteArea;
import org.bed.knime.core.geometry.Window;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Table;

/** Reads the table {@code areas}, and makes it a rule of the limits. */
public final class AreasTable {
  public static final Port PORT =
      Port.of(
              "areas",
              "Where sensors may stand: the columns name, role (permitted, barred, along or landmark), and either x and y with a row for each corner, or wkt.")
          .asOptional();

  private static final String NAME = "name";
  private static final String ROLE = "role";
  private static final String WKT = "wkt";

  private AreasTable() {}

  /** The areas, if there are any. A row with an empty name continues the area above it. */
  public static List<SiteArea> read(Inputs inputs) {
    return inputs.find(PORT).map(AreasTable::read).orElse(List.of());
  }

  /** Whether the rows of a design are places, with numbers in x and y. */
  public static boolean hasPlaces(Variables variables) {
    return List.of("x", "y").stream()
        .allMatch(
            name ->
                Names.indexOf(variables, name) >= 0
                    && !variables.isOpen(name)
                    && variables.coding(name).words().isEmpty());
  }

  /** The limits, with a rule for the areas if there are any. */
  static Limits added(Limits limits, Inputs inputs, Variables variables, Monitor monitor) {
    if (inputs.find(PORT).isEmpty()) {
      if (inputs.given(PORT).isPresent()) {
        monitor.warn(
            "The table areas has no rows, so it bars no place. Fill it in, or leave it out.");
      }
      return limits;
    }
    Ground ground = new Ground(read(inputs));
    IgnoredColumns.warnOfUnknown(inputs.get(PORT), List.of(NAME, ROLE, "x", "y", WKT), monitor);
    if (!hasPlaces(variables)) {
      throw new BadInputException(
          PORT.name(),
          "areas need the design variables x and y, with numbers, but the model reads "
              + (variables.isEmpty() ? "none" : Names.list(variables))
              + ". Call the coordinates x and y, keep them out of conditions, or leave out the areas.");
    }
    if (ground.areas().isEmpty()) {
      return limits;
    }
    Rule.Areas sensor = rule(ground, variables, "x", "y");
    requireRoom(ground, window(limits, sensor), inputs.get(PORT));
    Rule.Areas end = rule(ground, variables, "x_end", "y_end");
    // The far end of a beam is held to the areas if the search may move it.
    boolean endMoves =
        end.x() >= 0
            && end.y() >= 0
            && limits.stream().anyMatch(it -> it.variable() == end.x() || it.variable() == end.y());
    return AreaRules.with(limits, endMoves ? List.of(sensor, end) : List.of(sensor));
  }

  /** Warns if the areas forbid one of a design's first rows, which a job keeps as they are. */
  public static void warnOfBroken(Design kept, Limits limits, Monitor monitor) {
    List<Rule.Areas> rules = limits.rules(Rule.Areas.class);
    for (int row = 0; row < kept.size(); row++) {
      double[] place = kept.row(row);
      if (!rules.stream().allMatch(rule -> rule.isKept(place))) {
        monitor.warn(
            "design, row "
                + (row + 1)
                + ": the areas permit no sensor there, but it is counted all the same. Move it, or remove the row.");
        return;
      }
    }
  }

  private static Rule.Areas rule(Ground ground, Variables variables, String x, String y) {
    return new Rule.Areas(ground, Names.indexOf(variables, x), Names.indexOf(variables, y));
  }

  private static Window window(Limits limits, Rule.Areas rule) {
    Optional<Limit> x = limits.stream().filter(it -> it.variable() == rule.x()).findFirst();
    Optional<Limit> y = limits.stream().filter(it -> it.variable() == rule.y()).findFirst();
    return new Window(
        x.map(Limit::lower).orElse(Window.ALL.left()),
        x.map(Limit::upper).orElse(Window.ALL.right()),
        y.map(Limit::lower).orElse(Window.ALL.bottom()),
        y.map(Limit::upper).orElse(Window.ALL.top()));
  }

  /** Names the area that takes the last room, when the roles are applied one after another. */
  private static void requireRoom(Ground ground, Window window, Table table) {
    if (ground.hasRoom(window)) {
      return;
    }
    List<SiteArea> order =
        ground.areas().stream()
            .sorted(
                Comparator.<SiteArea, Boolean>comparing(area -> area.use() == SiteArea.Use.BARRED)
                    .thenComparing(SiteArea::use))
            .toList();
    for (int count = 1; count <= order.size(); count++) {
      SiteArea last = order.get(count - 1);
      boolean bars = last.use() == SiteArea.Use.BARRED;
      boolean complete = bars || count == order.size() || order.get(count).use() != last.use();
      if (complete && !new Ground(order.subList(0, count)).hasRoom(window)) {
        throw new BadInputException(
            table.place(last.row() - 1),
            "the areas leave no room: "
                + Names.quote(last.name())
                + (bars
                    ? " covers all that the limits and the other areas permit"
                    : " lies outside the limits of x and y"
                        + (order.get(0).use() == last.use() ? "" : " or the permitted areas"))
                + ". Check its role, and that the areas and the limits use the same coordinates.");
      }
    }
  }

  private static List<SiteArea> read(Table table) {
    table.require(NAME);
    table.require(ROLE);
    if (table.find(WKT).isEmpty() && (table.find("x").isEmpty() || table.find("y").isEmpty())) {
      throw new BadInputException(
          table.name(),
          "it gives no shapes. Add the columns x and y, with a row for each corner, or a column wkt.");
    }
    double[] x = table.optionalNumbers("x");
    double[] y = table.optionalNumbers("y");
    int[] rows = Tables.filledRows(table);
    List<SiteArea> areas = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    int next = 0;
    while (next < rows.length) {
      int first = rows[next++];
      String name = text(table, NAME, first);
      if (name.isEmpty()) {
        throw new BadInputException(table.place(first), "name is missing. Fill in the cell.");
      }
      SiteArea.Use use = use(table, first);
      String wkt = text(table, WKT, first);
      if (!wkt.isEmpty()) {
        if (!Double.isNaN(x[first]) || !Double.isNaN(y[first])) {
          throw new BadInputException(
              table.place(first), "it has both a wkt and a corner in x and y. Remove one of them.");
        }
        areas.add(SiteArea.of(name, use, first + 1, wkt, table.place(first)));
        continue;
      }
      if (!seen.add(Names.key(name))) {
        throw new BadInputException(
            table.place(first),
            Names.quote(name)
                + " also has corners further up. Keep an area's rows together, or give this one another name.");
      }
      List<Integer> own = new ArrayList<>(List.of(first));
      while (next < rows.length && continues(table, rows[next], name)) {
        own.add(rows[next++]);
      }
      own.forEach(row -> checkCorner(table, row, use, x[row] + y[row]));
      int[] corners = own.stream().mapToInt(row -> row).toArray();
      SiteArea.Outline outline =
          new SiteArea.Outline(Vectors.select(x, corners), Vectors.select(y, corners));
      areas.add(SiteArea.of(name, use, first + 1, outline, table.place(first)));
    }
    return areas;
  }

  private static boolean continues(Table table, int row, String name) {
    String own = text(table, NAME, row);
    return text(table, WKT, row).isEmpty() && (own.isEmpty() || Names.same(own, name));
  }

  private static void checkCorner(Table table, int row, SiteArea.Use use, double sum) {
    if (Double.isNaN(sum)) {
      throw new BadInputException(
          table.place(row), "x or y is missing. Fill in both, give a wkt, or remove the row.");
    }
    if (!text(table, ROLE, row).isEmpty() && use(table, row) != use) {
      throw new BadInputException(
          table.place(row),
          "the role differs from that of the area's first row, which is "
              + Tables.word(use)
              + ". Give an area one role, or give this one another name.");
    }
  }

  private static SiteArea.Use use(Table table, int row) {
    List<String> words = Tables.words(SiteArea.Use.values());
    String word = text(table, ROLE, row);
    int index = Names.indexOf(words, word);
    if (index < 0) {
      throw new BadInputException(
          table.place(row),
          (word.isEmpty() ? "role is missing" : "there is no role " + Names.quote(word))
              + ". Write permitted, barred, along (a line to stay on) or landmark (only drawn).");
    }
    return SiteArea.Use.values()[index];
  }

  private static String text(Table table, String column, int row) {
    return table.find(column).map(cells -> Tables.optionalText(cells, row)).orElse("");
  }
}
