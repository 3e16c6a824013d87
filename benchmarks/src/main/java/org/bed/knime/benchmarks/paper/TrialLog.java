package org.bed.knime.benchmarks.paper;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.bed.knime.core.run.BadInputException;

/** A file with one line for each finished campaign, so that a long comparison can be resumed. */
record TrialLog(Path file) {
  /** The trials so far. */
  List<Trial> read() throws IOException {
    List<Trial> trials = new ArrayList<>();
    List<String> lines = Files.exists(file) ? Files.readAllLines(file) : List.of();
    for (int line = 1; line < lines.size(); line++) {
      try {
        trials.add(Trial.parse(lines.get(line)));
      } catch (IllegalArgumentException damaged) {
        throw new BadInputException(
            file + ", line " + (line + 1),
            "this is not a campaign's result. Delete the line, and that campaign is run again.");
      }
    }
    return trials;
  }

  synchronized void append(Trial trial) {
    try {
      String header = Files.exists(file) && Files.size(file) > 0 ? "" : Trial.HEADER + "\n";
      Files.writeString(
          file, header + trial.line() + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    } catch (IOException unwritable) {
      throw new UncheckedIOException(unwritable);
    }
  }
}
