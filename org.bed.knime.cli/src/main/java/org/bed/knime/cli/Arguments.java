package org.bed.knime.cli;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.support.Names;

/**
 * What was typed after a command. Picocli only lays out the help: its classes are of a format that
 * Java 17 cannot keep in a class-data archive, and loading them would delay every job.
 */
final class Arguments {
  private final String command;
  private final List<Option> options;
  private final Map<String, String> values = new HashMap<>();
  private final List<String> folders = new ArrayList<>();

  /** Reads the words. A flag may have any letter case and underscores, and the later one holds. */
  Arguments(String command, List<Option> options, List<String> words) {
    this.command = command;
    this.options = options;
    Deque<String> rest = new ArrayDeque<>(words);
    while (!rest.isEmpty()) {
      String word = rest.remove();
      if (word.equals("--")) {
        folders.addAll(rest);
        break;
      } else if (word.startsWith("-")) {
        // Only here is -h a flag. As a value, it is a formula.
        take(word.equals("-h") ? StepCommand.HELP : word, rest);
      } else {
        folders.add(word);
      }
    }
    if (folders.size() > 1) {
      throw fault(
          command,
          Names.quote(folders.get(1))
              + " is one argument too many. Give one study folder, in quotation marks if its name"
              + " has spaces.");
    }
  }

  /** The value of an option that was given; empty text if it takes none. */
  Optional<String> value(String flag) {
    return Optional.ofNullable(values.get(flag));
  }

  /** The one word that belongs to no option. */
  Optional<String> folder() {
    return folders.stream().findFirst();
  }

  private void take(String word, Deque<String> rest) {
    Option option = find(word).orElseThrow(() -> unknown(word.split("=", 2)[0]));
    int equals = word.indexOf('=');
    if (option.label().isEmpty()) {
      String state = equals < 0 ? "true" : Names.key(word.substring(equals + 1));
      switch (state) {
        case "true" -> values.put(option.flag(), "");
        case "false" -> values.remove(option.flag());
        default -> throw fault(option.flag(), "this option takes no value.");
      }
    } else if (equals >= 0) {
      values.put(option.flag(), word.substring(equals + 1));
    } else if (rest.isEmpty() || find(rest.element()).isPresent()) {
      throw fault(option.flag(), "a value must follow this option.");
    } else {
      values.put(option.flag(), rest.remove());
    }
  }

  private Optional<Option> find(String word) {
    String flag = word.split("=", 2)[0].toLowerCase(Locale.ROOT).replace('_', '-');
    return options.stream().filter(option -> option.flag().equals(flag)).findFirst();
  }

  private BadInputException unknown(String flag) {
    List<String> flags = options.stream().map(Option::flag).toList();
    return fault(
        command, "there is no option " + Names.quote(flag) + ". " + Names.suggest(flag, flags));
  }

  private BadInputException fault(String place, String cause) {
    return new BadInputException(place, cause + " See \"bed " + command + " --help\".");
  }
}
