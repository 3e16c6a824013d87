package org.bed.knime.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class ConsoleTest {
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
  private int second;

  @Test
  void aLogGetsALineEveryFifteenSeconds() {
    Console console = console(false);
    for (second = 0; second < 40; second++) {
      console.progress(second / 40.0, "Sampling");
    }

    assertEquals(
        List.of("progress: 37% Sampling", "progress: 75% Sampling"),
        printed.toString(UTF_8).lines().toList());
  }

  @Test
  void aTerminalHasItsProgressWipedBeforeAWarning() {
    Console console = console(true);
    second = 1;
    console.progress(0.5, "Go");
    console.warn("Careful.");

    assertEquals("50% Go\r      \rwarning: Careful.", printed.toString(UTF_8).strip());
  }

  private Console console(boolean terminal) {
    return new Console(
        new PrintStream(printed, true, UTF_8), terminal, () -> TimeUnit.SECONDS.toNanos(second));
  }
}
