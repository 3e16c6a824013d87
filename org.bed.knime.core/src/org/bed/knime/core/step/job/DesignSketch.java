package org.bed.knime.core.step.job;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bed.knime.core.design.InformationMap;
import org.bed.knime.core.design.screening.Linearisation;
import org.bed.knime.core.design.screening.MapGrid;
import org.bed.knime.core.design.screening.QuickScore;
import org.bed.knime.core.design.screening.Scales;
import org.bed.knime.core.design.space.AreaRules;
import org.bed.knime.core.design.space.Limit;
import org.bed.knime.core.design.space.Limits;
import org.bed.knime.core.design.space.Region;
import org.bed.knime.core.design.space.Rule;
import org.bed.knime.core.design.space.Sites;
import org.bed.knime.core.eig.sample.Sampling;
import org.bed.knime.core.goal.DetectionGoal;
import org.bed.knime.core.goal.Objective;
import org.bed.knime.core.goal.Worth;
import org.bed.knime.core.infer.Effort;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Cost;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.plot.Figure;
import org.bed.knime.core.reading.ReadingPlan;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Picture;
import org.bed.knime.core.step.picture.LazyPicture;
import org.bed.knime.core.step.picture.MapAxis;
import org.bed.knime.core.step.picture.MapPicture;
import org.bed.knime.core.step.picture.Marks;
import org.bed.knime.core.step.picture.MessagePicture;
import org.bed.knime.core.step.picture.ModelPicture;
import org.bed.knime.core.step.study.Study;
import org.bed.knime.core.step.study.Tables;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/**
 * Quick pictures about a chosen design, over the first two variables that may change. They cost
 * nothing unless they are drawn.
 */
final class DesignSketch {
  /** Past this many nats, samples of the prior alone would misplace a map's peaks. */
  private static final double SHARP = 3.5;

  /** Beside more rows than this, what one row adds is lost in the noise of a sampled map. */
  private static final int MOST_SAMPLED_ROWS = 4;

  /** The members of a smooth map, and of the model's band. */
  private static final int MEMBERS = 128;

  private final Study study;
  private final Objective objective;
  private final Region region;
  private final Design design;
  private final Design sites;
  private final Limits limits;
  private final List<Limit> axes;
  private final Seed seed;
  private final Monitor monitor;

  /** Whether every member needs solves of its own, so that a fine map would outlast the search. */
  private final boolean dear;

  private final Map<Integer, MapGrid> grids = new HashMap<>();

  DesignSketch(
      Study study, Objective objective, Region region, Design design, Seed seed, Monitor monitor) {
    this.study = study;
    this.objective = objective;
    this.region = region;
    this.design = design;
    this.sites = region.sites().map(Sites::places).orElse(Design.of());
    this.limits = AreaRules.with(study.limits(), List.of()).spanning(sites, study.variables());
    this.axes =
        limits.stream()
            .filter(MapTable::hasRange)
            .filter(limit -> Names.indexOf(MapTable.RESULTS, limit.name()) < 0)
            .limit(2)
            .toList();
    this.seed = seed;
    this.monitor = monitor.quiet();
    this.dear = study.simulator().pdeSolves() > study.simulator().runs() / 4;
  }

  /** Whether there is anything to draw, at a bearable cost. */
  boolean isDrawable() {
    return !axes.isEmpty() && study.simulator().cost() != Cost.REQUESTS;
  }

  /**
   * The worth of the design as its last row moves.
   *
   * @param worth what the design is worth
   * @param nearlyLinear whether the search found the linearised model a fair guide
   */
  Picture map(Worth worth, boolean nearlyLinear) {
    if (!isDrawable()) {
      return MessagePicture.of(
          axes.isEmpty()
              ? "A map needs limits that give a variable a lower and an upper end."
              : "A map would take many more runs of your simulator. EIG Map makes one.");
    }
    if (objective.goal() instanceof DetectionGoal && !dear) {
      return LazyPicture.of(this::detected);
    }
    ReadingPlan plan = study.simulator().plan();
    if (!plan.isPlain()
        && objective.isInformation()
        && plan.mostReadings(design) * plan.scenarioCount() > MOST_SAMPLED_ROWS) {
      return LazyPicture.of(() -> linearised(worth));
    }
    boolean few = design.size() <= MOST_SAMPLED_ROWS && objective.isInformation();
    boolean plain = worth.value() <= SHARP && objective.isAboutAll();
    if (nearlyLinear && !(few && plain)) {
      return LazyPicture.of(() -> linearised(worth));
    }
    return few
        ? LazyPicture.of(() -> sampled(worth.value() > SHARP && !dear))
        : MessagePicture.of(
            "A quick map of this design would show only noise. EIG Map makes one with as many samples as you give it.");
  }

  /** The model's curves or field. */
  LazyPicture model() {
    if (!study.simulator().plan().isPlain()) {
      return LazyPicture.of(
          () ->
              new RunSketch(study, objective.knowledge(), design, axes, seed, monitor)
                  .figure(() -> grid(true)));
    }
    return LazyPicture.of(
        () -> {
          MapGrid grid = grid(dear);
          List<MapAxis> drawn = drawn(grid);
          double[][] points =
              objective.knowledge().draw(new int[dear ? Scales.MEMBERS : MEMBERS], seed, monitor);
          Figure figure =
              ModelPicture.of(
                  drawn,
                  grid.places(),
                  values(points, grid.places()),
                  marks(drawn),
                  values(points, design),
                  (column, value) ->
                      study.variables().get(column)
                          + " = "
                          + study.variables().coding(column).text(value));
          return noted(figure);
        });
  }

  private Figure sampled(boolean sharp) {
    Objective quick =
        new Objective(
            objective.knowledge(),
            (dear || sharp ? Sampling.of(128, 128) : Sampling.of(256, 256))
                .serving(Effort.COMPARE));
    MapGrid grid = grid(dear || sharp);
    InformationMap map =
        sharp
            ? InformationMap.of(quick, fixed(), grid.places(), seed, monitor)
            : InformationMap.sketch(quick, fixed(), grid.places(), seed, monitor);
    // The title calls all of it rough, so no single points are marked as such.
    List<Column> results = MapTable.results(map).subList(0, 2);
    return figure(
        grid,
        results,
        MapPicture.EIG,
        objective.isAboutAll() ? " (rough)" : " (rough, all parameters)");
  }

  private Figure detected() {
    MapGrid grid = grid(false);
    GoalMap map =
        GoalMap.of(
            objective.with(objective.sampling().atMost(MEMBERS, MEMBERS)),
            fixed(),
            grid.places(),
            seed,
            monitor);
    return figure(grid, map.results("eig").subList(0, 1), objective.goal().figure(), " (rough)");
  }

  /** The shape is the linearised model's, and the height is set by the design's own estimate. */
  private Figure linearised(Worth worth) {
    MapGrid grid = grid(dear);
    boolean shared = study.simulator().observation().isShared();
    Linearisation linear =
        Linearisation.of(objective, dear || shared ? Scales.MEMBERS : MEMBERS / 2, seed, monitor);
    QuickScore.Tally others =
        new QuickScore(linear, design.size(), monitor).none().with(Arrays.asList(fixed().rows()));
    double chosen = others.scores(List.of(last()))[0];
    boolean aimed = !objective.isInformation();
    double[] amounts =
        Arrays.stream(others.scores(Arrays.asList(grid.places().rows())))
            // No reading teaches less than none, so a lower score is a place where the model fails.
            .map(score -> score < others.score() - 1 ? Double.NaN : worth.value() + score - chosen)
            .map(score -> aimed ? objective.goal().amount(score) : Math.max(0, score))
            .toArray();
    return figure(
        grid, List.of(Column.numbers("eig", amounts)), objective.goal().figure(), " (linearised)");
  }

  private Figure figure(MapGrid grid, List<Column> results, String amount, String qualifier) {
    List<MapAxis> drawn = drawn(grid);
    double[][] rows = design.rows();
    List<Rule.Areas> areas = study.limits().rules(Rule.Areas.class);
    // A peak that min_gap or an area forbids would seem to contradict the answer.
    int[] apart =
        Vectors.indices(
            grid.places().size(),
            place ->
                region.keepsGaps(rows.length - 1, grid.places().row(place), rows)
                    && grid.keeps(grid.places().row(place), areas));
    int size = grid.places().size();
    List<Column> shown =
        results.stream()
            .map(
                column ->
                    Column.numbers(
                        column.name(),
                        Tables.spread(
                            size,
                            apart,
                            Arrays.stream(apart).mapToDouble(column::number).toArray())))
            .toList();
    Table map = MapAxis.table(drawn, grid.places()).with(shown);
    Figure figure =
        noted(
            new MapPicture(
                    map,
                    drawn,
                    marks(drawn),
                    amount,
                    MapTable.title(design, objective.isInformation()) + qualifier)
                .figure());
    return apart.length < size && !figure.cells().isEmpty()
        ? figure.note(
            "It is blank where "
                + (areas.isEmpty() ? "min_gap forbids" : "the areas or the limits forbid")
                + " the measurement.")
        : figure;
  }

  private Figure noted(Figure figure) {
    return limits.stream().filter(MapTable::hasRange).allMatch(axes::contains)
            || figure.cells().isEmpty()
        ? figure
        : figure.note("The other variables are as in measurement " + design.size() + ".");
  }

  private synchronized MapGrid grid(boolean coarse) {
    int points = axes.size() == 1 ? (coarse ? 41 : 121) : (coarse ? 9 : 25);
    return grids.computeIfAbsent(
        points, key -> MapGrid.of(objective, limits, axes, last(), points, seed, monitor));
  }

  private List<MapAxis> drawn(MapGrid grid) {
    return MapAxis.of(study.variables(), Limit.variables(axes), grid.ticks());
  }

  private Marks marks(List<MapAxis> drawn) {
    return Marks.of(drawn, design, study.measurements().design(), sites);
  }

  private double[][] values(double[][] points, Design places) {
    Predictions all = study.simulator().predict(points, places, ForwardModel.NO_SLOPES, monitor);
    return IntStream.range(0, places.size()).mapToObj(all::values).toArray(double[][]::new);
  }

  private Design fixed() {
    return design.select(Vectors.indices(design.size() - 1));
  }

  private double[] last() {
    return design.row(design.size() - 1);
  }
}
