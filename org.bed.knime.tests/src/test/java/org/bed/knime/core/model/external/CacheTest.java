package org.bed.knime.core.model.external;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.run.Monitor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Finished runs outlive the process that made them. */
class CacheTest extends ServerFixture {
  private static final int RECORD_BYTES = 40;

  private static Path onlyFile(Path folder) throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      List<Path> files = paths.filter(Files::isRegularFile).toList();
      assertEquals(1, files.size());
      return files.get(0);
    }
  }

  private int evaluationsFor(int members, Path folder) {
    int before = evaluations();
    try (ForwardModel model = server.model("cache", folder.toString())) {
      assertPredicts(model, members(0, members));
    }
    return evaluations() - before;
  }

  @Test
  void recordsAreOnDiskBeforeTheModelIsClosed(@TempDir Path folder) {
    try (ForwardModel first = server.model("cache", folder.toString())) {
      assertPredicts(first, members(0, 5));
      assertEquals(3, evaluationsFor(8, folder));
      assertPredicts(first, members(8, 2));
      assertEquals(0, evaluationsFor(10, folder));
    }
  }

  @Test
  void aTornRecordIsRunAgainAndThenKept(@TempDir Path folder) throws IOException {
    evaluationsFor(5, folder);
    Path file = onlyFile(folder);
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 5 * RECORD_BYTES - 7));
    assertEquals(1, evaluationsFor(5, folder));
    assertEquals(0, evaluationsFor(5, folder));
  }

  @Test
  void aCutOrAChangedByteAnywhereKeepsJustTheRecordsBeforeIt(@TempDir Path folder)
      throws IOException, InterruptedException {
    evaluationsFor(3, folder);
    Path file = onlyFile(folder);
    byte[] whole = Files.readAllBytes(file);
    Endpoint endpoint = new Endpoint("model", server.url(), "forward", 1, Duration.ofSeconds(1), 0);
    for (int at = 0; at < whole.length; at++) {
      byte[] changed = whole.clone();
      changed[at] = (byte) ~changed[at];
      for (byte[] damaged : List.of(changed, Arrays.copyOf(whole, at))) {
        Files.write(file, damaged);
        List<RequestKey> keys = new ArrayList<>();
        new CacheFolder(folder, endpoint).read((key, numbers) -> keys.add(key));
        assertEquals(at / RECORD_BYTES, keys.size());
      }
    }
  }

  @Test
  void exceptionsAreNotKept(@TempDir Path folder) {
    server.interference.put(EVALUATE, exchange -> TestServer.send(exchange, 500, "node lost"));
    try (ForwardModel model = server.model("cache", folder.toString())) {
      assertTrue(
          model.predict(members(0, 1), DESIGN, ForwardModel.NO_SLOPES, Monitor.SILENT).failed()[0]);
    }
    server.interference.clear();
    assertEquals(1, evaluationsFor(1, folder));
  }

  @Test
  void serversDoNotShareRuns(@TempDir Path folder) {
    evaluationsFor(2, folder);
    try (TestServer other = new TestServer(TestServer.Form.PLAIN);
        ForwardModel model = other.model("cache", folder.toString())) {
      assertPredicts(model, members(0, 2));
      assertEquals(2, other.bodies(EVALUATE).size());
    }
  }

  @Test
  void aFileInPlaceOfTheFolderIsRefusedBeforeAnyRun(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("notes"), "text");
    assertRefused("the cache cannot be opened", () -> predictOne("cache", file.toString()));
    assertEquals(0, evaluations());
  }
}
