package org.bed.knime.core.step.job;

import java.util.List;
import java.util.Optional;
import org.bed.knime.core.design.InformationMap;
import org.bed.knime.core.design.Objective;
import org.bed.knime.core.design.screening.MapGrid;
import org.bed.knime.core.design.space.Limit;
import org.bed.knime.core.eig.Purpose;
import org.bed.knime.core.eig.Sampling;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Cost;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Picture;
import org.bed.knime.core.step.picture.LazyPicture;
import org.bed.knime.core.step.picture.MapPicture;
import org.bed.knime.core.step.picture.MessagePicture;
import org.bed.knime.core.step.study.DesignTable;
import org.bed.knime.core.step.study.Study;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/** A quick map about a chosen design. */
final class DesignSketch {
  /** Past this many nats, samples of the prior alone would misplace a map's peaks. */
  private static final double SHARP = 3.5;

  private DesignSketch() {}

  /** The picture for a design worth {@code eig} nats. It costs nothing unless it is drawn. */
  static Picture of(
      Study study,
      Objective objective,
      Table chosen,
      double eig,
      Optional<Table> measurements,
      Seed seed,
      Monitor monitor) {
    List<Limit> axes =
        study.limits().stream()
            .filter(MapTable::hasRange)
            .filter(limit -> Names.indexOf(MapTable.RESULTS, limit.name()) < 0)
            .limit(2)
            .toList();
    if (axes.isEmpty() || study.simulator().cost() == Cost.REQUESTS) {
      return MessagePicture.of(
          axes.isEmpty()
              ? "A map needs limits that give a variable a lower and an upper end."
              : "A map would take many more runs of your simulator. EIG Map makes one.");
    }
    Simulator simulator = study.simulator();
    // Where every member needs solves of its own, a fine map would take longer than the search.
    boolean dear = simulator.pdeSolves() > simulator.runs() / 4;
    boolean sharp = eig > SHARP && !dear;
    int points = axes.size() == 1 ? (dear || sharp ? 41 : 121) : (dear || sharp ? 9 : 25);
    Objective quick =
        new Objective(
            objective.knowledge(),
            (dear || sharp ? Sampling.of(128, 128) : Sampling.of(256, 512))
                .serving(Purpose.COMPARE));
    Design design = DesignTable.read(chosen, study.variables());
    boolean aboutAll = objective.isAboutAll();
    return LazyPicture.after(
        () -> {
          Design fixed = design.select(Vectors.indices(design.size() - 1));
          MapGrid grid =
              MapGrid.of(
                  quick,
                  study.limits(),
                  axes,
                  design.row(fixed.size()),
                  points,
                  seed,
                  monitor.quiet());
          InformationMap map =
              sharp
                  ? InformationMap.of(quick, fixed, grid.places(), seed, monitor.quiet())
                  : InformationMap.sketch(quick, fixed, grid.places(), seed, monitor.quiet());
          List<Column> columns = MapTable.table(map, study.variables(), axes).columns();
          // The title calls all of it rough, so the last column, which marks single points, is left
          // out.
          return MapPicture.of(
              Table.of(MapTable.PORT.name(), columns.subList(0, columns.size() - 1)),
              Optional.of(chosen),
              measurements,
              MapTable.title(design) + (aboutAll ? " (rough)" : " (rough, all parameters)"));
        });
  }
}
