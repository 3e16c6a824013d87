package org.bed.knime.core.step;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** Opens a page in headless Chromium, and skips the test if that is not on the PATH. */
final class Chromium {
  private static final Pattern MESSAGE = Pattern.compile(":CONSOLE[^]]*] \"(.*)");

  private Chromium() {}

  /** All that reaches the console: errors, requests that the page's policy refuses, and logs. */
  static List<String> console(String page, Path folder) throws IOException, InterruptedException {
    Optional<Path> program =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
            .map(directory -> new File(directory, "chromium"))
            .filter(File::canExecute)
            .map(File::toPath)
            .findFirst();
    assumeTrue(program.isPresent(), "Chromium is not installed.");
    List<String> command =
        new ArrayList<>(
            List.of(
                program.orElseThrow().toString(),
                "--headless",
                "--disable-gpu",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--user-data-dir=" + folder.resolve("profile"),
                "--window-size=1000,800",
                "--enable-logging=stderr",
                "--virtual-time-budget=5000",
                "--dump-dom"));
    if (System.getProperty("user.name").equals("root")) {
      // Chromium does not start as root without this.
      command.add("--no-sandbox");
    }
    command.add(Files.writeString(folder.resolve("report.html"), page).toUri().toString());
    Path log = folder.resolve("log");
    Process browser =
        new ProcessBuilder(command)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(log.toFile())
            .start();
    try {
      assertTrue(browser.waitFor(2, TimeUnit.MINUTES), "Chromium hangs.");
    } finally {
      browser.destroyForcibly();
    }
    assertEquals(0, browser.exitValue(), Files.readString(log));
    return MESSAGE
        .matcher(Files.readString(log))
        .results()
        .map(message -> message.group(1).replaceFirst("\", source: .*", ""))
        .toList();
  }
}
