package org.bed.knime.cli;

import java.util.ArrayList;
import java.util.List;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.Step;
import org.bed.knime.core.step.StepInfo;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The help, made from the steps' descriptions. */
final class Help {
  private Help() {}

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

  /** The help of one command. */
  static String of(StepInfo info, List<Option> options) {
    CommandSpec spec = CommandSpec.create().interpolateVariables(false);
    spec.addPositional(
        PositionalParamSpec.builder()
            .paramLabel("STUDY")
            .hideParamSyntax(true)
            .hidden(info.inputs().isEmpty())
            .description("The folder of the tables that no option names.")
            .build());
    for (Option option : options) {
      OptionSpec.Builder line = OptionSpec.builder(option.flag()).description(option.description());
      spec.addOption(
          (option.label().isEmpty() ? line : line.type(String.class).paramLabel(option.label()))
              .build());
    }
    List<String> footer = new ArrayList<>(List.of("", "Writes:"));
    info.outputs().forEach(port -> footer.add(describe(port.name() + ".csv", port)));
    info.pictures().forEach(port -> footer.add(describe(port.name() + ".png", port)));
    footer.add("  " + Job.REPORT + ": The answer, all figures and the tables, on one page.");
    spec.usageMessage()
        .customSynopsis(
            "bed " + info.command() + (info.inputs().isEmpty() ? "" : " STUDY") + " [OPTION]...")
        .description(literal(info.description()), "")
        .sortOptions(false)
        .longOptionsMaxWidth(26)
        .footer(footer.toArray(String[]::new));
    spec.parser().separator(" ");
    return usage(spec);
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
