package org.bed.knime.core.step.model;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.variable.Recorded;
import org.bed.knime.core.model.variable.Responses;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.observation.Noise;
import org.bed.knime.core.observation.NoiseNumber;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.ModelNames;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.ColumnType;
import org.bed.knime.core.table.Table;

/**
 * A checked model table.
 *
 * @param place what messages call it
 * @param kind the kind of model
 * @param settings its settings, with those of the noise
 */
public record ModelTable(String place, ModelKind kind, Settings settings) {
  static final String KIND = "kind";
  static final String SETTING = "setting";
  static final String VALUE = "value";

  /** Smaller noise would underflow when it is squared. */
  private static final double LEAST_NOISE = 1e-100;

  private static final List<ModelKind> KINDS =
      List.of(
          new PdeKind(),
          new FormulaKind(),
          new ExternalKind(),
          new EmulatorKind(),
          new PlumeKind());

  /** A model that is reasoned with, and so needs noise. */
  public static ModelTable read(Table table, Monitor monitor) {
    return read(table, List.of(), monitor);
  }

  /** The same, beside parameters that may stand in for numbers of its noise. */
  public static ModelTable read(Table table, List<String> parameters, Monitor monitor) {
    ModelTable model = parse(table);
    Noise noise = model.noise();
    for (int part = 0; part < noise.parts().size(); part++) {
      if (model.needsSd(part, parameters) && noise.part(part).floor() < LEAST_NOISE) {
        throw new BadInputException(
            table.name(),
            model.sdKey(part)
                + " must be above 0 (1e-100 at least), or a measurement would be worth infinitely much. Give the smallest error of your instrument; only a truth may have none.");
      }
    }
    model.advise(parameters, monitor);
    return model;
  }

  /** A model that is only measured, and may be free of noise. */
  public static ModelTable readTruth(Table table, Monitor monitor) {
    ModelTable model = parse(table);
    model.advise(List.of(), monitor);
    return model;
  }

  private boolean needsSd(int part, List<String> parameters) {
    Noise noise = noise();
    return !noise.named(part, parameters, List.of()).containsKey(NoiseNumber.SD)
        && !noise.part(part).family().counts()
        && !NoiseSettings.isUnknown(settings, noise, part);
  }

  /** What the sd of one part of the noise is called. */
  public String sdKey(int part) {
    return responses().isEmpty()
        ? NoiseNumber.SD.key()
        : responses().keyFor(NoiseNumber.SD.key(), part);
  }

  private void advise(List<String> parameters, Monitor monitor) {
    Noise noise = noise();
    for (int part = 0; part < noise.parts().size(); part++) {
      if (needsSd(part, parameters)
          && !NoiseSettings.ofPart(settings, noise, part).isGiven(NoiseSettings.NOISE_SD)) {
        monitor.warn(
            "The "
                + place
                + " table has no "
                + sdKey(part)
                + ", so "
                + NoiseSettings.NOISE_SD.defaultValue()
                + " is used. Add a row with the error of your instrument.");
      }
    }
    NoiseSettings.warnOfUnused(settings, noise, parameters, monitor);
  }

  /** The responses that a model table lists, without a check of its other rows. */
  public static Responses responsesOf(Table table) {
    return holds(table, RunSettings.RESPONSES.key(), ".+")
        ? parse(table).responses()
        : Responses.NONE;
  }

  /** The columns whose history a model table's formula reads. */
  public static List<Recorded> recordedBy(Table table) {
    return holds(table, "formula", "(?is).*(logged|dosed).*")
        ? FormulaKind.recorded(parse(table))
        : List.of();
  }

  private static boolean holds(Table table, String setting, String pattern) {
    return table.find(SETTING).isPresent()
        && table.find(VALUE).isPresent()
        && IntStream.range(0, table.rowCount())
            .anyMatch(
                row ->
                    Names.same(table.require(SETTING).text(row), setting)
                        && table.require(VALUE).text(row).matches(pattern));
  }

  /** What one run can read. */
  public Responses responses() {
    return RunSettings.responses(settings, place);
  }

  /** The table, checked but without advice. */
  static ModelTable parse(Table table) {
    Column names = table.require(SETTING);
    Column values = table.require(VALUE);
    Map<String, String> given = new LinkedHashMap<>();
    Map<String, String> places = new HashMap<>();
    for (int row = 0; row < table.rowCount(); row++) {
      if (names.isMissing(row) && values.isMissing(row)) {
        continue;
      }
      String key = Names.key(names.text(row));
      if (key.isEmpty()) {
        throw new BadInputException(
            table.place(row), "setting is missing. Fill in the cell, or remove the row.");
      }
      if (places.put(key, table.place(row)) != null) {
        throw new BadInputException(
            table.place(row), Names.quote(key) + " is set twice. Remove one row.");
      }
      given.put(key, values.text(row));
    }
    ModelRows.joinFit(given);
    ModelKind kind =
        kind(Objects.toString(given.remove(KIND), ""), places.getOrDefault(KIND, table.name()));
    kind.tables().forEach(stored -> stored.join(given));
    Settings settings =
        Settings.of(storedSettingsOf(kind), given, key -> places.getOrDefault(key, table.name()));
    kind.check(settings, table.name());
    NoiseSettings.read(settings, table.name());
    return new ModelTable(table.name(), kind, settings);
  }

  /** The noise of a measurement. */
  public Noise noise() {
    return NoiseSettings.read(settings, place);
  }

  /**
   * The columns of a table that the model may read. An external model takes all that it is offered,
   * so columns of labels are kept from it.
   */
  public List<String> offer(Table table, Predicate<String> isBookkeeping) {
    return table.columns().stream()
        .filter(column -> !isBookkeeping.test(Names.key(column.name())))
        .filter(column -> !kind.takesAllOffered() || !isLabel(column))
        .map(Column::name)
        .toList();
  }

  /** The names that the model reads, if it can tell. Any number of the noise may be a parameter. */
  public Optional<ModelNames> names() {
    Responses responses = responses();
    Stream<String> noise =
        Stream.of(NoiseNumber.values())
            .map(NoiseNumber::key)
            .flatMap(
                key ->
                    Stream.concat(
                        Stream.of(key),
                        IntStream.range(0, responses.names().size())
                            .mapToObj(each -> responses.keyFor(key, each))));
    return kind.names(settings, place)
        .map(
            own ->
                new ModelNames(
                    own.needed(),
                    Stream.concat(own.parameters().stream(), noise).toList(),
                    own.variables()));
  }

  /** The design variables that the model takes as words. */
  public List<String> categories() {
    return kind.categories(settings, place);
  }

  /** How the model reads dates and times. */
  public TimeSettings time() {
    return TimeSettings.read(settings, place);
  }

  /** Warns of settings that are probably not what the user meant, beside these names. */
  public void advise(List<String> parameters, Variables variables, Monitor monitor) {
    kind.advise(settings, new ModelContext(place, parameters, variables, Map.of()), monitor);
  }

  /** The model, which the caller closes. */
  public ForwardModel create(
      List<String> parameters, Variables variables, Map<String, double[]> limits) {
    return kind.create(settings, new ModelContext(place, parameters, variables, limits));
  }

  static List<Setting> settingsOf(ModelKind kind) {
    return Stream.of(kind.settings(), NoiseSettings.ALL, TimeSettings.ALL)
        .flatMap(List::stream)
        .toList();
  }

  /** The settings, with one more for each table that travels inside the model table. */
  static List<Setting> storedSettingsOf(ModelKind kind) {
    return Stream.of(
            settingsOf(kind).stream(),
            kind.tables().stream().map(SiteTable::setting),
            Stream.of(RunSettings.EPISODE))
        .flatMap(settings -> settings)
        .toList();
  }

  private static boolean isLabel(Column column) {
    return column.spec().type() == ColumnType.TEXT
        && IntStream.range(0, column.size()).allMatch(row -> Double.isNaN(column.number(row)));
  }

  private static ModelKind kind(String name, String place) {
    List<String> names = KINDS.stream().map(ModelKind::name).toList();
    int index = Names.indexOf(names, name);
    if (index < 0) {
      throw new BadInputException(
          place,
          "the setting kind must be one of "
              + Names.list(names)
              + ", but is "
              + (name.isBlank() ? "missing. Add a row for it." : Names.quote(name) + "."));
    }
    return KINDS.get(index);
  }
}
