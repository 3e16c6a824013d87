package org.bed.knime.core.step.mixed;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bed.knime.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Random mixes of features, through every job. The property {@code mixed}, such as {@code 1-1000}
 * or {@code 7,52}, picks other studies than the quick sample, and prints what each took. A study
 * that fails is saved in {@code target/mixed}, for the command.
 */
final class MixedStudiesTest {
  private static final String CHOSEN = System.getProperty("mixed", "");

  static IntStream seeds() {
    return Stream.of((CHOSEN.isEmpty() ? "1-8" : CHOSEN).split(","))
        .flatMapToInt(
            range ->
                IntStream.rangeClosed(
                    Integer.parseInt(range.replaceAll("-.*", "")),
                    Integer.parseInt(range.replaceAll(".*-", ""))));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyJobKeepsTheLimitsWarnsOfNothingAndAgreesWithNestedSampling(int seed)
      throws IOException {
    try (Draft draft = new Draft(seed)) {
      Rehearsal rehearsal = new Rehearsal(draft);
      rehearsal.runAll();
      if (!CHOSEN.isEmpty()) {
        System.out.println(draft + "; ms: " + rehearsal.times + "; " + rehearsal.notes);
        rehearsal.faults.forEach(fault -> System.out.println("  " + seed + " " + fault));
      }
      if (!rehearsal.faults.isEmpty()) {
        save(rehearsal, Path.of("target", "mixed", Integer.toString(seed)));
      }
      assertEquals(List.of(), rehearsal.faults, draft.toString());
    }
  }

  private static void save(Rehearsal rehearsal, Path folder) throws IOException {
    Map<String, Table> tables = new HashMap<>(rehearsal.tables);
    tables.put("settings", Draft.settingsTable(rehearsal.settings));
    for (Map.Entry<String, Table> table : tables.entrySet()) {
      Files.write(
          Files.createDirectories(folder).resolve(table.getKey() + ".csv"),
          Stream.concat(
                  Stream.of(String.join(",", table.getValue().columnNames())),
                  Draft.rows(table.getValue()).stream().map(MixedStudiesTest::line))
              .toList());
    }
  }

  private static String line(Map<String, Object> row) {
    return row.values().stream()
        .map(cell -> cell.toString().replace("\"", "\"\""))
        .collect(Collectors.joining("\",\"", "\"", "\""));
  }

  @Test
  void aThousandStudiesHaveEveryFeature() {
    Set<Feature> missing = new HashSet<>(Feature.ALL);
    IntStream.rangeClosed(1, 1000)
        .mapToObj(Feature::mix)
        .forEach(mix -> mix.forEach(missing::remove));
    assertEquals(List.of(), missing.stream().map(Feature::name).toList());
  }
}
