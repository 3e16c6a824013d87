package org.bed.knime.nodes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What can be told of saved workflows without KNIME, from the text of their files. */
final class WorkflowArchivesTest {
  static List<Path> examples() throws IOException {
    return archives("../../examples/workflows");
  }

  static List<Path> all() throws IOException {
    return Stream.concat(examples().stream(), archives("released").stream()).toList();
  }

  @ParameterizedTest
  @MethodSource("all")
  void everyNodeOfOursIsStillRegistered(Path archive) throws IOException {
    String registered = Files.readString(Path.of("../../org.bed.knime.nodes/plugin.xml"));
    List<String> factories =
        values(String.join("", files(archive)), "factory").stream()
            .filter(name -> name.startsWith("org.bed."))
            .toList();

    assertFalse(factories.isEmpty());
    factories.forEach(factory -> assertTrue(registered.contains('"' + factory + '"'), factory));
  }

  @ParameterizedTest
  @MethodSource("examples")
  void anExampleOpensInTheOldestKnimeAndNamesTheFeatureToInstall(Path archive) throws IOException {
    for (String file : files(archive)) {
      values(file, "created_by")
          .forEach(version -> assertTrue(version.startsWith("5.8.0."), version));
      for (String factory : values(file, "factory")) {
        if (factory.startsWith("org.bed.")) {
          assertTrue(NodeSettingsTest.factories().contains(factory), factory + " is deprecated.");
          assertEquals(
              List.of("org.bed.knime.feature.feature.group"),
              values(file, "node-feature-symbolic-name"));
        }
      }
    }
  }

  private static List<Path> archives(String folder) throws IOException {
    try (Stream<Path> files = Files.walk(Path.of(folder))) {
      return files.filter(file -> file.toString().endsWith(".knwf")).sorted().toList();
    }
  }

  private static List<String> files(Path archive) throws IOException {
    List<String> files = new ArrayList<>();
    try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(archive))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        if (entry.getName().matches(".*/(settings.xml|workflow.knime)")) {
          files.add(new String(zip.readAllBytes(), StandardCharsets.UTF_8));
        }
      }
    }
    return files;
  }

  private static List<String> values(String xml, String key) {
    return Pattern.compile("key=\"" + key + "\"[^>]* value=\"(.*?)\"")
        .matcher(xml)
        .results()
        .map(found -> found.group(1))
        .toList();
  }
}
