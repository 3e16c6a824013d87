package org.bed.knime.checks;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.knime.core.node.workflow.AnnotationData;
import org.knime.core.node.workflow.ConnectionContainer;
import org.knime.core.node.workflow.ConnectionUIInformation;
import org.knime.core.node.workflow.NodeAnnotationData;
import org.knime.core.node.workflow.NodeUIInformation;
import org.knime.core.node.workflow.WorkflowExporter;
import org.knime.core.node.workflow.WorkflowManager;
import org.knime.core.node.workflow.WorkflowMetadata;
import org.knime.shared.workflow.def.AnnotationDataDef.ContentTypeEnum;

/** Lays an example workflow out on a grid, below a note, and exports it. */
final class Sheet {
  static final Path FOLDER = Application.ROOT.resolve("examples/workflows");

  private static final int COLUMN = 200;
  private static final int ROW = 150;
  private static final int MARGIN = 20;
  private static final int NODE = 32;
  private static final int LINE = 20;
  private static final int LETTER = 8;
  private static final int BLUE = 0x1E6DA8;

  private final Flow flow;
  private final String introduction;
  private final int width;
  private final int top;

  /** A sheet with this many columns, whose note has the workflow's name and these paragraphs. */
  Sheet(Flow flow, int columns, String... paragraphs) {
    this.flow = flow;
    this.introduction = "<p>" + String.join("</p><p>", paragraphs) + "</p>";
    this.width = columns * COLUMN;
    int lines =
        Stream.of(paragraphs)
            .mapToInt(text -> 1 + text.length() * LETTER / (width - 2 * MARGIN))
            .sum();
    int height = 70 + lines * LINE + paragraphs.length * 8;
    AnnotationData note = text("<h2>" + flow.manager().getName() + "</h2>" + introduction);
    note.setDimension(MARGIN, MARGIN, width, height);
    flow.manager().addWorkflowAnnotation(note, -1);
    this.top = MARGIN + height + 70;
  }

  /** Places a node, with a label of a few short lines below it. */
  FlowNode put(FlowNode node, int column, double row, String label) {
    int x = MARGIN + column * COLUMN + (COLUMN - NODE) / 2;
    node.container()
        .setUIInformation(
            NodeUIInformation.builder()
                .setNodeLocation(x, top + (int) (row * ROW), -1, -1)
                .build());
    NodeAnnotationData data = NodeAnnotationData.createFromObsoleteCustomName(label);
    data.setAlignment(AnnotationData.TextAlignment.CENTER);
    node.container().getNodeAnnotation().copyFrom(data, false);
    return node;
  }

  /** Saves the workflow, unexecuted, as the archive that users import. */
  void export(String file) throws Exception {
    WorkflowManager manager = flow.manager();
    manager.getConnectionContainers().forEach(this::route);
    manager.setContainerMetadata(
        WorkflowMetadata.fluentBuilder()
            .withHtmlContent()
            .withLastModifiedNow()
            .withDescription(introduction)
            .build());
    Path folder = flow.save();
    stamp(folder);
    pack(folder, Files.createDirectories(FOLDER).resolve(file + ".knwf"), false);
  }

  /** Exports a saved workflow as KNIME does. */
  static void pack(Path folder, Path file, boolean withResults) throws IOException {
    WorkflowExporter<RuntimeException> exporter = new WorkflowExporter<>(!withResults);
    try (OutputStream archive = Files.newOutputStream(file)) {
      exporter.exportInto(
          exporter.collectResourcesToCopy(List.of(folder), folder.getParent()),
          archive,
          done -> {});
    }
    System.out.println("Wrote " + file.getFileName());
  }

  /**
   * Marks the workflow as one of the oldest KNIME that the nodes support, which would otherwise
   * warn of a future version, and names the feature to install. Only an installed feature names
   * itself.
   */
  private static void stamp(Path folder) throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.walk(folder)) {
      files =
          all.filter(file -> file.endsWith("workflow.knime") || file.endsWith("settings.xml"))
              .toList();
    }
    for (Path file : files) {
      String xml = entry(Files.readString(file), "created_by", "5.8.0.v202510010000");
      Matcher ours =
          Pattern.compile("\"org.bed.knime.nodes\"/>[^/]*/>[^/]*value=\"(\\d+\\.\\d+\\.\\d+)")
              .matcher(xml);
      if (ours.find()) {
        xml = entry(xml, "node-bundle-version", ours.group(1));
        xml = entry(xml, "node-feature-name", "Bayesian Experimental Design");
        xml = entry(xml, "node-feature-symbolic-name", "org.bed.knime.feature.feature.group");
        xml = entry(xml, "node-feature-vendor", "The Bayesian Experimental Design project");
        xml = entry(xml, "node-feature-version", ours.group(1));
      }
      Files.writeString(file, xml);
    }
  }

  private static String entry(String xml, String key, String value) {
    return xml.replaceAll(
        "(key=\"" + key + "\" type=\"xstring\")[^>]*/>", "$1 value=\"" + value + "\"/>");
  }

  /** Keeps a wire that passes other nodes in its own row, or above the nodes of that row. */
  private void route(ConnectionContainer wire) {
    int[] from = flow.manager().getNodeContainer(wire.getSource()).getUIInformation().getBounds();
    int[] to = flow.manager().getNodeContainer(wire.getDest()).getUIInformation().getBounds();
    List<int[]> between =
        flow.manager().getNodeContainers().stream()
            .map(node -> node.getUIInformation().getBounds())
            .filter(other -> other[0] > from[0] && other[0] < to[0])
            .toList();
    if (between.isEmpty()) {
      return;
    }
    int[][] bends =
        between.stream().anyMatch(other -> other[1] == from[1])
            ? new int[][] {
              {from[0] + NODE + COLUMN / 2, from[1] - 45}, {to[0] - COLUMN * 3 / 4, from[1] - 45}
            }
            : new int[][] {{to[0] - COLUMN, from[1] + 22}};
    wire.setUIInfo(ConnectionUIInformation.builder().setBendpoints(bends).build());
  }

  private static AnnotationData text(String html) {
    AnnotationData note = new AnnotationData();
    note.setContentType(ContentTypeEnum.HTML);
    note.setVersion(AnnotationData.VERSION_20230412);
    note.setText(html);
    note.setBgColor(0xFFFFFF);
    note.setBorderColor(BLUE);
    note.setBorderSize(2);
    return note;
  }
}
