package org.bed.knime.cli;

import java.io.File;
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
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.support.Names;

/**
 * The folder for a command's results. No file in it is ever seen half written, and the results of
 * two runs are never mixed.
 *
 * @param mover renames a file; tests give one that refuses, as Windows does while a file is open
 */
record OutputFolder(Path path, Mover mover) {
  private static final String CHOOSE_ANOTHER = " Choose another folder with --out.";
  private static final String SPARE = "new-results-";

  /** The name of a hidden file, with the process that made it. Earlier versions left that out. */
  private static final Pattern HIDDEN =
      Pattern.compile("\\..+\\.(?:(\\d{1,18})_-?\\d+|-?\\d{9,})\\.(?:part|old)");

  OutputFolder(Path path) {
    this(path, (from, to) -> Files.move(from, to, StandardCopyOption.ATOMIC_MOVE));
  }

  /** Renames a file in one step. */
  @FunctionalInterface
  interface Mover {
    void move(Path from, Path to) throws IOException;
  }

  /**
   * Where results went.
   *
   * @param obstacle why that is not the folder that was asked for, if it is not
   */
  record Written(OutputFolder folder, Optional<WriteException> obstacle) {}

  /** What goes into one file. */
  @FunctionalInterface
  interface Content {
    void writeTo(OutputStream stream) throws IOException;
  }

  /** A failure that is neither the input's fault nor bed's, such as a full disk. */
  static final class WriteException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    WriteException(Path file, IOException cause) {
      this(file + ": the file cannot be written: " + FileFault.describe(cause), cause);
    }

    WriteException(String message, IOException cause) {
      super(message, cause);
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

  /**
   * Writes the files under other names, and renames them only when all are complete. If an earlier
   * result cannot be replaced, all of them stay, and the files go into a new folder in this one.
   *
   * @param outdated the names of all the earlier results that these files make obsolete
   */
  Written write(Map<String, Content> files, Collection<String> outdated) {
    Map<String, Path> drafts = new LinkedHashMap<>();
    Path current = path;
    try {
      if (!Files.isDirectory(path)) {
        Files.createDirectories(path);
      }
      for (Map.Entry<String, Content> file : files.entrySet()) {
        current = path.resolve(file.getKey());
        Path draft = hidden(file.getKey(), "part");
        try (OutputStream stream = Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW)) {
          drafts.put(file.getKey(), draft);
          file.getValue().writeTo(stream);
        }
      }
      Written written = makeRoom(outdated);
      for (Map.Entry<String, Path> draft : drafts.entrySet()) {
        current = written.folder().path().resolve(draft.getKey());
        mover.move(draft.getValue(), current);
      }
      sweep();
      return written;
    } catch (IOException fault) {
      throw new WriteException(current, fault);
    } catch (UncheckedIOException fault) {
      throw new WriteException(current, Objects.requireNonNull(fault.getCause()));
    } finally {
      drafts.values().forEach(draft -> draft.toFile().delete());
    }
  }

  /**
   * Removes all of the files or none: a rename finds a lock as a deletion does, and can be undone.
   */
  private Written makeRoom(Collection<String> names) throws IOException {
    Map<Path, Path> setAside = new LinkedHashMap<>();
    for (String name : names) {
      Path file = path.resolve(name);
      try {
        if (Files.exists(file)) {
          Path aside = hidden(name, "old");
          mover.move(file, aside);
          setAside.put(aside, file);
        }
      } catch (IOException locked) {
        for (Map.Entry<Path, Path> moved : setAside.entrySet()) {
          mover.move(moved.getKey(), moved.getValue());
        }
        return spare(file, locked);
      }
    }
    setAside.keySet().forEach(aside -> aside.toFile().delete());
    return new Written(this, Optional.empty());
  }

  private Written spare(Path file, IOException locked) throws IOException {
    int number = 1;
    while (Files.exists(path.resolve(SPARE + number))) {
      number++;
    }
    Path spare = Files.createDirectory(path.resolve(SPARE + number));
    String message =
        file
            + ": the file cannot be replaced, probably because another program has it open. The"
            + " earlier results are unchanged, and the new ones are all in "
            + spare
            + ". Close the file before the next run.";
    return new Written(
        new OutputFolder(spare, mover), Optional.of(new WriteException(message, locked)));
  }

  private Path hidden(String name, String ending) {
    long process = ProcessHandle.current().pid();
    return path.resolve("." + name + "." + process + "_" + System.nanoTime() + "." + ending);
  }

  /** Removes the hidden files of commands that were killed while they wrote. */
  private void sweep() {
    for (File file : Objects.requireNonNullElse(path.toFile().listFiles(), new File[0])) {
      Matcher hidden = HIDDEN.matcher(file.getName());
      if (hidden.matches()
          && (hidden.group(1) == null
              || ProcessHandle.of(Long.parseLong(hidden.group(1))).isEmpty())) {
        file.delete();
      }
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
