package org.bed.knime.core.step.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.emulator.Coordinate;
import org.bed.knime.core.model.emulator.Emulator;
import org.bed.knime.core.model.emulator.EmulatorModel;
import org.bed.knime.core.model.emulator.EmulatorText;
import org.bed.knime.core.model.external.SentNames;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.step.ModelNames;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Vectors;

/** {@code kind=emulator}: a stand-in for a simulator, which the Emulator step fits to its runs. */
public final class EmulatorKind implements ModelKind {
  /** The setting that gives the version of the fit's format. */
  public static final Setting FORMAT =
      Setting.integer("format", EmulatorText.FORMAT, "The version of the fit's format.");

  /** The setting that holds the fit, in a row for each line. */
  public static final Setting FIT = Setting.text("fit", "", "What the Emulator step has fitted.");

  private static final Setting PARAMETERS =
      Setting.text(
          "parameters",
          "",
          "Values for parameters that no table gives, as in a truth: ka=1, ke=0.1.");

  @Override
  public String name() {
    return "emulator";
  }

  @Override
  public List<Setting> settings() {
    return List.of(FORMAT, FIT, PARAMETERS, RunSettings.RESPONSES);
  }

  @Override
  public void check(Settings settings, String place) {
    if (settings.longInteger(FORMAT) != EmulatorText.FORMAT) {
      throw new BadInputException(
          place,
          "the emulator has the format "
              + settings.text(FORMAT)
              + ", but this version reads "
              + EmulatorText.FORMAT
              + ". Update the extension, or fit the emulator again.");
    }
  }

  @Override
  public List<String> categories(Settings settings, String place) {
    return emulator(settings, place).variables().stream()
        .filter(variable -> !variable.words().isEmpty())
        .map(Coordinate::name)
        .toList();
  }

  @Override
  public Optional<ModelNames> names(Settings settings, String place) {
    if (settings.text(FIT).isEmpty() || !settings.text(PARAMETERS).isEmpty()) {
      return Optional.empty();
    }
    Emulator emulator = emulator(settings, place);
    List<String> parameters = emulator.parameterNames();
    List<String> variables = emulator.variables().stream().map(Coordinate::name).toList();
    return Optional.of(
        new ModelNames(
            Stream.concat(parameters.stream(), variables.stream()).toList(),
            parameters,
            variables));
  }

  @Override
  public ForwardModel create(Settings settings, ModelContext context) {
    Emulator emulator = emulator(settings, context.place());
    List<String> names = emulator.parameterNames();
    String setting = context.place() + ", " + PARAMETERS.key();
    double[] fixed = Vectors.filled(names.size(), Double.NaN);
    SentNames.parse(settings.text(PARAMETERS), setting)
        .among(context.parameters())
        .constants()
        .forEach(
            (name, value) ->
                fixed[find(name, names, setting, "the emulator has no parameter ", "")] = value);
    List<String> parameters =
        IntStream.range(0, fixed.length)
            .filter(at -> Double.isNaN(fixed[at]))
            .map(
                at ->
                    find(
                        names.get(at),
                        context.parameters(),
                        context.place(),
                        "no table gives the emulator's parameter ",
                        " Add it to the priors, or set parameters to name=number."))
            .mapToObj(context.parameters()::get)
            .toList();
    List<String> variables =
        emulator.variables().stream()
            .map(Coordinate::name)
            .map(
                name ->
                    Names.indexOf(context.variables(), name) < 0
                        ? name
                        : context.variables().get(Names.indexOf(context.variables(), name)))
            .toList();
    return new EmulatorModel(
        emulator, parameters, fixed, context.variables().named(variables), context.place());
  }

  private static int find(
      String name, List<String> among, String place, String fault, String remedy) {
    int index = Names.indexOf(among, name);
    if (index < 0) {
      throw new BadInputException(
          place, fault + Names.quote(name) + ". " + Names.suggest(name, among) + remedy);
    }
    return index;
  }

  private static Emulator emulator(Settings settings, String place) {
    if (settings.text(FIT).isEmpty()) {
      throw new BadInputException(
          place,
          "this emulator has not been fitted. Give it with your runs to Emulator (the command"
              + " emulator), and use the model table that comes out.");
    }
    return EmulatorText.read(settings.text(FIT).lines().map(Names::trim).toList())
        .orElseThrow(
            () ->
                new BadInputException(
                    place,
                    "some of the rows fit[1], fit[2] and so on were changed or lost. Use the table"
                        + " as Emulator wrote it, or fit the emulator again."));
  }
}
