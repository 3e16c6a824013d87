package org.bed.knime.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.core.runtime.Platform;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.knime.core.util.FileUtil;
import org.osgi.framework.Version;

/** The workflows of each release, as it shipped them and as it saved them after executing. */
final class ReleasedCheck {
  private static final Path FOLDER = Application.ROOT.resolve("releng/knime-checks/released");

  /**
   * Faults of two studies that version 0.1.0 could not see. The plume's readings share an error
   * that its model lacks, and the campaign's truth has none of the noise that its model assumes.
   */
  private static final Map<String, String> DIAGNOSED =
      Map.of(
          "0.1.0/2-prairie-grass.knwf", "The residuals have a pattern",
          "0.1.0/4-campaign-wrong-strength.knwf", "The noise looks too large");

  /** Keeps today's snapshots and examples, and the examples' results, as those of this version. */
  static void record() throws Exception {
    Version version = Platform.getBundle("org.bed.knime.nodes").getVersion();
    String name = version.getMajor() + "." + version.getMinor() + "." + version.getMicro();
    // This fails if the version has been recorded, as it must.
    Path release = Files.createDirectory(FOLDER.resolve(name));
    FileUtil.copyDir(
        FOLDER.resolveSibling("snapshots").toFile(), release.resolve("snapshots").toFile());
    FileUtil.copyDir(Sheet.FOLDER.toFile(), release.resolve("unexecuted").toFile());
    Path executed = Files.createDirectory(release.resolve("executed"));
    for (Path archive : WorkflowCheck.archives()) {
      try (Flow flow = Flow.open(WorkflowCheck.unpack(archive))) {
        flow.executeCleanly();
        Sheet.pack(flow.save(), executed.resolve(archive.getFileName()), true);
      }
    }
  }

  static List<Arguments> workflows() throws IOException {
    try (Stream<Path> files = Files.walk(FOLDER, FileVisitOption.FOLLOW_LINKS)) {
      return files
          .filter(file -> file.getParent().endsWith("unexecuted"))
          .filter(WorkflowCheck::isChosen)
          .sorted()
          .map(FOLDER::relativize)
          .map(file -> Arguments.of(file.getName(0).toString(), file.getFileName().toString()))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("workflows")
  void opensAndExecutesAndKeepsItsColumns(String version, String name) throws Exception {
    Path release = FOLDER.resolve(version);
    String diagnosis = DIAGNOSED.getOrDefault(version + "/" + name, "(?!)");
    Log.drain();
    Map<String, Cells> before;
    try (Flow flow = Flow.open(WorkflowCheck.unpack(release.resolve("executed").resolve(name)))) {
      assertTrue(flow.nodes().stream().allMatch(FlowNode::isExecuted));
      before = WorkflowCheck.results(flow);
      flow.manager().resetAndConfigureAll();
      assertEquals("", Log.drain());
      flow.executeWarningOnlyOf(diagnosis);
    }
    try (Flow flow = Flow.open(WorkflowCheck.unpack(release.resolve("unexecuted").resolve(name)))) {
      assertEquals("", Log.drain());
      flow.executeWarningOnlyOf(diagnosis);
      Map<String, Cells> now = WorkflowCheck.results(flow);
      assertEquals(before.keySet(), now.keySet());
      before.forEach(
          (port, cells) ->
              assertTrue(
                  now.get(port).header().containsAll(cells.header()),
                  port + " had " + cells.header()));
    }
  }
}
