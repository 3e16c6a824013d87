package org.bed.knime.cli;

import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bed.knime.cli.csv.CsvTableWriter;
import org.bed.knime.cli.report.HtmlReport;
import org.bed.knime.core.plot.png.Fonts;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Picture;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.Step;
import org.bed.knime.core.step.StepInfo;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.table.Table;

/** One run of a step, from its files to its files. */
record Job(
    Step step, Study study, Settings settings, OutputFolder folder, int threads, boolean draws) {
  static final String REPORT = "report.html";

  void run(PrintStream out, Console console) {
    StepInfo info = step.info();
    List<Port> pictures = draws ? info.pictures() : List.of();
    Map<String, Path> files = study.locate(info.inputs(), console::warn);
    List<String> names = new ArrayList<>();
    info.outputs().forEach(port -> names.add(port.name() + ".csv"));
    pictures.forEach(port -> names.add(port.name() + ".png"));
    names.add(REPORT);
    folder.check(names, files.values());

    if (!pictures.isEmpty() && threads > 1) {
      warmUpGraphics();
    }
    Monitor monitor = monitor(console);
    StepResult result = step.run(study.read(files, console::warn), settings, monitor);
    console.clearProgress();
    out.println(result.answer().stripTrailing());
    out.flush();

    // The tables are safe on disk before anything is drawn.
    Map<String, OutputFolder.Content> tables = new LinkedHashMap<>();
    for (Table table : result.tables()) {
      tables.put(table.name() + ".csv", stream -> CsvTableWriter.write(table, stream));
    }
    folder.write(tables);

    Map<String, Picture> drawn = draw(pictures, result, monitor);
    Map<String, OutputFolder.Content> extras = new LinkedHashMap<>();
    drawn.forEach(
        (name, picture) -> extras.put(name + ".png", stream -> stream.write(picture.png())));
    StepResult shown = new StepResult(result.answer(), result.tables(), drawn);
    String report = HtmlReport.render(info, shown, console.warnings());
    extras.put(REPORT, stream -> stream.write(report.getBytes(StandardCharsets.UTF_8)));
    folder.write(extras);

    List<String> written = new ArrayList<>(tables.keySet());
    written.addAll(extras.keySet());
    console.clearProgress();
    out.println();
    out.println("Written to " + folder.path() + ": " + String.join(", ", written));
  }

  /** Java's graphics and fonts are slow to start, so they do that while the step computes. */
  private static void warmUpGraphics() {
    Thread thread = new Thread(Fonts::problem, "bed-graphics");
    thread.setDaemon(true);
    thread.start();
  }

  /** Draws each picture once, for both its file and the report. */
  private static Map<String, Picture> draw(List<Port> ports, StepResult result, Monitor monitor) {
    Map<String, Picture> drawn = new LinkedHashMap<>();
    if (!ports.isEmpty()) {
      Fonts.problem().ifPresent(monitor::warn);
    }
    List<byte[]> files =
        Parallel.map(
            ports.size(),
            monitor,
            index -> Objects.requireNonNull(result.pictures().get(ports.get(index).name())).png());
    for (int index = 0; index < ports.size(); index++) {
      byte[] png = files.get(index);
      drawn.put(ports.get(index).name(), () -> png);
    }
    return drawn;
  }

  private Monitor monitor(Console console) {
    return new Monitor() {
      @Override
      public void progress(double fraction, String activity) {
        console.progress(fraction, activity);
      }

      @Override
      public void warn(String message) {
        console.warn(message);
      }

      @Override
      public int threads() {
        return threads;
      }
    };
  }
}
