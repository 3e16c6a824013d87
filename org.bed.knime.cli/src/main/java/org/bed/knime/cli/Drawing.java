package org.bed.knime.cli;

import java.awt.AWTError;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.support.Parallel;

/** Draws a result's pictures. A job without pictures never loads this class, or Java's graphics. */
final class Drawing {
  private Drawing() {}

  /** Starts Java's graphics and fonts, which is slow, while the step computes. */
  static void warmUp() {
    Thread thread =
        new Thread(
            () -> {
              Graphics2D graphics =
                  new BufferedImage(8, 8, BufferedImage.TYPE_INT_RGB).createGraphics();
              graphics.drawString("0", 0, 8);
              graphics.dispose();
            },
            "bed-graphics");
    thread.setDaemon(true);
    // Whatever fails here fails again when a picture is drawn, and is reported then.
    thread.setUncaughtExceptionHandler((failed, ignored) -> {});
    thread.start();
  }

  /** The PNG files by port. One that cannot be drawn costs a warning, and not the result. */
  static Map<String, byte[]> draw(List<Port> ports, StepResult result, Monitor monitor) {
    List<Optional<byte[]>> files =
        Parallel.map(
            ports.size(), monitor, index -> draw(ports.get(index).name(), result, monitor));
    Map<String, byte[]> drawn = new LinkedHashMap<>();
    for (int index = 0; index < ports.size(); index++) {
      String name = ports.get(index).name();
      files.get(index).ifPresent(png -> drawn.put(name, png));
    }
    return drawn;
  }

  private static Optional<byte[]> draw(String name, StepResult result, Monitor monitor) {
    try {
      return Optional.of(Objects.requireNonNull(result.pictures().get(name)).png());
    } catch (RuntimeException | LinkageError | InternalError | AWTError fault) {
      monitor.warn(
          name
              + ".png could not be drawn ("
              + fault
              + "). The tables are not affected. On a server without fonts, install fontconfig and"
              + " a font, or pass --no-pictures.");
      return Optional.empty();
    }
  }
}
