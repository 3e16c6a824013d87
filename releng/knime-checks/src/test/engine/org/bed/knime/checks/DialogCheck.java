package org.bed.knime.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.Settings;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeLogger;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.workflow.FlowVariable;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** The dialog, the description and the saved settings of every node. */
final class DialogCheck {
  /** Fields that some dialogs save without showing them. */
  private static final Set<String> UNSEEN = Set.of("suggested", "looksAhead", "start", "limits");

  /** Keys whose absence marks a node that an earlier version saved. */
  private static final Set<String> MARKS = Set.of("suggested", "looks_ahead", "start", "goal");

  private Flow flow;

  static List<String> factories() {
    return Flow.factories();
  }

  @BeforeEach
  void open() throws IOException {
    flow = Flow.create("Dialogs");
    Log.drain();
  }

  @AfterEach
  void close() {
    flow.close();
    assertEquals(List.of(), Log.codingProblems(Log.drain()));
  }

  @Test
  void aCodingProblemWouldBeSeen() {
    NodeLogger.getLogger(DialogCheck.class).coding("On purpose");
    assertEquals(1, Log.codingProblems(Log.drain()).size());
  }

  @ParameterizedTest
  @MethodSource("factories")
  void everyPortAndOptionIsDescribed(String factory) throws Exception {
    FlowNode node = flow.addFactory(factory);
    Element description = node.factory().getXMLDescription();
    assertEquals(16, ImageIO.read(node.factory().getIcon()).getWidth());
    assertEquals(node.container().getNrInPorts() - 1, described(description, "inPort").size());
    assertEquals(node.container().getNrOutPorts() - 1, described(description, "outPort").size());
    List<String> options = described(description, "option");
    for (JsonNode field : node.dialog().at("/schema/properties/model/properties")) {
      assertTrue(
          !field.has("title") || options.contains(field.get("title").asText()), field::toString);
    }
  }

  @ParameterizedTest
  @MethodSource("factories")
  void theDialogShowsEverySettingAndOkKeepsThem(String factory) throws Exception {
    FlowNode node = flow.addFactory(factory);
    List<String> before = SavedSettings.lines(node.settings());
    if (!node.hasDialog()) {
      assertEquals(List.of(), before);
      return;
    }
    JsonNode dialog = node.dialog();
    Files.writeString(
        Path.of(System.getProperty("java.io.tmpdir"), node.name() + ".json"),
        dialog.toPrettyString());
    Map<String, JsonNode> controls = controls(dialog);
    dialog
        .at("/data/model")
        .fieldNames()
        .forEachRemaining(
            name -> assertTrue(controls.containsKey(name) || UNSEEN.contains(name), name));
    assertTrue(node.applyDialog(values -> {}).get("isApplied").asBoolean());
    assertEquals(before, SavedSettings.lines(node.settings()));
  }

  @ParameterizedTest
  @MethodSource("factories")
  void theSavedSettingsMatchTheSnapshot(String factory) throws Exception {
    FlowNode node = flow.addFactory(factory);
    Path snapshot =
        Application.ROOT.resolve(
            "releng/knime-checks/snapshots/" + node.step().info().command() + ".txt");
    assertEquals(
        Files.readAllLines(snapshot).stream().filter(line -> !line.startsWith("#")).toList(),
        SavedSettings.lines(node.settings()));
  }

  @ParameterizedTest
  @MethodSource("factories")
  void anAbsentKeyLoadsWithItsDefault(String factory) throws Exception {
    FlowNode node = flow.addFactory(factory);
    NodeSettings defaults = node.settings();
    for (String key : defaults) {
      node.load(SavedSettings.without(defaults, key));
      if (!MARKS.contains(key)) {
        assertEquals(SavedSettings.lines(defaults), SavedSettings.lines(node.settings()), key);
      }
    }
    // Within a list, the default is that of a new row.
    for (String path : SavedSettings.leaves(defaults).keySet()) {
      node.load(SavedSettings.without(defaults, path));
      assertEquals(
          SavedSettings.leaves(defaults).keySet(), SavedSettings.leaves(node.settings()).keySet());
    }
  }

  @ParameterizedTest
  @MethodSource("factories")
  void theDialogRefusesTheNumbersThatTheStepRefuses(String factory) throws Exception {
    FlowNode node = flow.addFactory(factory);
    JsonNode dialog = node.dialog();
    Map<String, JsonNode> controls = controls(dialog);
    List<String> disagreements = new ArrayList<>();
    for (Setting setting : node.step().info().settings()) {
      String field =
          Pattern.compile("_(.)")
              .matcher(setting.key())
              .replaceAll(found -> found.group(1).toUpperCase(Locale.ROOT));
      String type = dialog.at("/schema/properties/model/properties/" + field + "/type").asText();
      if (type.equals("integer") || type.equals("number")) {
        JsonNode options = controls.get(field).path("options");
        JsonNode least = options.at("/validation/min/parameters");
        JsonNode most = options.at("/validation/max/parameters");
        double min = Math.max(-1e9, least.path("min").asDouble(-1e9));
        double max = Math.min(2e9, most.path("max").asDouble(2e9));
        double gap = type.equals("integer") ? 1 : 1e-13;
        boolean open = least.path("isExclusive").asBoolean();
        if (!takes(setting, open ? min + gap : min)
            || (min > -1e9 && takes(setting, open ? min : min - gap))
            || !takes(setting, max)
            || (max < 2e9 && takes(setting, Math.max(max + gap, Math.nextUp(max))))) {
          disagreements.add(setting.key() + " from " + min + " to " + max);
        }
      }
    }
    assertEquals(List.of(), disagreements, node.name());
  }

  @ParameterizedTest
  @MethodSource("factories")
  void noRealNumberIsTypedIntoKnimesOwnNumberField(String factory) throws Exception {
    JsonNode schema = flow.addFactory(factory).dialog().path("schema");
    assertFalse(schema.findValuesAsText("type").contains("number"), schema::toString);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"1e-3|0.001", "2.5e-6|0.0000025", "0,5|0.5", "1,5E2|150", ".25|0.25", "0,125|0.125"})
  void aNumberIsSavedAsItWasTyped(String typed, double saved) throws Exception {
    FlowNode node = flow.add("Formula Model");
    assertTrue(
        node.applyDialog(values -> values.put("noiseSd", typed)).get("isApplied").asBoolean());
    assertEquals(saved, node.settings().getDouble("noise_sd"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1,000", "1.000,5", "0.5 mg", "", "-1", "1e999", "NaN"})
  void whatIsNoPermittedNumberIsRefused(String typed) throws Exception {
    FlowNode node = flow.add("Formula Model");
    JsonNode reply = node.applyDialog(values -> values.put("noiseSd", typed));
    assertFalse(reply.get("isApplied").asBoolean(), reply::toString);
    assertTrue(reply.toString().contains("noise_sd must be"), reply::toString);
    assertEquals(0.05, node.settings().getDouble("noise_sd"));
  }

  @Test
  void aConnectedTableHidesTheTypedOne() throws Exception {
    int lists = 0;
    for (String factory : factories()) {
      for (String port : List.of("priors", "limits")) {
        FlowNode node = flow.addFactory(factory);
        if (controls(node.dialog()).containsKey(port)) {
          JsonNode shown = controls(node.dialog()).get(port).get("rule");
          node.from(port, flow.table(Cells.study("design-strength", port)));
          JsonNode hidden = controls(node.dialog()).get(port).get("rule");
          assertEquals("HIDE", hidden.get("effect").asText());
          assertEquals("{\"not\":{}}", shown.at("/condition/schema").toString(), shown::toString);
          assertEquals("{}", hidden.at("/condition/schema").toString(), hidden::toString);
          lists++;
        }
      }
    }
    assertEquals(16, lists);
  }

  @Test
  void onlyTheFieldOfTheChosenGoalCounts() throws Exception {
    FlowNode node =
        flow.add("EIG Estimate")
            .from("model", flow.add("Formula Model"))
            .from("design", flow.table("x,y,t\n0.5,0.5,0.06"))
            .set("outer", 64)
            .set("inner", 64)
            .set("quantity", "strength")
            .set("detect", 0.5)
            .set("goal", "detection");
    assertTrue(
        node.execute()
            .cells("answer")
            .text(0, "answer")
            .startsWith("The chance that at least one reading is above 0.5"));
    node.edit(settings -> settings.addDouble("detect", Double.NaN))
        .load(SavedSettings.without(node.settings(), "goal"));
    assertTrue(
        node.execute()
            .cells("answer")
            .text(0, "answer")
            .startsWith("After these measurements, strength should be"));
  }

  @Test
  void aFaultInTheFormulaShowsInTheDialog() throws Exception {
    FlowNode node = flow.add("Formula Model");
    assertFalse(node.dialog().toString().contains("cannot be read"));
    assertTrue(node.set("formula", "exp(x").dialog().toString().contains("cannot be read"));
  }

  @Test
  void flowVariablesDriveEverySetting() throws Exception {
    try (Flow all = EveryNode.create()) {
      for (FlowNode node : EveryNode.ours(all)) {
        NodeSettings variables = new NodeSettings("variables");
        variables.addString("version", "V_2019_09_13");
        NodeSettings expected = node.settings();
        override(
            all,
            expected,
            (NodeSettings) variables.addNodeSettings("tree"),
            node.dialog().get("schema"));
        all.manager().resetAndConfigureAll();
        // KNIME applies variables when it configures, for which it must know the inputs' columns.
        all.manager().executePredecessorsAndWait(node.container().getID());
        node.load(node.settings(), variables);
        List<String> missed = new ArrayList<>(SavedSettings.lines(expected));
        missed.removeAll(SavedSettings.lines(node.settings()));
        assertEquals(List.of(), missed, node.name() + ": " + node.message());
        // Back to settings that work, so that the nodes downstream are configured.
        variables.addNodeSettings("tree");
        node.load(variables);
      }
    }
  }

  /** Changes each value, and notes in the tree a new flow variable that holds the changed one. */
  private static void override(Flow flow, NodeSettings settings, NodeSettings tree, JsonNode schema)
      throws InvalidSettingsException {
    for (String key : List.copyOf(settings.keySet())) {
      NodeSettings branch = (NodeSettings) tree.addNodeSettings(key);
      if (settings.getEntry(key) instanceof NodeSettings inner) {
        override(flow, inner, branch, schema);
        continue;
      }
      String name = "variable" + flow.manager().getWorkflowVariables().size();
      String old = settings.getEntry(key).toStringValue();
      FlowVariable variable =
          switch (settings.getEntry(key).getType()) {
            case xint, xlong -> new FlowVariable(name, Integer.parseInt(old) + 1);
            case xdouble ->
                new FlowVariable(
                    name, old.equals("NaN") ? 0.01 : 0.9 * Double.parseDouble(old) + 0.01);
            case xboolean -> new FlowVariable(name, Boolean.toString(old.equals("false")));
            default -> new FlowVariable(name, otherChoice(schema, old).orElse(old + " "));
          };
      flow.manager().addWorkflowVariables(true, variable);
      SavedSettings.put(settings, key, variable.getValueAsString());
      branch.addString("used_variable", name);
      branch.addString("exposed_variable", null);
    }
  }

  private static Optional<String> otherChoice(JsonNode schema, String value) {
    return schema.findValues("oneOf").stream()
        .map(choices -> choices.findValuesAsText("const"))
        .filter(choices -> choices.contains(value))
        .flatMap(List::stream)
        .filter(choice -> !choice.equals(value))
        .findFirst();
  }

  private static boolean takes(Setting setting, double value) {
    try {
      Settings.of(List.of(setting), Map.of(setting.key(), Double.toString(value)));
      return true;
    } catch (BadInputException refused) {
      return false;
    }
  }

  /** The dialog's own controls, not those within lists, by the names of their fields. */
  private static Map<String, JsonNode> controls(JsonNode dialog) {
    Map<String, JsonNode> controls = new HashMap<>();
    collect(dialog.path("ui_schema"), controls);
    return controls;
  }

  private static void collect(JsonNode layout, Map<String, JsonNode> controls) {
    if (layout.has("scope")) {
      controls.put(layout.get("scope").asText().replaceAll(".*/", ""), layout);
    }
    layout.path("elements").forEach(element -> collect(element, controls));
  }

  private static List<String> described(Element description, String tag) {
    NodeList found = description.getElementsByTagName(tag);
    List<String> names = new ArrayList<>();
    for (int index = 0; index < found.getLength(); index++) {
      Element element = (Element) found.item(index);
      assertTrue(element.hasChildNodes(), element.getAttribute("name"));
      names.add(element.getAttribute("name"));
    }
    return names;
  }
}
