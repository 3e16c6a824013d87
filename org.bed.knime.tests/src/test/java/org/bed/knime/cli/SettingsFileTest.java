package org.bed.knime.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SettingsFileTest {
  @TempDir Path study;

  @BeforeEach
  void writeStudy() throws IOException {
    write("model", "setting,value|kind,formula|formula,a + b*x|noise_sd,0.5");
    write("priors", "parameter,distribution,mean,sd|a,normal,0,1|b,normal,0,1");
    write("limits", "variable,lower,upper|x,-1,1");
  }

  @Test
  void takesWhatItKnowsAndLetsAnOptionOverrideIt() throws IOException {
    write("settings", "setting,value|Count,2|--counts,\"1,3\"|members,100|quantity,");

    assertEquals("", design().assertSuccess().err());
    assertEquals(List.of("1", "2", "3"), counts());
    design("--count", 4, "--counts", "").assertSuccess();
    assertEquals(List.of("4"), counts());
  }

  @Test
  void warnsOfWhatNoCommandTakes() throws IOException {
    write("settings", "setting,value|cuont,2|noise_sd,3");

    String warnings = design().assertSuccess().err();

    assertTrue(warnings.contains("row 1: no command has a setting \"cuont\""), warnings);
    assertTrue(warnings.contains("Did you mean \"count\"?"), warnings);
    assertTrue(warnings.contains("Put it in model.csv"), warnings);
  }

  @Test
  void namesTheRowOfABadValue() throws IOException {
    write("settings", "setting;value|seed;3|count;2,5");
    design().assertError(2, "settings, row 2", "whole number", "2.5");
    design("--count", 1).assertSuccess();

    write("settings", "setting,value|count,2|COUNT,3");
    design().assertError(2, "settings, row 2", "twice");
  }

  @Test
  void blamesTheNumberInCountsThatCannotBePlanned() throws IOException {
    write("limits", "variable,lower,upper,measurement|x,-1,0,1|x,0,1,\"2,3\"");

    design("--count", 3, "--counts", "2-3").assertError(2, "measurement 3", "the 2 in counts");
  }

  private Outcome design(Object... options) {
    return Outcome.of(
        Stream.concat(
                Stream.of("design", study, "--no-pictures", "--out", study.resolve("out")),
                Stream.of(options))
            .toArray());
  }

  private List<String> counts() throws IOException {
    return Files.readAllLines(study.resolve("out/gain.csv")).stream()
        .skip(1)
        .map(line -> line.substring(0, line.indexOf(',')))
        .toList();
  }

  private void write(String table, String rows) throws IOException {
    Files.writeString(study.resolve(table + ".csv"), rows.replace('|', '\n'));
  }
}
