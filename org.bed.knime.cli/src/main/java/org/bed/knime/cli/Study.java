package org.bed.knime.cli;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.bed.knime.cli.csv.CsvTableReader;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * Where a command's tables come from.
 *
 * @param folder holds a file named after each port, if the user gave one
 * @param named the files that options name, by port, which win over the folder's
 * @param codePage the encoding of files that are not Unicode, if the user named one
 */
record Study(@Nullable Path folder, Map<String, Path> named, @Nullable Charset codePage) {
  /** The file of each port that has one. */
  Map<String, Path> locate(List<Port> ports, Consumer<String> warnings) {
    List<Path> present = folder == null ? List.of() : list(folder);
    Map<String, Path> files = new LinkedHashMap<>();
    for (Port port : ports) {
      Optional<Path> file =
          Optional.ofNullable(named.get(port.name())).or(() -> find(port, present));
      if (file.isPresent()) {
        files.put(port.name(), file.get());
      } else if (port.optional()) {
        nearMiss(port, present).ifPresent(warnings);
      } else {
        throw missing(port, present);
      }
    }
    return files;
  }

  /** Reads the files that {@link #locate} found. */
  Map<String, Table> read(Map<String, Path> files, Consumer<String> warnings) {
    CsvTableReader reader = new CsvTableReader(codePage, warnings);
    Map<String, Table> tables = new HashMap<>();
    files.forEach(
        (port, file) -> {
          try {
            tables.put(port, reader.read(file, port));
          } catch (IOException fault) {
            throw new BadInputException(
                file.toString(),
                "the " + port + " table cannot be read: " + FileFault.describe(fault));
          }
        });
    return tables;
  }

  private static List<Path> list(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw new BadInputException(
          folder.toString(),
          (Files.exists(folder) ? "this is a file, not a folder." : "there is no such folder.")
              + " A study is a folder with a CSV file for each table.");
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    } catch (IOException fault) {
      throw new BadInputException(
          folder.toString(), "the folder cannot be read: " + FileFault.describe(fault));
    }
  }

  private static Optional<Path> find(Port port, List<Path> present) {
    List<Path> matches =
        present.stream().filter(file -> nameOf(file).equals(port.name() + ".csv")).toList();
    if (matches.size() > 1) {
      throw new BadInputException(
          port.name(),
          "both "
              + matches.get(0)
              + " and "
              + matches.get(1)
              + " could be this table. Remove one, or choose with --"
              + port.name()
              + " FILE.");
    }
    return matches.stream().findFirst();
  }

  /** A sentence about a file that was probably meant for the port, such as measurement.xlsx. */
  private static Optional<String> nearMiss(Port port, List<Path> present) {
    String pattern = port.name().replaceFirst("s$", "") + "s?(\\.(csv|tsv|txt|xlsx?|ods))+";
    return present.stream()
        .filter(file -> nameOf(file).matches(pattern))
        .findFirst()
        .map(
            file ->
                file
                    + " is not read. To use it, save it as CSV under the name "
                    + port.name()
                    + ".csv.");
  }

  private BadInputException missing(Port port, List<Path> present) {
    String option = "name a file with --" + port.name() + " FILE. ";
    return new BadInputException(
        port.name(),
        (folder == null
                ? "this table is needed. Give a study folder, or " + option
                : "there is no " + port.name() + ".csv in " + folder + ". Add it, or " + option)
            + nearMiss(port, present).orElse(port.description()));
  }

  private static String nameOf(Path file) {
    return Names.key(String.valueOf(file.getFileName()));
  }
}
