package org.bed.knime.cli;

import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.bed.knime.cli.csv.CsvTableWriter;
import org.bed.knime.core.plot.png.Fonts;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Picture;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.Report;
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
    StepResult result =
        step.run(
            Inputs.of(
                ModelTables.completed(step, study.read(files, console::warn), study, monitor)),
            settings,
            monitor);
    console.clearProgress();
    out.println(result.answer().stripTrailing());
    out.flush();

    // The tables are safe on disk before anything is drawn.
    Map<String, OutputFolder.Content> tables = new LinkedHashMap<>();
    for (Table table : result.tables()) {
      tables.put(table.name() + ".csv", stream -> CsvTableWriter.write(table, stream));
    }
    OutputFolder.Written place = folder.write(tables, names);

    Map<String, OutputFolder.Content> extras = draw(result, monitor, console);
    place.folder().write(extras, List.of());

    List<String> written = new ArrayList<>(tables.keySet());
    written.addAll(extras.keySet());
    console.clearProgress();
    out.println();
    out.println("Written to " + place.folder().path() + ": " + String.join(", ", written));
    if (place.obstacle().isPresent()) {
      // Not a mere warning: a script would go on to read the earlier results.
      throw place.obstacle().get();
    }
  }

  /** Java's graphics and fonts are slow to start, so they do that while the step computes. */
  private static void warmUpGraphics() {
    Thread thread = new Thread(Fonts::problem, "bed-graphics");
    thread.setDaemon(true);
    thread.start();
  }

  /** The pictures and the report, by their file names. */
  private Map<String, OutputFolder.Content> draw(
      StepResult result, Monitor monitor, Console console) {
    Map<String, Supplier<byte[]>> work = new LinkedHashMap<>();
    Map<String, Picture> pictures = draws ? result.pictures() : Map.of();
    for (Port port : draws ? step.info().pictures() : List.<Port>of()) {
      Fonts.problem().ifPresent(monitor::warn);
      work.put(port.name() + ".png", Objects.requireNonNull(pictures.get(port.name()))::png);
    }
    StepResult shown = new StepResult(result.answer(), result.tables(), pictures);
    work.put(
        REPORT,
        () ->
            Report.of(step.info(), shown, console::warnings)
                .html()
                .getBytes(StandardCharsets.UTF_8));
    List<Supplier<byte[]>> tasks = List.copyOf(work.values());
    Iterator<byte[]> contents =
        Parallel.map(tasks.size(), monitor, index -> tasks.get(index).get()).iterator();
    Map<String, OutputFolder.Content> files = new LinkedHashMap<>();
    for (String name : work.keySet()) {
      byte[] content = contents.next();
      files.put(name, stream -> stream.write(content));
    }
    return files;
  }

  private Monitor monitor(Console console) {
    return new Monitor() {
      @Override
      public void progress(double fraction, String activity) {
        console.progress(fraction, activity);
      }

      @Override
      public void note(String message) {
        console.note(message);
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
