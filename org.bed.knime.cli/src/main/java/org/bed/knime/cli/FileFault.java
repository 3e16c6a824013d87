package org.bed.knime.cli;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** Puts a failure of the file system into words; Java's own message is often only the path. */
final class FileFault {
  private FileFault() {}

  static String describe(IOException fault) {
    if (fault instanceof NoSuchFileException) {
      return "there is no such file. Check its name.";
    }
    if (fault instanceof AccessDeniedException) {
      return "access is denied. Check the permissions, and close any program that has it open.";
    }
    String reason =
        fault instanceof FileSystemException file ? file.getReason() : fault.getMessage();
    return Objects.requireNonNullElse(reason, fault.getClass().getSimpleName()) + ".";
  }
}
