package org.bed.knime.core.support;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** Reads the files that are packed with the classes. */
public final class Resources {
  private Resources() {}

  /** The text of a file, named from the package of a class. */
  public static String text(Class<?> neighbour, String name) {
    try (InputStream file = Objects.requireNonNull(neighbour.getResourceAsStream(name), name)) {
      return new String(file.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }
}
