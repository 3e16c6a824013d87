package org.bed.knime.core.step.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.bed.knime.core.model.plume.PlumeColumns;
import org.bed.knime.core.model.plume.PlumeModel;
import org.bed.knime.core.model.plume.PlumeProblem;
import org.bed.knime.core.model.plume.PlumeVariable;
import org.bed.knime.core.model.site.Emitter;
import org.bed.knime.core.model.site.ModelNumber;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.ModelNames;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.support.Names;

/** {@code kind=plume}: a steady Gaussian plume in three dimensions, in metres and seconds. */
public final class PlumeKind implements ModelKind {
  private static final Setting SOURCE_X =
      Setting.number("source_x", 0, "Where the source is, in metres to the east.");
  private static final Setting SOURCE_Y =
      Setting.number("source_y", 0, "Where the source is, in metres to the north.");
  private static final Setting SOURCE_Z =
      Setting.number("source_z", 0, "The source's height above the ground, in metres.").atLeast(0);
  private static final Setting RATE =
      Setting.number("rate", 1, "How much the source releases in a second.");
  private static final Setting SENSOR_Z =
      Setting.number("sensor_z", 1.5, "The sensors' height, where no table has a column z.")
          .atLeast(0);
  private static final Setting STABILITY =
      Setting.choice(
          "stability",
          List.of("rows", "a", "b", "c", "d", "e", "f"),
          "The air's class, where the rows have neither a column stability nor wind_sd.");
  private static final Setting BACKGROUND =
      Setting.number("background", 0, "What a sensor reads outside the plume.");
  private static final Setting SCALE =
      Setting.number("scale", 1, "Turns the rate's unit per m³ into that of a reading.").positive();
  private static final Setting VEER =
      Setting.number("veer", 0, "The degrees that are added to wind_from.");
  private static final Setting DRIFT =
      Setting.number("drift", 1, "The plume's speed as a share of wind_speed.").positive();
  private static final Setting SPREAD_Y =
      Setting.number("spread_y", 1, "A factor on the plume's width.").positive();
  private static final Setting SPREAD_Z =
      Setting.number("spread_z", 1, "A factor on the plume's height.").positive();
  private static final Setting GROWTH_Y =
      Setting.number("growth_y", 0, "The width is multiplied by (distance/100 m) to this power.");
  private static final Setting GROWTH_Z =
      Setting.number("growth_z", 0, "The height is multiplied by (distance/100 m) to this power.");
  private static final Setting BACK =
      Setting.number("back", 0, "How many metres upwind of a source its plume seems to begin.");
  private static final Setting ASIDE =
      Setting.number("aside", 0, "How many metres to its left, looking downwind.");

  private static final List<Setting> SOURCE = List.of(SOURCE_X, SOURCE_Y, SOURCE_Z, RATE);
  private static final List<Setting> SHARED =
      List.of(BACKGROUND, SCALE, VEER, DRIFT, SPREAD_Y, SPREAD_Z, GROWTH_Y, GROWTH_Z, BACK, ASIDE);
  private static final List<PlumeVariable> NEEDED =
      List.of(PlumeVariable.X, PlumeVariable.Y, PlumeVariable.WIND_SPEED, PlumeVariable.WIND_FROM);

  @Override
  public String name() {
    return "plume";
  }

  @Override
  public List<Setting> settings() {
    return Stream.of(SOURCE, List.of(SENSOR_Z, STABILITY), SHARED).flatMap(List::stream).toList();
  }

  @Override
  public List<SiteTable> tables() {
    return List.of(SourcesTable.TABLE);
  }

  @Override
  public void check(Settings settings, String place) {
    SourcesTable.of(settings);
  }

  @Override
  public List<String> categories(Settings settings, String place) {
    return List.of(PlumeVariable.STABILITY.key());
  }

  @Override
  public int[] usualSlopeVariables() {
    return new int[] {0, 1};
  }

  @Override
  public void advise(Settings settings, ModelContext context, Monitor monitor) {
    Optional<SourcesTable> sources = SourcesTable.of(settings);
    TypedNumbers.warnOfReplaced(
        sources.isPresent() ? SHARED : Stream.concat(SOURCE.stream(), SHARED.stream()).toList(),
        settings,
        context,
        monitor);
    sources.ifPresent(
        table ->
            table.advise(
                context.parameters(), RATE.key(), TypedNumbers.isTyped(RATE, settings), monitor));
    if (Names.indexOf(context.variables(), "z_end") >= 0) {
      monitor.warn(
          "The column z_end is ignored: a beam is level, at the height z. Give its mean height.");
    }
  }

  @Override
  public Optional<ModelNames> names(Settings settings, String place) {
    List<String> parameters =
        new ArrayList<>(
            SourcesTable.of(settings)
                .map(SourcesTable::parameters)
                .orElse(SOURCE.stream().map(Setting::key).toList()));
    SHARED.forEach(setting -> parameters.add(setting.key()));
    List<String> sharedBy = NoiseSettings.read(settings, place).sharedBy().names();
    return Optional.of(
        new ModelNames(
            Arrays.stream(PlumeVariable.values())
                .filter(each -> NEEDED.contains(each) || Names.indexOf(sharedBy, each.key()) >= 0)
                .map(PlumeVariable::key)
                .toList(),
            parameters,
            Arrays.stream(PlumeVariable.values()).map(PlumeVariable::key).toList()));
  }

  @Override
  public PlumeModel create(Settings settings, ModelContext context) {
    ParameterBinder binder = new ParameterBinder(context.parameters());
    Function<Setting, ModelNumber> number = setting -> binder.bind(setting, settings);
    List<Emitter> sources =
        SourcesTable.of(settings)
            .map(
                table -> table.bind(binder, settings.number(SOURCE_Z), settings.number(RATE), true))
            .orElseGet(
                () ->
                    List.of(
                        SourcesTable.single(
                            number.apply(SOURCE_X),
                            number.apply(SOURCE_Y),
                            number.apply(SOURCE_Z),
                            number.apply(RATE))));
    PlumeProblem plume =
        new PlumeProblem(
            sources,
            number.apply(BACKGROUND),
            number.apply(SCALE),
            number.apply(VEER),
            number.apply(DRIFT),
            number.apply(SPREAD_Y),
            number.apply(SPREAD_Z),
            number.apply(GROWTH_Y),
            number.apply(GROWTH_Z),
            number.apply(BACK),
            number.apply(ASIDE));
    PlumeColumns columns =
        new PlumeColumns(
            variables(settings, context, sources.stream().anyMatch(Emitter::isTimed)),
            context.variables().coding(PlumeVariable.STABILITY.key()).words(),
            settings.number(SENSOR_Z),
            STABILITY.choices().indexOf(settings.text(STABILITY)) - 1);
    return new PlumeModel(plume, columns, binder.taken());
  }

  private static List<PlumeVariable> variables(
      Settings settings, ModelContext context, boolean timed) {
    Predicate<PlumeVariable> offered = each -> Names.indexOf(context.variables(), each.key()) >= 0;
    if (!TypedNumbers.isTyped(STABILITY, settings)
        && !offered.test(PlumeVariable.STABILITY)
        && !offered.test(PlumeVariable.WIND_SD)) {
      throw new BadInputException(
          context.place(),
          "nothing says how turbulent the air is. Give the design or the measurements a column"
              + " stability (A to F), or wind_sd (the sd of the wind's direction, in degrees),"
              + " or set stability in the model.");
    }
    boolean beams = offered.test(PlumeVariable.X_END) || offered.test(PlumeVariable.Y_END);
    return Arrays.stream(PlumeVariable.values())
        .filter(
            variable ->
                switch (variable) {
                  case X_END, Y_END -> beams;
                  case T -> timed;
                  default -> NEEDED.contains(variable) || offered.test(variable);
                })
        .toList();
  }
}
