package org.bed.knime.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFolderTest {
  @Test
  void removesWhatAKilledCommandLeftAndNothingElse(@TempDir Path out) throws IOException {
    String running = ".map.csv." + ProcessHandle.current().pid() + "_77.part";
    for (String name :
        List.of(
            ".design.csv.2000000000_77.part",
            ".design.csv.2000000000_-78.old",
            ".design.csv.81234567890123.part",
            running,
            ".notes.2.old",
            "video.part")) {
      Files.createFile(out.resolve(name));
    }

    new OutputFolder(out).write(Map.of("design.csv", stream -> stream.write(1)), List.of());

    try (Stream<Path> files = Files.list(out)) {
      assertEquals(
          Set.of("design.csv", running, ".notes.2.old", "video.part"),
          files.map(file -> String.valueOf(file.getFileName())).collect(Collectors.toSet()));
    }
  }
}
