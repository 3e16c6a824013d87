package org.bed.knime.cli;

import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.Step;
import org.bed.knime.core.step.StepInfo;
import org.bed.knime.core.support.Names;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** The arguments and the help of one step's command, both made from the step's description. */
final class StepCommand {
  static final String DEBUG = "--debug";
  private static final String OUT = "--out";
  private static final String ENCODING = "--encoding";
  private static final String NO_PICTURES = "--no-pictures";
  private static final String HELP = "--help";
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
  private final CommandSpec spec = CommandSpec.create();

  StepCommand(Step step) {
    this.step = step;
    this.info = step.info();
    if (info.settings().stream().noneMatch(setting -> setting.key().equals(UNUSED_SEED.key()))) {
      ownSettings.add(UNUSED_SEED);
    }
    ownSettings.add(threads);
    spec.name("bed " + info.command());
    spec.parser()
        .expandAtFiles(false)
        .posixClusteredShortOptionsAllowed(false)
        .overwrittenOptionsAllowed(true)
        .unmatchedArgumentsAllowed(true);
    spec.optionsCaseInsensitive(true).interpolateVariables(false);
    addOptions();
  }

  /** The help that lists the commands. */
  static String overview(List<Step> steps) {
    CommandSpec all = CommandSpec.create().name("bed");
    for (Step step : steps) {
      CommandSpec command = CommandSpec.create();
      command.usageMessage().description(literal(step.info().description()));
      all.addSubcommand(step.info().command(), command);
    }
    all.usageMessage()
        .customSynopsis("bed COMMAND [STUDY] [OPTION]...")
        .description(
            "Bayesian experimental design: finds the measurements that teach the most about a"
                + " model's unknown parameters. STUDY is a folder with a CSV file for each table.")
        .commandListHeading("%nCommands:%n")
        .footer(
            "",
            "\"bed COMMAND --help\" lists a command's tables and settings.",
            "\"bed --version\" prints the version.");
    return usage(all);
  }

  String help() {
    List<String> footer = new ArrayList<>(List.of("", "Writes:"));
    info.outputs().forEach(port -> footer.add(describe(port.name() + ".csv", port)));
    info.pictures().forEach(port -> footer.add(describe(port.name() + ".png", port)));
    footer.add("  " + Job.REPORT + ": The answer with its tables and pictures, on one page.");
    spec.usageMessage()
        .customSynopsis(spec.name() + (info.inputs().isEmpty() ? "" : " STUDY") + " [OPTION]...")
        .description(literal(info.description()), "")
        .sortOptions(false)
        .longOptionsMaxWidth(26)
        .footer(footer.toArray(String[]::new));
    spec.parser().separator(" ");
    return usage(spec);
  }

  /** The job that the arguments describe, or nothing if they ask for help. */
  Optional<Job> parse(List<String> arguments) {
    ParseResult given;
    try {
      given = new CommandLine(spec).parseArgs(arguments.toArray(String[]::new));
    } catch (CommandLine.MissingParameterException fault) {
      String flag = ((OptionSpec) fault.getMissing().get(0)).longestName();
      throw new BadInputException(flag, "a value must follow this option." + seeHelp());
    } catch (CommandLine.ParameterException fault) {
      throw new BadInputException(info.command(), fault.getMessage() + "." + seeHelp());
    }
    // As an option, -h would keep a value such as the formula -h*x from being read.
    if (given.hasMatchedOption(HELP) || given.unmatched().contains("-h")) {
      return Optional.empty();
    }
    if (!given.unmatched().isEmpty()) {
      throw unknown(given.unmatched().get(0));
    }
    Map<String, Path> files = new LinkedHashMap<>();
    for (Port port : info.inputs()) {
      value(given, flag(port.name())).ifPresent(file -> files.put(port.name(), path(file)));
    }
    String folder = given.hasMatchedPositional(0) ? given.matchedPositional(0).getValue() : null;
    return Optional.of(
        new Job(
            step,
            new Study(folder == null ? null : path(folder), files, encoding(given)),
            settings(info.settings(), given),
            new OutputFolder(path(value(given, OUT).orElse("out/" + info.command()))),
            settings(ownSettings, given).integer(threads),
            !given.hasMatchedOption(NO_PICTURES)));
  }

  private void addOptions() {
    spec.addPositional(
        PositionalParamSpec.builder()
            .index("0")
            .arity("0..1")
            .type(String.class)
            .paramLabel("STUDY")
            .hideParamSyntax(true)
            .hidden(info.inputs().isEmpty())
            .description("The folder of the tables that no option names.")
            .build());
    for (Port port : info.inputs()) {
      String source = port.optional() ? " Optional; by default " : " By default ";
      add(
          flag(port.name()),
          "FILE",
          port.description() + source + "STUDY/" + port.name() + ".csv.");
    }
    Stream.concat(info.settings().stream(), ownSettings.stream()).forEach(this::add);
    add(OUT, "DIR", "The folder for the results. Default: out/" + info.command() + ".");
    add(ENCODING, "NAME", "The code page of files that are not Unicode, such as windows-1251.");
    add(NO_PICTURES, "", "Draws no pictures.");
    add(DEBUG, "", "Shows where bed failed, for a report of a defect.");
    add(HELP, "", "Shows this help.");
  }

  private void add(Setting setting) {
    String choices =
        setting.choices().isEmpty() ? "" : " One of " + String.join(", ", setting.choices()) + ".";
    String usual =
        setting.defaultValue().isEmpty() ? "" : " Default: " + setting.defaultValue() + ".";
    add(flag(setting.key()), "VALUE", setting.description() + choices + usual);
  }

  private void add(String flag, String label, String description) {
    OptionSpec.Builder option = OptionSpec.builder(flag).description(description);
    if (!label.isEmpty()) {
      option.type(String.class).paramLabel(label);
    }
    spec.addOption(option.build());
    if (!keySpelling(flag).equals(flag)) {
      spec.addOption(option.names(keySpelling(flag)).hidden(true).build());
    }
  }

  private static Optional<String> value(ParseResult given, String flag) {
    return given.matchedOptions().stream()
        .filter(option -> List.of(flag, keySpelling(flag)).contains(option.longestName()))
        .reduce((earlier, later) -> later)
        .map(OptionSpec::getValue);
  }

  private static Settings settings(List<Setting> known, ParseResult given) {
    Map<String, String> values = new LinkedHashMap<>();
    for (Setting setting : known) {
      value(given, flag(setting.key())).ifPresent(value -> values.put(setting.key(), value));
    }
    return Settings.of(known, values, StepCommand::flag);
  }

  private static @Nullable Charset encoding(ParseResult given) {
    Optional<String> name = value(given, ENCODING);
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

  private BadInputException unknown(String argument) {
    if (!argument.startsWith("-")) {
      return new BadInputException(
          info.command(),
          Names.quote(argument)
              + " is one argument too many. Give one study folder, in quotation marks if its name"
              + " has spaces."
              + seeHelp());
    }
    String flag = argument.split("=", 2)[0];
    List<String> flags =
        spec.options().stream()
            .filter(option -> !option.hidden())
            .map(OptionSpec::longestName)
            .toList();
    return new BadInputException(
        info.command(),
        "there is no option " + Names.quote(flag) + ". " + Names.suggest(flag, flags) + seeHelp());
  }

  private String seeHelp() {
    return " See \"" + spec.name() + " " + HELP + "\".";
  }

  private static String flag(String key) {
    return "--" + key.replace('_', '-');
  }

  /** The flag as the setting is spelled in a table, which is accepted too. */
  private static String keySpelling(String flag) {
    return "--" + flag.substring(2).replace('-', '_');
  }

  private static String describe(String file, Port port) {
    return "  " + file + ": " + literal(port.description());
  }

  /** Picocli reads descriptions as format strings. */
  private static String literal(String text) {
    return text.replace("%", "%%");
  }

  private static String usage(CommandSpec spec) {
    spec.usageMessage().width(100);
    return new CommandLine(spec).getUsageMessage(CommandLine.Help.Ansi.OFF);
  }
}
