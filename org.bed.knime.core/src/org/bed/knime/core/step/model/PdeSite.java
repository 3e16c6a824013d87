package org.bed.knime.core.step.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.bed.knime.core.model.pde.equation.Domain;
import org.bed.knime.core.model.pde.equation.PdeProblem;
import org.bed.knime.core.model.pde.equation.Quantity;
import org.bed.knime.core.model.pde.flow.Flow;
import org.bed.knime.core.model.pde.flow.FlowField;
import org.bed.knime.core.model.pde.site.SiteModel;
import org.bed.knime.core.model.pde.site.SiteProblem;
import org.bed.knime.core.model.site.Emitter;
import org.bed.knime.core.model.site.ModelNumber;
import org.bed.knime.core.observation.Noise;
import org.bed.knime.core.observation.NoiseNumber;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.model.SourcesTable.Property;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;

/** What a real site adds to the PDE: its tables, retardation and dispersivities. */
final class PdeSite {
  static final Setting RETARDATION =
      Setting.number("retardation", 1, "How many times slower than the flow the substance moves.")
          .positive();
  static final Setting ALONG =
      Setting.number(
              "dispersivity_along",
              0,
              "Times the speed, this length adds diffusion along the flow.")
          .atLeast(0);
  static final Setting ACROSS =
      Setting.number("dispersivity_across", 0, "The same across the flow.").atLeast(0);
  static final Setting REFINEMENT =
      Setting.integer(
              "refinement",
              0,
              "Where a grid is needed, how many times its cells are halved. Each takes about ten"
                  + " times as long.")
          .between(0, 3);

  /** The numbers that may be uncertain. */
  static final List<Setting> NUMBERS = List.of(RETARDATION, ALONG, ACROSS);

  static final List<SiteTable> TABLES =
      List.of(SourcesTable.TABLE, WindTable.TABLE, FlowTable.TABLE);

  /** An outer cell of an uneven grid may be wider than its neighbour, but by no more than this. */
  private static final double OVERHANG = 0.05;

  private final Settings settings;
  private final PdeProblem plain;
  private final Optional<SourcesTable> sources;
  private final Optional<WindTable> wind;
  private final Optional<FlowField> flow;
  private final Domain domain;

  /**
   * Reads and checks the tables.
   *
   * @param plain the problem of the other settings
   * @param walled whether the user has set the walls; if not, a flow's extent gives them
   */
  PdeSite(Settings settings, PdeProblem plain, boolean walled) {
    this.settings = settings;
    this.plain = plain;
    sources = SourcesTable.of(settings);
    wind = WindTable.of(settings);
    flow = FlowTable.of(settings);
    domain = walled ? plain.domain() : flow.map(FlowField::extent).orElse(plain.domain());
    if (wind.isPresent() && flow.isPresent()) {
      throw new BadInputException(
          "wind", "both a wind record and a flow are given, but only one can hold. Remove one.");
    }
    if (sources.isPresent() && plain.corrected()) {
      throw new BadInputException(
          "sources",
          "the network corrects the shape of the one source in the settings. Set correction to"
              + " none, or leave out this table.");
    }
    flow.ifPresent(field -> requireCovered(field.extent()));
  }

  /** Whether the settings and the parameters go beyond one source in a uniform wind. */
  static boolean isNeeded(Settings settings, List<String> parameters) {
    return TABLES.stream().anyMatch(table -> table.isIn(settings))
        || NUMBERS.stream()
            .anyMatch(
                number ->
                    TypedNumbers.isTyped(number, settings)
                        || Names.indexOf(parameters, number.key()) >= 0);
  }

  /** Whether a table takes the place of one of the settings' numbers. */
  static boolean replaces(Settings settings, Quantity quantity) {
    return switch (quantity) {
      case WIND_X, WIND_Y, WIND_X_RATE, WIND_Y_RATE ->
          WindTable.TABLE.isIn(settings) || FlowTable.TABLE.isIn(settings);
      case SOURCE_X, SOURCE_Y, STRENGTH -> SourcesTable.TABLE.isIn(settings);
      default -> false;
    };
  }

  private void requireCovered(Domain extent) {
    double spareX = OVERHANG * extent.width();
    double spareY = OVERHANG * extent.height();
    if (domain.xMin() < extent.xMin() - spareX
        || domain.xMax() > extent.xMax() + spareX
        || domain.yMin() < extent.yMin() - spareY
        || domain.yMax() > extent.yMax() + spareY) {
      throw new BadInputException(
          "flow",
          String.format(
              "it covers x from %s to %s and y from %s to %s, but the walls stand further out. Move"
                  + " x_min, x_max, y_min and y_max in, or leave all four at their defaults to take"
                  + " the flow's own extent.",
              Numbers.exact(extent.xMin()),
              Numbers.exact(extent.xMax()),
              Numbers.exact(extent.yMin()),
              Numbers.exact(extent.yMax())));
    }
  }

  /** Warns of tables that are legal but doubtful. */
  void warnOfTables(Monitor monitor) {
    wind.ifPresent(table -> table.warnOfCalms(monitor));
    flow.ifPresent(field -> FlowTable.warnOfImbalance(field, monitor));
    for (int row = 0; sources.isPresent() && row < sources.get().size(); row++) {
      double x = sources.get().cell(Property.X, row);
      double y = sources.get().cell(Property.Y, row);
      if (x < domain.xMin() || x > domain.xMax() || y < domain.yMin() || y > domain.yMax()) {
        monitor.warn(
            sources.get().place(row)
                + ": this source is outside the walls, and only what it releases inside counts."
                + " Check its x and y, or move the walls.");
      }
      if (sources.get().cell(Property.Z, row) > 0) {
        monitor.warn(
            "sources: the column z is ignored, as the PDE has two dimensions. For heights, use"
                + " Plume Model (the command plume-model).");
      }
    }
  }

  /** The model, given the settings in the order of {@link PdeProblem#names}. */
  SiteModel create(List<Setting> names, ModelContext context) {
    ParameterBinder binder = new ParameterBinder(context.parameters());
    List<ModelNumber> numbers = new ArrayList<>();
    for (Setting setting : names) {
      int at = numbers.size();
      boolean read =
          at < PdeProblem.FIRST_WEIGHT
              ? !replaces(settings, Quantity.values()[at])
              : plain.corrected();
      numbers.add(
          read
              ? binder.bind(setting, settings)
              : ModelNumber.known(setting.key(), settings.number(setting)));
    }
    ModelNumber strength = numbers.get(Quantity.STRENGTH.ordinal());
    List<Emitter> emitters =
        sources
            .map(table -> table.bind(binder, 0, strength.known(), false))
            .orElse(
                List.of(
                    SourcesTable.single(
                        numbers.get(Quantity.SOURCE_X.ordinal()),
                        numbers.get(Quantity.SOURCE_Y.ordinal()),
                        ModelNumber.known("z", 0),
                        strength)));
    for (int row = 0; row < emitters.size(); row++) {
      check(emitters.get(row), sources.isPresent() ? sources.get().place(row) : context.place());
    }
    SiteProblem problem =
        new SiteProblem(
            domain,
            plain.shape(),
            plain.corrected(),
            numbers,
            emitters,
            binder.bind(RETARDATION, settings),
            binder.bind(ALONG, settings),
            binder.bind(ACROSS, settings),
            Stream.<Flow>concat(flow.stream(), wind.map(WindTable::record).stream()).findFirst());
    return new SiteModel(
        problem,
        binder.taken(),
        new SiteModel.Options(
            settings.integer(REFINEMENT), noise(context), context.limits().keySet()));
  }

  private void check(Emitter source, String place) {
    double start = source.start().known();
    if (!source.start().isUncertain()) {
      wind.ifPresent(table -> table.requireFrom(Double.isFinite(start) ? start : 0));
    }
    double x = source.x().known();
    double y = source.y().known();
    boolean known = !source.x().isUncertain() && !source.y().isUncertain();
    if (known && flow.isPresent() && !flow.get().isClear(x, y, x, y)) {
      throw new BadInputException(
          place,
          "the source at x = "
              + Numbers.exact(x)
              + ", y = "
              + Numbers.exact(y)
              + " is in an obstacle: the nearest point of the flow has no velocity. Move it out.");
    }
  }

  /** The sd of a reading by its value; NaN where it is still to be learned. */
  private DoubleUnaryOperator noise(ModelContext context) {
    if (NoiseSettings.isUnknown(settings)
        || Names.indexOf(context.parameters(), NoiseNumber.SD.key()) >= 0) {
      return value -> Double.NaN;
    }
    Noise noise = NoiseSettings.read(settings, context.place());
    return noise::sdAt;
  }
}
