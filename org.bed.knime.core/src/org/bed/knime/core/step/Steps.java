package org.bed.knime.core.step;

import java.util.List;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.support.Names;

/** Every step that the product offers. */
public final class Steps {
  private static final List<Step> ALL = List.of();

  private Steps() {}

  /** All steps, those for whole jobs first. */
  public static List<Step> all() {
    return ALL;
  }

  /** The step with this command name. */
  public static Step named(String command) {
    List<String> commands = ALL.stream().map(step -> step.info().command()).toList();
    int index = Names.indexOf(commands, command);
    if (index < 0) {
      throw new BadInputException(
          "command",
          "there is no command " + Names.quote(command) + ". " + Names.suggest(command, commands));
    }
    return ALL.get(index);
  }
}
