package org.bed.knime.checks;

import java.io.StringWriter;
import java.util.List;
import org.knime.core.node.NodeLogger;
import org.knime.core.node.NodeLoggerConfig;
import org.knime.core.util.Pair;

/** What KNIME logs as a warning or worse, which includes every CODING PROBLEM. */
final class Log {
  private static final StringWriter LINES = new StringWriter();

  private Log() {}

  static void start() {
    NodeLogger.addKNIMEConsoleWriter(LINES, NodeLogger.LEVEL.WARN, NodeLogger.LEVEL.FATAL);
    // Several checks provoke errors, which would look like failures on the console.
    for (String console : List.of(NodeLogger.STDOUT_APPENDER, NodeLogger.STDERR_APPENDER)) {
      NodeLoggerConfig.modifyAppenderLevelRange(
          console, (least, most) -> Pair.create(NodeLogger.LEVEL.FATAL, NodeLogger.LEVEL.FATAL));
    }
  }

  static List<String> codingProblems(String logged) {
    return logged.lines().filter(line -> line.contains("CODING PROBLEM")).toList();
  }

  /** What was logged since the last call. */
  static String drain() {
    StringBuffer buffer = LINES.getBuffer();
    synchronized (buffer) {
      String logged = buffer.toString();
      buffer.setLength(0);
      return logged;
    }
  }
}
