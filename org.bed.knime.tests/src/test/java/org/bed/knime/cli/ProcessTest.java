package org.bed.knime.cli;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.bed.knime.core.support.SizeLimit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What shows only in a process of its own: a small heap, the working directory, loaded classes. */
class ProcessTest {
  private static final String STUDY =
      Path.of("studies/eig-huan-marzouk").toAbsolutePath().toString();
  private static final String SMALL_HEAP = "-Xmx256m";

  @TempDir Path folder;

  @Test
  void aJobWithoutPicturesWritesBelowOutAndLoadsNoGraphics() throws Exception {
    Outcome outcome =
        bed("-verbose:class", "eig", STUDY, "--outer", "256", "--inner", "128").assertSuccess();

    assertTrue(Files.exists(folder.resolve("out/eig/estimate.csv")));
    assertTrue(outcome.out().contains("org.bed.knime.cli.Job "));
    assertFalse(outcome.out().contains(" java.awt."));
    assertFalse(outcome.out().contains(" picocli."));
  }

  @Test
  void refusesAFileThatIsTooLargeWithoutReadingIt() throws Exception {
    sparseFile(SizeLimit.FILE_BYTES.most() + 1);
    readInSmallHeap().assertError(2, "large.csv: the limit is", "bytes in a file");

    sparseFile(SizeLimit.FILE_BYTES.most());
    readInSmallHeap().assertError(2, "large.csv: this needs about", "MB of memory");
  }

  @Test
  void refusesASmallFileWhoseTableWouldNotFit() throws Exception {
    Files.writeString(
        folder.resolve("large.csv"), "d,".repeat(50_000) + "d\n" + "1\n".repeat(50_000));
    readInSmallHeap().assertError(2, "large.csv: this needs about", "MB of memory");

    Files.writeString(folder.resolve("large.csv"), "d,".repeat(10_000_000));
    readInSmallHeap().assertError(2, "large.csv, line 1: the limit is", "columns");

    Files.writeString(folder.resolve("large.csv"), "d\n" + "1\n".repeat(5_000_001));
    readInSmallHeap().assertError(2, "large.csv: the limit is 5,000,000 rows");
  }

  private void sparseFile(long bytes) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(folder.resolve("large.csv").toFile(), "rw")) {
      file.setLength(bytes);
    }
  }

  private Outcome readInSmallHeap() throws Exception {
    return bed(SMALL_HEAP, "eig", STUDY, "--design", "large.csv");
  }

  private Outcome bed(String javaOption, String... arguments) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    List<String> classPath = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      classPath.add(Path.of(entry).toAbsolutePath().toString());
    }
    command.addAll(
        List.of(
            javaOption, "-cp", String.join(File.pathSeparator, classPath), Bed.class.getName()));
    command.addAll(List.of(arguments));
    Path out = folder.resolve("stdout");
    Path err = folder.resolve("stderr");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      assertTrue(process.waitFor(2, TimeUnit.MINUTES), "bed hangs.");
    } finally {
      process.destroyForcibly();
    }
    return new Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
  }
}
