package org.bed.knime.nodes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.Steps;
import org.bed.knime.nodes.adapter.StepNode;
import org.bed.knime.nodes.adapter.StepParameters;
import org.bed.knime.nodes.field.PortKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;

/**
 * Holds, without KNIME, what saved workflows depend on. It reads the dialogs' fields and runs
 * nothing of KNIME's. DialogCheck compares the same snapshots with what KNIME really saves.
 */
final class NodeSettingsTest {
  private static final Path SNAPSHOTS = Path.of("snapshots");

  static List<String> factories() {
    return registered("factory-class=\"(.*?)\"").stream()
        .filter(factory -> !deprecated().contains(factory))
        .toList();
  }

  static List<Path> releasedSnapshots() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("released"))) {
      return files.filter(file -> file.toString().endsWith(".txt")).sorted().toList();
    }
  }

  private static List<String> deprecated() {
    return registered("deprecated=\"true\"\\s+factory-class=\"(.*?)\"");
  }

  private static List<String> registered(String pattern) {
    try {
      return Pattern.compile(pattern)
          .matcher(Files.readString(Path.of("../../org.bed.knime.nodes/plugin.xml")))
          .results()
          .map(found -> found.group(1))
          .toList();
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  @ParameterizedTest
  @MethodSource("releasedSnapshots")
  void aReleasedNodeKeepsItsFactoryPortsKeysAndDefaults(Path snapshot) throws Exception {
    List<String> released = Files.readAllLines(snapshot);
    String factory = released.get(0).replace("# factory: ", "");
    assertTrue(registered("factory-class=\"(.*?)\"").contains(factory), factory);
    List<String> today = lines(factory);
    assertEquals(
        List.of(),
        released.stream()
            // Every saved node holds its own target, so only a newly added one starts with another.
            .map(line -> line.replace("target (string) = ALL", "target (string) = PHYSICAL"))
            .filter(line -> !today.contains(line))
            .toList(),
        "A released node's fixed ports, keys and defaults must stay as they are.");
  }

  @Test
  void everyStepHasOneNodeAndEverySnapshotItsStep() throws Exception {
    List<String> commands = new ArrayList<>();
    for (String factory : factories()) {
      commands.add(defaults(factory).command());
    }
    Collections.sort(commands);
    assertEquals(
        Steps.all().stream().map(step -> step.info().command()).sorted().toList(), commands);
    try (Stream<Path> files = Files.list(SNAPSHOTS)) {
      assertEquals(
          commands,
          files.map(file -> file.getFileName().toString().replace(".txt", "")).sorted().toList());
    }
  }

  @ParameterizedTest
  @MethodSource("factories")
  void namesPortsKeysAndDefaultsMatchTheSnapshot(String factory) throws Exception {
    List<String> lines = lines(factory);
    Path kept = SNAPSHOTS.resolve(defaults(factory).command() + ".txt");
    Path actual =
        Files.createDirectories(Path.of("target").resolve(SNAPSHOTS)).resolve(kept.getFileName());
    Files.write(actual, lines);
    assertEquals(
        Files.exists(kept) ? Files.readAllLines(kept) : List.of(),
        lines,
        "A changed name, port or key breaks saved workflows. If you only added one, copy "
            + actual
            + " to "
            + kept
            + ".");
  }

  @ParameterizedTest
  @MethodSource("factories")
  void theDialogOffersEverySettingWithTheStepsDefaultAndChoices(String factory) throws Exception {
    StepParameters defaults = defaults(factory);
    Map<String, Object> leaves = leaves(defaults);
    for (Setting setting : defaults.step().info().settings()) {
      // The network's weights share one field.
      Object value = leaves.get(setting.key().matches("w\\d+") ? "network_weights" : setting.key());
      assertNotNull(value, "The dialog lacks " + setting.key());
      // The command keeps its released default, and takes names that a dialog has a field for.
      if (setting.key().equals("target")) {
        assertEquals("physical", defaults.settings().text(setting));
        continue;
      }
      // A step has no formula to begin with, but a dialog shows an example.
      if (!setting.key().equals("formula")) {
        assertEquals(setting.defaultValue(), defaults.settings().text(setting), setting.key());
      }
      Object[] constants =
          value instanceof Enum<?> ? value.getClass().getEnumConstants() : new Object[0];
      assertEquals(
          setting.choices(),
          Stream.of(constants)
              .map(constant -> constant.toString().toLowerCase(Locale.ROOT))
              .toList());
    }
  }

  @ParameterizedTest
  @MethodSource("factories")
  void aNodeWorksWithoutTheInputsThatTheUserCanAdd(String factory) throws Exception {
    assertEquals(
        List.of(),
        node(factory).addable(PortKind.INPUT).stream().filter(port -> !port.optional()).toList());
  }

  private static StepNode node(String factory) throws ReflectiveOperationException {
    Field node = Class.forName(factory).getDeclaredField("NODE");
    node.setAccessible(true);
    return (StepNode) node.get(null);
  }

  private static List<String> lines(String factory) throws ReflectiveOperationException {
    StepParameters defaults = defaults(factory);
    StepNode node = node(factory);
    List<String> lines = new ArrayList<>();
    lines.add("# factory: " + factory);
    lines.add(("# inputs: " + names(node.fixed(PortKind.INPUT))).strip());
    lines.add(("# outputs: " + names(node.fixed(PortKind.TABLE)).replace(", answer", "")).strip());
    lines.add(("# pictures: " + names(node.fixed(PortKind.PICTURE))).strip());
    leaves(defaults)
        .forEach(
            (path, value) ->
                lines.add(
                    (path + " (" + typeOf(value) + ") = " + value.toString().replace("\n", "\\n"))
                        .strip()));
    return lines;
  }

  private static StepParameters defaults(String factory) throws ReflectiveOperationException {
    Constructor<?> constructor =
        Class.forName(factory.replaceAll("2?NodeFactory", "Parameters")).getDeclaredConstructor();
    constructor.setAccessible(true);
    return (StepParameters) constructor.newInstance();
  }

  /** Every saved value, by its keys joined with slashes. */
  private static Map<String, Object> leaves(Object parameters) {
    assertTrue(parameters.getClass().isAnnotationPresent(LoadDefaultsForAbsentFields.class));
    Map<String, Object> leaves = new TreeMap<>();
    for (Class<?> type = parameters.getClass(); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        String key = StepParameters.keyOf(field);
        Object value =
            Modifier.isStatic(field.getModifiers())
                ? null
                : StepParameters.saved(field, parameters);
        if (value instanceof Object[] rows) {
          for (int row = 0; row < rows.length; row++) {
            String prefix = key + "/" + row + "/";
            leaves(rows[row]).forEach((path, leaf) -> leaves.put(prefix + path, leaf));
          }
        } else if (value != null) {
          leaves.put(key, value);
        }
      }
    }
    return leaves;
  }

  private static String typeOf(Object value) {
    return value instanceof Enum<?>
        ? "string"
        : value.getClass().getSimpleName().toLowerCase(Locale.ROOT).replace("integer", "int");
  }

  private static String names(List<Port> ports) {
    return ports.stream().map(Port::name).collect(Collectors.joining(", "));
  }
}
