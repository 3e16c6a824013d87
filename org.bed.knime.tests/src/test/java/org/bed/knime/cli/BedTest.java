package org.bed.knime.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.bed.knime.core.plot.Figure;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Picture;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.picture.LazyPicture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BedTest {
  private static final String DESIGN = "x,id\n1.5,007\n";

  @TempDir Path root;
  private Path study;
  private Path out;
  private ScaleStep step = new ScaleStep();

  @BeforeEach
  void writeStudy() throws IOException {
    study = Files.createDirectory(root.resolve("my study (copy 2)"));
    out = root.resolve("new/out");
    Files.writeString(study.resolve("design.csv"), DESIGN);
  }

  @Test
  void printsTheAnswerAndThenWhereTheFilesAre() throws IOException {
    Outcome outcome = run().assertSuccess();

    assertEquals("", outcome.err());
    assertTrue(outcome.out().startsWith("Limits: 0."), outcome.out());
    assertTrue(
        outcome.out().contains("Written to " + out + ": design.csv, chart.png, report.html"));
    assertEquals("x,id\n3,007\n", Files.readString(out.resolve("design.csv")));
    assertArrayEquals(new byte[] {1, 2, 3}, Files.readAllBytes(out.resolve("chart.png")));
    assertTrue(Files.readString(out.resolve("report.html")).contains("base64,AQID"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--step-size -4",
        "--step_size -4",
        "--STEP-SIZE=-4",
        "--step-size -4 --no-pictures=true --",
        "--step_size 1 --step-size -4",
        "--step-size 1 --step-size -4 --seed 7"
      })
  void takesASettingInEitherSpelling(String arguments) throws IOException {
    run((Object[]) arguments.split(" ")).assertSuccess();

    assertEquals("x,id\n-6,007\n", Files.readString(out.resolve("design.csv")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-h", "-h*x", "a=b", "@design.csv", "${user.home}", "\"quoted\""})
  void passesTextOnAsItWasTyped(String text) {
    assertTrue(run("--note", text).assertSuccess().out().contains(text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--step-size big | --step-size: step_size must be a number",
        "--step-siz 3    | Did you mean \"--step-size\"?",
        "--step-size     | a value must follow",
        "--note --seed 1 | a value must follow",
        "--debug=2       | takes no value",
        "--threads 0     | at least 1",
        "--seed 1.5      | whole number",
        "--encoding none | there is no encoding",
        "--limits absent | there is no such file",
        "--limits .      | cannot be read",
        "second-folder   | one argument too many"
      })
  void refusesABadArgumentBeforeWritingAnything(String arguments, String phrase) {
    run((Object[]) arguments.split(" ")).assertError(2, phrase);

    assertFalse(Files.exists(out.getParent()));
  }

  @Test
  void namesWhatIsMissing() throws IOException {
    Outcome.with(step).assertError(2, "none was given");
    Outcome.with(step, "scale-point").assertError(2, "Did you mean \"scale-points\"?");
    Outcome.with(step, "scale-points").assertError(2, "Give a study folder", "--design FILE");
    Outcome.with(step, "scale-points", root.resolve("absent")).assertError(2, "no such folder");
    Outcome.with(step, "scale-points", study.resolve("design.csv")).assertError(2, "not a folder");
    Files.move(study.resolve("design.csv"), study.resolve("design.xlsx"));
    run().assertError(2, "there is no design.csv", "design.xlsx is not read");
  }

  @Test
  void findsFilesInAnyLetterCase() throws IOException {
    Files.writeString(study.resolve("Limits.CSV"), "a\n1\n2\n");

    assertTrue(run().assertSuccess().out().startsWith("Limits: 2."));
  }

  @Test
  void warnsOfAFileThatWasProbablyMeantForAnOptionalTable() throws IOException {
    Files.writeString(study.resolve("limit.csv"), "a\n1\n");

    assertTrue(run().assertSuccess().err().matches("warning: .*limit.csv is not read.*\\R"));
  }

  @Test
  void anOptionWinsOverTheStudyAndNeedsNone() throws IOException {
    Path other = root.resolve("other.txt");
    Files.write(other, "x,place\n5,Томск\n".getBytes(Charset.forName("windows-1251")));

    run("--design", other, "--encoding", "windows-1251").assertSuccess();

    assertEquals("\ufeffx,place\n10,Томск\n", Files.readString(out.resolve("design.csv")));
    Outcome.with(step, "scale-points", "--design", other, "--out", out).assertSuccess();
  }

  @Test
  void neverWritesOverAnInput() throws IOException {
    for (Path folder : List.of(study, study.resolve("."), study.resolve("new/.."))) {
      run("--out", folder).assertError(2, "this is an input");
    }
    Files.move(study.resolve("design.csv"), study.resolve("DESIGN.csv"));
    run("--out", study).assertError(2, "this is an input");

    assertEquals(List.of("DESIGN.csv"), namesIn(study));
    assertEquals(DESIGN, Files.readString(study.resolve("DESIGN.csv")));
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Only administrators may make links there.")
  void neverWritesOverAnInputThroughALink() throws IOException {
    Path link = Files.createSymbolicLink(root.resolve("link"), study);
    run("--out", link).assertError(2, "this is an input");
    Path linked = Files.createSymbolicLink(root.resolve("linked.csv"), study.resolve("design.csv"));
    run("--design", linked, "--out", study).assertError(2, "this is an input");

    assertEquals(DESIGN, Files.readString(study.resolve("design.csv")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"design.csv", "chart.png", "report.html"})
  void aLockedResultKeepsTheEarlierResultsAndTheNewOnesWhole(String locked) throws IOException {
    run("--step-size", 4).assertSuccess();
    List<String> results = namesIn(out);
    OutputFolder folder =
        new OutputFolder(
            out,
            (from, to) -> {
              if (from.equals(out.resolve(locked)) || to.equals(out.resolve(locked))) {
                throw new FileSystemException(locked, null, "used by another process");
              }
              Files.move(from, to);
            });
    Settings settings = Settings.of(step.info().settings(), Map.of());
    Job job = new Job(step, new Study(study, Map.of(), null), settings, folder, 1, true);
    PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream());

    for (String spare : List.of("new-results-1", "new-results-2")) {
      Exception fault =
          assertThrows(
              OutputFolder.WriteException.class,
              () -> job.run(nowhere, new Console(nowhere, false)));

      assertTrue(fault.getMessage().matches(".*" + locked + ": .* open.*" + spare + ".*"));
      assertEquals(results, namesIn(out.resolve(spare)));
      assertEquals("x,id\n3,007\n", Files.readString(out.resolve(spare).resolve("design.csv")));
    }
    assertEquals(results, namesIn(out).stream().filter(name -> !name.startsWith("new-")).toList());
    assertEquals("x,id\n6,007\n", Files.readString(out.resolve("design.csv")));
  }

  @Test
  void refusesAnUnusableFolderBeforeComputing() {
    during(
        monitor -> {
          throw new AssertionError("The step ran.");
        });

    run("--out", study.resolve("design.csv/below")).assertError(2, "not a folder");
  }

  @Test
  void aFailedWriteLeavesTheEarlierResultsWhole() throws IOException {
    run().assertSuccess();
    List<String> before = namesIn(out);
    Map<String, OutputFolder.Content> files = new LinkedHashMap<>();
    files.put("design.csv", stream -> stream.write('1'));
    files.put(
        "chart.png",
        stream -> {
          throw new IOException("No space left on device");
        });

    Exception fault =
        assertThrows(
            OutputFolder.WriteException.class, () -> new OutputFolder(out).write(files, before));

    assertTrue(fault.getMessage().contains("chart.png: the file cannot be written: No space"));
    assertEquals("x,id\n3,007\n", Files.readString(out.resolve("design.csv")));
    assertEquals(before, namesIn(out));
  }

  @Test
  void worksEachFigureOutOnceOrNotAtAll() {
    AtomicInteger drawn = new AtomicInteger();
    drawing(LazyPicture.of(() -> Figure.message("Figure " + drawn.incrementAndGet(), "")));

    run("--no-pictures").assertSuccess();
    assertEquals(0, drawn.get());
    assertFalse(Files.exists(out.resolve("chart.png")));
    run().assertSuccess();
    assertEquals(1, drawn.get());
  }

  @Test
  void aPictureThatCannotBeDrawnDoesNotCostTheTables() throws IOException {
    run().assertSuccess();
    drawing(
        () -> {
          throw new IllegalStateException("no axis");
        });

    run().assertError(1, "no axis");
    assertEquals(List.of("design.csv"), namesIn(out));
  }

  @Test
  void printsEachWarningOnceAndOnOneLine() {
    during(
        monitor -> {
          monitor.progress(0.5, "Working");
          monitor.warn("threads:\n" + monitor.threads());
          monitor.warn("threads:\n" + monitor.threads());
        });

    assertEquals(
        List.of("warning: threads: 3"), run("--threads", 3).assertSuccess().err().lines().toList());
  }

  @Test
  void otherFailuresExitWithOneAndShowATraceOnlyOnRequest() {
    during(
        monitor -> {
          throw new OutOfMemoryError();
        });
    run().assertError(1, "out of memory", "-Xmx");

    during(
        monitor -> {
          throw new IllegalStateException("broken");
        });
    run().assertError(1, "broken", "--debug");
    assertTrue(run("--debug").err().contains("\tat org.bed"));
  }

  @Test
  void helpDescribesTheTablesTheSettingsAndTheResults() {
    String help = Outcome.with(step, "scale-points", "--help").assertSuccess().out();

    for (String phrase :
        List.of(
            "--design FILE",
            "100% of the factor. Default: 2.",
            "--seed",
            "by 200%.",
            "chart.png: 95% of")) {
      assertTrue(help.contains(phrase), help);
    }
    assertEquals(help, Outcome.with(step, "help", "scale-points").out());
    assertEquals(help, Outcome.with(step, "scale-points", "-h").out());
    assertTrue(Outcome.with(step, "--help").assertSuccess().out().contains("by 200%."));
    assertTrue(Outcome.with(step, "--version").assertSuccess().out().startsWith("bed "));
  }

  private void during(Consumer<Monitor> action) {
    step = new ScaleStep(action, step.picture());
  }

  private void drawing(Picture picture) {
    step = new ScaleStep(step.during(), picture);
  }

  private Outcome run(Object... more) {
    return Outcome.with(
        step,
        Stream.concat(Stream.of("scale-points", study, "--out", out), Stream.of(more)).toArray());
  }

  private static List<String> namesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }
}
