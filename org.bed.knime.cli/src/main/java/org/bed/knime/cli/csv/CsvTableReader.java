package org.bed.knime.cli.csv;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.bed.knime.core.table.Table;
import org.jspecify.annotations.Nullable;

/** Reads a table from a CSV file, finding out its encoding, separator, header and decimal mark. */
public final class CsvTableReader {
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
    return Table.of(name, new TableParser(text, file).columns(warnings));
  }
}
