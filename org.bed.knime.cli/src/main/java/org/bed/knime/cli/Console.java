package org.bed.knime.cli;

import java.io.PrintStream;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/**
 * Standard error: warnings and errors, one to a line, and progress. A terminal shows progress on a
 * line that is written over; a log gets a line now and then, and none for a short job.
 */
final class Console {
  private static final long TERMINAL_PAUSE = TimeUnit.MILLISECONDS.toNanos(250);
  private static final long LOG_PAUSE = TimeUnit.SECONDS.toNanos(15);
  private static final int WIDEST_PROGRESS = 78;

  private final PrintStream err;
  private final boolean terminal;
  private final LongSupplier clock;
  private final Set<String> warnings = new LinkedHashSet<>();
  private long lastProgress;
  private int shownWidth;

  Console(PrintStream err, boolean terminal) {
    this(err, terminal, System::nanoTime);
  }

  Console(PrintStream err, boolean terminal, LongSupplier clock) {
    this.err = err;
    this.terminal = terminal;
    this.clock = clock;
    this.lastProgress = clock.getAsLong();
  }

  /** Whether a person is watching this process. */
  @SuppressWarnings("SystemConsoleNull")
  static boolean isTerminal() {
    java.io.Console console = System.console();
    try {
      // Java 22 to 24 have a console even when redirected, and this method to tell.
      return console != null
          && (boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }

  synchronized void progress(double fraction, String activity) {
    long now = clock.getAsLong();
    if (now - lastProgress < (terminal ? TERMINAL_PAUSE : LOG_PAUSE)) {
      return;
    }
    lastProgress = now;
    String line = (int) (100 * fraction) + "% " + oneLine(activity);
    if (terminal) {
      clearProgress();
      shownWidth = Math.min(line.length(), WIDEST_PROGRESS);
      err.print(line.substring(0, shownWidth));
    } else {
      err.println("progress: " + line);
    }
    err.flush();
  }

  synchronized void clearProgress() {
    if (shownWidth > 0) {
      err.print("\r" + " ".repeat(shownWidth) + "\r");
      err.flush();
      shownWidth = 0;
    }
  }

  /** Prints a warning, unless the same one was printed before. */
  synchronized void warn(String message) {
    if (warnings.add(message)) {
      print("warning: ", message);
    }
  }

  synchronized List<String> warnings() {
    return List.copyOf(warnings);
  }

  synchronized void note(String message) {
    print("note: ", message);
  }

  synchronized void error(String message) {
    print("error: ", message);
  }

  synchronized void trace(Throwable defect) {
    defect.printStackTrace(err);
  }

  private void print(String kind, String message) {
    clearProgress();
    err.println(kind + oneLine(message));
    err.flush();
  }

  private static String oneLine(String message) {
    return message.replaceAll("\\p{Cntrl}+", " ");
  }
}
