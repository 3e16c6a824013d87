package org.bed.knime.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.knime.core.data.image.png.PNGImageValue;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.port.image.ImagePortObject;
import org.knime.core.node.workflow.NodeOutPort;
import org.knime.core.util.FileUtil;

/** The shipped workflows, from the archives that users import. */
final class WorkflowCheck {
  static List<Path> archives() throws IOException {
    try (Stream<Path> files = Files.list(Sheet.FOLDER)) {
      return files.filter(file -> file.toString().endsWith(".knwf")).sorted().toList();
    }
  }

  static List<Path> chosen() throws IOException {
    return archives().stream().filter(WorkflowCheck::isChosen).toList();
  }

  /** Whether the pattern in WORKFLOWS, if that variable is set, occurs in the archive's path. */
  static boolean isChosen(Path archive) {
    return Pattern.compile(System.getenv().getOrDefault("WORKFLOWS", ""))
        .matcher(Application.ROOT.relativize(archive).toString())
        .find();
  }

  @ParameterizedTest
  @MethodSource("chosen")
  void loadsExecutesAndSurvivesSavingAndReopening(Path archive) throws Exception {
    Log.drain();
    Path folder;
    Map<String, Cells> results;
    try (Flow flow = Flow.open(unpack(archive))) {
      assertEquals("", Log.drain());
      flow.executeCleanly();
      results = results(flow);
      keepForReading(flow, archive);
      if (archive.endsWith(LabExamples.COMPONENT + ".knwf")) {
        assertEquals(8, flow.node("Design Optimizer").cells("design").rowCount());
      }
      if (archive.endsWith(MethodExamples.LOOP + ".knwf")) {
        assertReachesTheBestSensor(flow.node("Design Step").cells("design"));
      }
      if (archive.endsWith(MethodExamples.SIMULATOR + ".knwf")) {
        // The reading is most sensitive to the rate at t = 1 / rate.
        assertEquals(2, flow.node("Design Step").cells("design").number(0, "t"), 0.2);
      }
      folder = flow.save();
    }
    try (Flow flow = Flow.open(folder)) {
      assertTrue(results.equals(results(flow)), "The saved results differ.");
      flow.manager().resetAndConfigureAll();
      assertEquals("", Log.drain());
      flow.executeCleanly();
      assertTrue(results.equals(results(flow)), "The second execution differs.");
    }
  }

  @Test
  void everyNodeAppearsInOne() throws Exception {
    Set<String> missing = new TreeSet<>(Flow.factories());
    for (Path archive : archives()) {
      missing.removeIf(text(archive)::contains);
    }
    assertEquals(Set.of(), missing);
  }

  @ParameterizedTest
  @MethodSource("archives")
  void namesNoFolderAndNoPerson(Path archive) throws Exception {
    String text = text(archive);
    Matcher path = Pattern.compile("(value=\"|file:)(/\\w|[A-Za-z]:\\\\)[^\"]*").matcher(text);
    assertFalse(path.find(), path::toString);
    Matcher person =
        Pattern.compile("(?:-by\" type=\"xstring\" value=\"|<author>)([^\"<]+)").matcher(text);
    while (person.find()) {
      assertEquals("The Bayesian Experimental Design project", person.group(1));
    }
  }

  /** The range in the reference study comes from the PDE's Green's function. */
  private static void assertReachesTheBestSensor(Cells design) throws IOException {
    Cells expected = Cells.study("design-strength", "expected");
    for (int row = 0; row < expected.rowCount(); row++) {
      double found = design.number(0, expected.text(row, "column"));
      assertTrue(
          found >= expected.number(row, "low") && found <= expected.number(row, "high"),
          design::toString);
    }
  }

  /** Leaves the pictures and the first rows of each table in the temporary folder. */
  private static void keepForReading(Flow flow, Path archive) throws IOException {
    Path folder =
        Files.createDirectories(
            Path.of(
                System.getProperty("java.io.tmpdir"), "results", archive.getFileName().toString()));
    for (FlowNode node : flow.nodes()) {
      for (int index = 1; index < node.container().getNrOutPorts(); index++) {
        NodeOutPort port = node.container().getOutPort(index);
        String name = node.container().getID().getIndex() + " " + node.name() + ", " + index;
        if (port.getPortObject() instanceof ImagePortObject picture) {
          Files.write(
              folder.resolve(name + ".png"),
              ((PNGImageValue) picture.toDataCell()).getImageContent().getByteArray());
        } else if (port.getPortObject() instanceof BufferedDataTable table) {
          Files.write(
              folder.resolve(name + ".txt"),
              Cells.of(table).rows().stream()
                  .limit(100)
                  .map(row -> String.join("\t", row))
                  .toList());
        }
      }
    }
  }

  static Map<String, Cells> results(Flow flow) {
    Map<String, Cells> results = new TreeMap<>();
    for (FlowNode node : flow.nodes()) {
      for (int port = 1; port < node.container().getNrOutPorts(); port++) {
        if (node.container().getOutPort(port).getPortObject() instanceof BufferedDataTable table) {
          results.put(node.container().getID().getIndex() + "/" + port, Cells.of(table));
        }
      }
    }
    return results;
  }

  static Path unpack(Path archive) throws IOException {
    Path folder = Files.createTempDirectory("import");
    FileUtil.unzip(archive.toFile(), folder.toFile());
    try (Stream<Path> workflows = Files.list(folder)) {
      return workflows.findFirst().orElseThrow();
    }
  }

  private static String text(Path archive) throws IOException {
    StringBuilder text = new StringBuilder();
    try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(archive))) {
      while (zip.getNextEntry() != null) {
        text.append(new String(zip.readAllBytes(), StandardCharsets.UTF_8));
      }
    }
    return text.toString();
  }
}
