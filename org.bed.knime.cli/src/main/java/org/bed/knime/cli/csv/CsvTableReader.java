package org.bed.knime.cli.csv;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.bed.knime.core.table.Table;
import org.jspecify.annotations.Nullable;

/** Reads a table from a CSV file, finding out its encoding, separator, header and decimal mark. */
public final class CsvTableReader {
  /** By table, the columns that may hold lists, so that 20,80 is not the number 20.8 there. */
  private static final Map<String, List<String>> LISTS =
      Map.of("limits", List.of("levels", "measurement"), "settings", List.of("value"));

  private final @Nullable Charset codePage;
  private final Consumer<String> warnings;

  /**
   * Prepares to read files.
   *
   * @param codePage the encoding of any file that is not Unicode, if the user has named one
   * @param warnings told of whatever was guessed or left out
   */
  public CsvTableReader(@Nullable Charset codePage, Consumer<String> warnings) {
    this.codePage = codePage;
    this.warnings = warnings;
  }

  /** The table in a file, under the given name. */
  public Table read(Path file, String name) throws IOException {
    return read(TextFile.read(file), file.toString(), name);
  }

  Table read(byte[] bytes, String file, String name) {
    String text = TextFile.decode(bytes, file, codePage, warnings);
    return Table.of(
        name, new TableParser(text, file, LISTS.getOrDefault(name, List.of())).columns(warnings));
  }
}
