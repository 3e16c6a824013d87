package org.bed.knime.cli;

import java.io.PrintStream;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.step.Step;
import org.bed.knime.core.step.Steps;
import org.bed.knime.core.support.Names;

/** The bed command: picks the step, runs it, and turns any failure into a line and an exit code. */
public final class Bed {
  private static final int SUCCESS = 0;
  private static final int FAILURE = 1;
  private static final int BAD_INPUT = 2;

  private final List<Step> steps;
  private final PrintStream out;
  private final Console console;

  Bed(List<Step> steps, PrintStream out, Console console) {
    this.steps = steps;
    this.out = out;
    this.console = console;
  }

  /** Runs one command and ends the process. */
  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    Console console = new Console(System.err, Console.isTerminal());
    System.exit(new Bed(Steps.all(), System.out, console).execute(arguments));
  }

  /**
   * Runs one command.
   *
   * @param out receives the answer
   * @param err receives progress, warnings and errors
   * @return 0 on success, 2 for bad input, and 1 for any other failure
   */
  public static int run(PrintStream out, PrintStream err, String... arguments) {
    return new Bed(Steps.all(), out, new Console(err, false)).execute(arguments);
  }

  int execute(String... arguments) {
    try {
      return dispatch(List.of(arguments));
    } catch (BadInputException fault) {
      console.error(String.valueOf(fault.getMessage()));
      return BAD_INPUT;
    } catch (OutputFolder.WriteException fault) {
      console.error(String.valueOf(fault.getMessage()));
    } catch (OutOfMemoryError exhausted) {
      console.error(
          "Java ran out of memory at its limit of "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB. Use fewer samples, or raise the limit, as in BED_JAVA_OPTS=-Xmx8g.");
    } catch (RuntimeException | Error defect) {
      console.error(
          "bed failed through a defect of its own ("
              + defect
              + "). Please report it, with what the same command prints under "
              + StepCommand.DEBUG
              + ".");
      if (List.of(arguments).contains(StepCommand.DEBUG)) {
        console.trace(defect);
      }
    } finally {
      out.flush();
    }
    return FAILURE;
  }

  private int dispatch(List<String> arguments) {
    if (arguments.isEmpty()) {
      out.print(Help.overview(steps));
      throw new BadInputException("command", "none was given. Choose one from the list.");
    }
    List<String> rest = arguments.subList(1, arguments.size());
    switch (arguments.get(0)) {
      case "--version", "-V" -> out.println("bed " + version());
      case "--help", "-h", "help" ->
          out.print(rest.isEmpty() ? Help.overview(steps) : command(rest.get(0)).help());
      default -> {
        StepCommand command = command(arguments.get(0));
        Optional<Job> job =
            command.parse(rest, steps.stream().map(Step::info).toList(), console::warn);
        job.ifPresentOrElse(work -> work.run(out, console), () -> out.print(command.help()));
      }
    }
    return SUCCESS;
  }

  private StepCommand command(String name) {
    List<String> names = steps.stream().map(step -> step.info().command()).toList();
    int index = Names.indexOf(names, name.replace('_', '-'));
    if (index < 0) {
      throw new BadInputException(
          "command",
          "there is no command "
              + Names.quote(name)
              + ". "
              + Names.suggest(name, names)
              + " The command comes first; \"bed --help\" describes them all.");
    }
    return new StepCommand(steps.get(index));
  }

  private static String version() {
    return Objects.requireNonNullElse(
        Bed.class.getPackage().getImplementationVersion(), "(not packaged)");
  }
}
