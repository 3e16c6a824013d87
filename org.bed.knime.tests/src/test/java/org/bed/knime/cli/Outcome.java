package org.bed.knime.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntBiFunction;
import org.bed.knime.core.step.Step;

/** What one run of the command line, inside this process, printed and returned. */
record Outcome(int code, String out, String err) {
  /** Runs one of the product's commands. */
  static Outcome of(Object... arguments) {
    return capture((out, err) -> Bed.run(out, err, words(arguments)));
  }

  /** Runs a command line that offers only the given step. */
  static Outcome with(Step step, Object... arguments) {
    return capture(
        (out, err) ->
            new Bed(List.of(step), out, new Console(err, false)).execute(words(arguments)));
  }

  Outcome assertSuccess() {
    assertEquals(0, code, err);
    return this;
  }

  /** Checks the exit code, and that the one error line holds each phrase. */
  void assertError(int expectedCode, String... phrases) {
    assertEquals(expectedCode, code, err);
    List<String> lines = err.lines().filter(line -> !line.startsWith("warning: ")).toList();
    assertEquals(1, lines.size(), err);
    assertTrue(lines.get(0).startsWith("error: "), err);
    for (String phrase : phrases) {
      assertTrue(lines.get(0).contains(phrase), err);
    }
  }

  private static String[] words(Object... arguments) {
    return Arrays.stream(arguments).map(Object::toString).toArray(String[]::new);
  }

  private static Outcome capture(ToIntBiFunction<PrintStream, PrintStream> command) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int code =
        command.applyAsInt(new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8));
    return new Outcome(code, out.toString(UTF_8), err.toString(UTF_8));
  }
}
