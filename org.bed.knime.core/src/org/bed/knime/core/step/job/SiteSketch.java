package org.bed.knime.core.step.job;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bed.knime.core.belief.Belief;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.plot.Figure;
import org.bed.knime.core.plot.Span;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Picture;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.step.answer.DesignAnswer;
import org.bed.knime.core.step.model.SourcePlace;
import org.bed.knime.core.step.picture.LazyPicture;
import org.bed.knime.core.step.picture.Marks;
import org.bed.knime.core.step.picture.SitePicture;
import org.bed.knime.core.step.study.AreasTable;
import org.bed.knime.core.step.study.DesignTable;
import org.bed.knime.core.step.study.Ports;
import org.bed.knime.core.step.study.Study;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/**
 * Gives a job's report the site map, if its rows are places. It costs nothing unless it is drawn.
 */
record SiteSketch(Study study, Inputs inputs, Knowledge knowledge) {
  /** No sensors. */
  static final Table NONE = Table.of("sensors", List.of());

  private static final List<String> PLACE = List.of("x", "y", "x_end", "y_end");

  /**
   * The result with the map as its first figure, on which the measurements are the earlier ones.
   */
  StepResult leading(StepResult result, Table planned) {
    return leading(result, planned, inputs.find(Ports.MEASUREMENTS).orElse(NONE));
  }

  /** The same for planned sensors that have no table. */
  StepResult leading(StepResult result, Design planned) {
    Variables variables = study.variables();
    int[] columns =
        Vectors.indices(variables.size(), at -> Names.indexOf(PLACE, variables.get(at)) >= 0);
    return leading(result, NONE.with(DesignTable.columns(planned, variables, columns)));
  }

  /** The same with other earlier sensors. */
  StepResult leading(StepResult result, Table planned, Table earlier) {
    if (!AreasTable.hasPlaces(study.variables())) {
      return result;
    }
    Map<String, Picture> pictures = new LinkedHashMap<>();
    pictures.put("site", LazyPicture.of(() -> figure(planned, earlier)));
    pictures.putAll(result.pictures());
    return new StepResult(result.answer(), result.tables(), pictures);
  }

  private Figure figure(Table planned, Table earlier) {
    double[][] members =
        knowledge instanceof Belief belief
            ? belief.members()
            : knowledge.draw(new int[Study.MEMBERS], new Seed(0), Monitor.SILENT);
    Table parameters = Table.of("members", study.priors().columns(members));
    return new SitePicture(
            AreasTable.read(inputs),
            SourcePlace.of(study.bound().table(), parameters).stream()
                .map(source -> new SitePicture.Source(source.name(), source.x(), source.y()))
                .toList(),
            new Marks(
                sensors(planned),
                sensors(earlier),
                sensors(inputs.find(DesignChoice.SITES).orElse(NONE))),
            range("x"),
            range("y"))
        .figure();
  }

  /** The places, and the names that the answer would use. */
  private Table sensors(Table table) {
    List<Column> columns = new ArrayList<>();
    for (String name : PLACE) {
      if (Names.indexOf(study.variables(), name) >= 0) {
        table.find(name).ifPresent(columns::add);
      }
    }
    // Words in a table of readings are as often bounds, dates or remarks as they are names.
    Optional<Column> label =
        DesignAnswer.label(table, study.variables())
            .filter(
                column -> DesignAnswer.isCalledName(column) || isAmongSites(table, column.name()));
    label.ifPresent(column -> columns.add(column.named("name")));
    return Table.of(table.name(), columns);
  }

  private boolean isAmongSites(Table table, String column) {
    return !table.name().equals(Ports.MEASUREMENTS.name())
        && inputs.find(DesignChoice.SITES).flatMap(sites -> sites.find(column)).isPresent();
  }

  private Span range(String name) {
    return study.limits().stream()
        .filter(limit -> Names.same(limit.name(), name))
        .filter(limit -> Double.isFinite(limit.upper() - limit.lower()))
        .map(limit -> new Span(limit.lower(), limit.upper()))
        .findFirst()
        .orElse(Span.of());
  }
}
