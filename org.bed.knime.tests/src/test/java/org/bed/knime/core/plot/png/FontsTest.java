package org.bed.knime.core.plot.png;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bed.knime.core.plot.Figure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class FontsTest {
  /** Draws a figure into the given file, and prints what is wrong with the fonts. */
  static final class Drawer {
    private Drawer() {}

    public static void main(String[] arguments) throws IOException {
      Files.write(Path.of(arguments[0]), Png.of(Figure.message("Title", "Message")));
      System.out.println(Fonts.problem().orElse("no problem"));
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void withoutFontsThePictureIsANotice(@TempDir Path folder) throws Exception {
    Path picture = folder.resolve("picture.png");
    ProcessBuilder java =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Djava.awt.headless=true",
            "-Duser.home=" + folder,
            "-cp",
            System.getProperty("java.class.path"),
            Drawer.class.getName(),
            picture.toString());
    Path noFonts = Files.writeString(folder.resolve("fonts.conf"), "<fontconfig/>");
    java.environment().put("FONTCONFIG_FILE", noFonts.toString());
    Process process = java.redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

    assertEquals(0, process.waitFor(), output);
    assertTrue(output.contains("Install fontconfig"), output);
    assertArrayEquals(
        new Pixels(Fonts.notice()).all(), new Pixels(Files.readAllBytes(picture)).all());
  }
}
