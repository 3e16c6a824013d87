package org.bed.knime.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A study's sources, wind and flow count whether or not the model's own command has run. */
class ModelTablesTest {
  @TempDir Path out;

  @ParameterizedTest
  @ValueSource(strings = {"site-two-sources", "site-wind-record"})
  void aCommandReadsThemFromTheFolder(String name) throws IOException {
    Path study = Path.of("studies", name);
    Path model = out.resolve("first/model.csv");
    Outcome.of("pde-model", study, "--out", model.getParent()).assertSuccess();
    Outcome.of("forward-model", study, "--model", model, "--out", out.resolve("then"))
        .assertSuccess();
    Outcome.of("forward-model", study, "--out", out.resolve("once")).assertSuccess();

    assertEquals(
        Files.readString(out.resolve("then/predictions.csv")),
        Files.readString(out.resolve("once/predictions.csv")));
  }
}
