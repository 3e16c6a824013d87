package org.bed.knime.cli;

import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.Step;
import org.bed.knime.core.step.StepInfo;
import org.bed.knime.core.support.Names;
import org.jspecify.annotations.Nullable;

/** One step's command, with options that are made from the step's description. */
final class StepCommand {
  static final String DEBUG = "--debug";
  private static final String OUT = "--out";
  private static final String ENCODING = "--encoding";
  private static final String NO_PICTURES = "--no-pictures";
  static final String HELP = "--help";
  private static final Setting UNUSED_SEED =
      Setting.integer("seed", 1, "Changes nothing, because this command draws no random numbers.");

  private final Step step;
  private final StepInfo info;
  private final Setting threads =
      Setting.integer(
              "threads",
              Runtime.getRuntime().availableProcessors(),
              "How many threads compute. The result does not depend on it.")
          .between(1, 4096);
  private final List<Setting> ownSettings = new ArrayList<>();
  private final List<Option> options = new ArrayList<>();

  StepCommand(Step step) {
    this.step = step;
    this.info = step.info();
    if (info.settings().stream().noneMatch(setting -> setting.key().equals(UNUSED_SEED.key()))) {
      ownSettings.add(UNUSED_SEED);
    }
    ownSettings.add(threads);
    for (Port port : ports()) {
      String source = port.optional() ? " Optional; by default " : " By default ";
      add(
          Option.flag(port.name()),
          "FILE",
          port.description() + source + "STUDY/" + port.name() + ".csv.");
    }
    allSettings().forEach(setting -> options.add(Option.of(setting)));
    add(OUT, "DIR", "The folder for the results. Default: out/" + info.command() + ".");
    add(ENCODING, "NAME", "The code page of files that are not Unicode, such as windows-1251.");
    add(NO_PICTURES, "", "Draws no pictures, and no figures in the report.");
    add(DEBUG, "", "Shows where bed failed, for a report of a defect.");
    add(HELP, "", "Shows this help.");
  }

  String help() {
    return Help.of(info, options);
  }

  /**
   * The job that the arguments describe, or nothing if they ask for help.
   *
   * @param commands all commands, which share the study's settings
   */
  Optional<Job> parse(List<String> arguments, List<StepInfo> commands, Consumer<String> warnings) {
    Arguments given = new Arguments(info.command(), options, arguments);
    if (given.value(HELP).isPresent()) {
      return Optional.empty();
    }
    Map<String, Path> files = new LinkedHashMap<>();
    for (Port port : ports()) {
      given.value(Option.flag(port.name())).ifPresent(file -> files.put(port.name(), path(file)));
    }
    Study study =
        new Study(given.folder().map(StepCommand::path).orElse(null), files, encoding(given));
    SettingsFile kept =
        Inputs.of(study.read(study.locate(List.of(SettingsFile.PORT), warnings), warnings))
            .find(SettingsFile.PORT)
            .map(SettingsFile::of)
            .orElse(SettingsFile.NONE);
    kept.warnOfUnknown(allSettings().stream().map(Setting::key).toList(), commands, warnings);
    return Optional.of(
        new Job(
            step,
            study,
            settings(info.settings(), given, kept),
            new OutputFolder(path(given.value(OUT).orElse("out/" + info.command()))),
            settings(ownSettings, given, kept).integer(threads),
            given.value(NO_PICTURES).isEmpty()));
  }

  private List<Port> ports() {
    return Stream.concat(info.inputs().stream(), Stream.of(SettingsFile.PORT)).toList();
  }

  private List<Setting> allSettings() {
    return Stream.concat(info.settings().stream(), ownSettings.stream()).toList();
  }

  private void add(String flag, String label, String description) {
    options.add(new Option(flag, label, description));
  }

  private static Settings settings(List<Setting> known, Arguments given, SettingsFile kept) {
    Map<String, String> values = new LinkedHashMap<>();
    Map<String, String> places = new HashMap<>();
    for (Setting setting : known) {
      Optional<String> option = given.value(Option.flag(setting.key()));
      SettingsFile.Entry entry = kept.entries().get(setting.key());
      if (option.isPresent()) {
        values.put(setting.key(), option.get());
      } else if (entry != null) {
        values.put(setting.key(), entry.valueFor(setting));
        places.put(setting.key(), entry.place());
      }
    }
    return Settings.of(known, values, key -> places.getOrDefault(key, Option.flag(key)));
  }

  private static @Nullable Charset encoding(Arguments given) {
    Optional<String> name = given.value(ENCODING);
    try {
      return name.map(Charset::forName).orElse(null);
    } catch (IllegalArgumentException unknown) {
      throw new BadInputException(
          ENCODING,
          "there is no encoding "
              + Names.quote(name.orElseThrow())
              + ". Common ones are windows-1250, windows-1251, GBK, Shift_JIS and x-MacRoman.");
    }
  }

  private static Path path(String name) {
    try {
      return Path.of(name);
    } catch (InvalidPathException invalid) {
      throw new BadInputException(
          Names.quote(name),
          "this is not a file name on this system. If it has letters beyond ASCII, run bed under a"
              + " UTF-8 locale, such as LC_ALL=C.UTF-8.");
    }
  }
}
