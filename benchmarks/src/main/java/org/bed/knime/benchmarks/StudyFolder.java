package org.bed.knime.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.bed.knime.cli.csv.CsvTableReader;
import org.bed.knime.cli.csv.CsvTableWriter;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.Step;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.step.Steps;
import org.bed.knime.core.table.Table;

/**
 * The tables of a study, held in memory so that steps can run on them many times.
 *
 * @param tables by port
 */
public record StudyFolder(Map<String, Table> tables) {
  /** The folder of the reference studies, from the project's root. */
  public static final Path REFERENCES = Path.of("org.bed.knime.tests", "studies");

  /** One of the reference studies. */
  public static StudyFolder reference(String name) {
    return read(REFERENCES.resolve(name));
  }

  /** Every CSV file of a folder, as the table of the port that it is named after. */
  public static StudyFolder read(Path folder) {
    CsvTableReader reader = new CsvTableReader(null, System.err::println);
    Map<String, Table> tables = new HashMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".csv")).toList()) {
        String port = file.getFileName().toString().replace(".csv", "");
        tables.put(port, reader.read(file, port));
      }
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
    return new StudyFolder(Map.copyOf(tables));
  }

  /** The table of one port, which must be there. */
  public Table table(String port) {
    return Objects.requireNonNull(tables.get(port), port);
  }

  /** The same study with another table on one port. */
  public StudyFolder with(String port, Table table) {
    Map<String, Table> changed = new HashMap<>(tables);
    changed.put(port, table);
    return new StudyFolder(Map.copyOf(changed));
  }

  /** The tables as a step takes them. */
  public Inputs inputs() {
    return Inputs.of(tables);
  }

  /** Runs a step, dropping its warnings. Settings are by key; the others have their defaults. */
  public StepResult run(String command, Map<String, ?> settings) {
    return run(command, settings, Monitor.SILENT);
  }

  /** Runs a step under a monitor. */
  public StepResult run(String command, Map<String, ?> settings, Monitor monitor) {
    Step step = Steps.named(command);
    Map<String, String> texts = new HashMap<>();
    settings.forEach((key, value) -> texts.put(key, String.valueOf(value)));
    return step.run(inputs(), Settings.of(step.info().settings(), texts), monitor);
  }

  /** Writes the tables into a folder, where the command line can read them. */
  public void write(Path folder) throws IOException {
    Files.createDirectories(folder);
    for (Map.Entry<String, Table> table : tables.entrySet()) {
      try (OutputStream stream = Files.newOutputStream(folder.resolve(table.getKey() + ".csv"))) {
        CsvTableWriter.write(table.getValue(), stream);
      }
    }
  }
}
