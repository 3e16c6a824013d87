package org.bed.knime.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.support.Names;

/** The folder for a command's results. No file in it is ever seen half written. */
record OutputFolder(Path path) {
  private static final String CHOOSE_ANOTHER = " Choose another folder with --out.";

  /** What goes into one file. */
  @FunctionalInterface
  interface Content {
    void writeTo(OutputStream stream) throws IOException;
  }

  /** A failure that is neither the input's fault nor bed's, such as a full disk. */
  static final class WriteException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    WriteException(Path file, IOException cause) {
      super(file + ": the file cannot be written: " + FileFault.describe(cause), cause);
    }
  }

  /** Refuses, before any work is done, a folder that cannot take these files safely. */
  void check(List<String> names, Collection<Path> inputs) {
    Path existing = path.toAbsolutePath();
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
      throw new BadInputException(
          path.toString(), existing + " is not a folder that can be written to." + CHOOSE_ANOTHER);
    }
    for (String name : names) {
      Path file = path.resolve(name);
      if (Files.isDirectory(file)) {
        throw new BadInputException(
            file.toString(), "a folder has the name of this result." + CHOOSE_ANOTHER);
      }
      if (inputs.stream().anyMatch(input -> wouldReplace(name, input))) {
        throw new BadInputException(
            file.toString(),
            "this is an input, and the result would be written over it." + CHOOSE_ANOTHER);
      }
    }
  }

  /** Writes the files under other names, and renames them only when all are complete. */
  void write(Map<String, Content> files) {
    Map<Path, Path> drafts = new LinkedHashMap<>();
    Path current = path;
    try {
      if (!Files.isDirectory(path)) {
        Files.createDirectories(path);
      }
      for (Map.Entry<String, Content> file : files.entrySet()) {
        current = path.resolve(file.getKey());
        Path draft = path.resolve("." + file.getKey() + "." + System.nanoTime() + ".part");
        try (OutputStream stream = Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW)) {
          drafts.put(current, draft);
          file.getValue().writeTo(stream);
        }
      }
      for (Map.Entry<Path, Path> draft : drafts.entrySet()) {
        current = draft.getKey();
        Files.move(draft.getValue(), current, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException fault) {
      throw new WriteException(current, fault);
    } catch (UncheckedIOException fault) {
      throw new WriteException(current, Objects.requireNonNull(fault.getCause()));
    } finally {
      drafts.values().forEach(draft -> draft.toFile().delete());
    }
  }

  /** Design.CSV counts as design.csv: it is the same file on Windows, and the same table to bed. */
  private boolean wouldReplace(String name, Path input) {
    // Through a folder that is yet to be made, as in new/../study, the system cannot follow a path.
    Path folder = Files.exists(path) ? path : path.toAbsolutePath().normalize();
    String inputName = String.valueOf(input.getFileName());
    Path result = folder.resolve(Names.same(name, inputName) ? inputName : name);
    return isSame(result, input) || isSame(folder.resolve(name), input);
  }

  private static boolean isSame(Path first, Path second) {
    try {
      return Files.exists(first) && Files.isSameFile(first, second);
    } catch (IOException unreadable) {
      // Reading that input is about to fail, with a message of its own.
      return false;
    }
  }
}
