package org.bed.knime.install;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.concurrent.TimeUnit;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks the update site's zip, and what the p2 director installed from it. */
class InstallationTest {
  private static final Path SITE = Path.of(System.getProperty("site.zip"));
  private static final Path PLUGINS = Path.of(System.getProperty("installation"), "plugins");

  @TempDir Path scratch;

  @Test
  void theSiteHoldsOurTwoBundlesAndNothingOfKnime() throws IOException {
    List<String> entries = siteEntries();

    assertEquals(
        List.of("plugins/org.bed.knime.core", "plugins/org.bed.knime.nodes"),
        entries.stream()
            .filter(entry -> entry.matches("plugins/[^!]+"))
            .map(entry -> entry.substring(0, entry.indexOf('_')))
            .sorted()
            .toList());
    assertTrue(entries.stream().anyMatch(entry -> entry.endsWith("NodeFactory.class")));
    assertEquals(
        List.of(), entries.stream().filter(entry -> entry.matches(".*org[./]knime.*")).toList());
  }

  @Test
  void theFeatureAndItsBundlesCarryTheTimeOfTheBuild() throws IOException {
    List<String> jars =
        siteEntries().stream().filter(entry -> entry.matches("(plugins|features)/[^!]+")).toList();

    assertEquals(3, jars.size(), jars::toString);
    jars.forEach(jar -> assertTrue(jar.matches(".*\\.v\\d{12}\\.jar"), jar));
  }

  @Test
  void everyEmbeddedLibraryIsNamedInTheNoticeAndItsLicenceIsShipped() throws IOException {
    List<String> entries = siteEntries();
    String notice = Files.readString(Path.of("../../NOTICE")).toLowerCase(Locale.ROOT);
    List<String> libraries =
        entries.stream()
            .filter(entry -> entry.matches(".*!lib/[^!]+\\.jar"))
            .map(entry -> entry.replaceAll(".*!lib/([a-z]+).*", "$1"))
            .toList();

    assertFalse(libraries.isEmpty());
    for (String library : libraries) {
      assertTrue(notice.contains(library), library);
      // EJML's licence is the same text as the project's own.
      String folder = library.equals("ejml") ? "" : library + "[^/]*/";
      String licence = ".*!META-INF/licenses/" + folder + "LICENSE.*";
      assertTrue(entries.stream().anyMatch(entry -> entry.matches(licence)), library);
    }
  }

  @Test
  void theInstalledCoreComputesAndDrawsInEquinox() throws Exception {
    String log = startEquinox();

    assertTrue(Files.exists(scratch.resolve("belief.png")), log);
    assertTrue(Files.readString(scratch.resolve("location")).contains("installation/plugins/"));
    // Closed form, as erf(3) is all but 1: one measurement of sd 0.5 leaves a the variance 1/5.
    double exact = 0.5 * Math.log(1 + 0.2 / 0.25);
    assertEquals(exact, Double.parseDouble(Files.readString(scratch.resolve("eig"))), 0.02);
    BufferedImage picture = ImageIO.read(scratch.resolve("belief.png").toFile());
    int[] pixels =
        picture.getRGB(0, 0, picture.getWidth(), picture.getHeight(), null, 0, picture.getWidth());
    assertTrue(IntStream.of(pixels).distinct().count() > 10, "The picture is not blank.");
  }

  /** Starts the installed Equinox with the installed bundles and the probe, and gives its log. */
  private String startEquinox() throws IOException, InterruptedException {
    List<Path> installed;
    try (Stream<Path> files = Files.list(PLUGINS)) {
      installed = files.sorted().collect(Collectors.toCollection(ArrayList::new));
    }
    Path equinox =
        installed.stream()
            .filter(file -> file.getFileName().toString().startsWith("org.eclipse.osgi_"))
            .findFirst()
            .orElseThrow();
    installed.remove(equinox);

    Properties settings = new Properties();
    settings.put(
        "osgi.bundles",
        installed.stream().map(file -> reference(file) + ",").collect(Collectors.joining())
            + reference(probe())
            + "@start");
    settings.put("eclipse.ignoreApp", "true");
    settings.put("eclipse.consoleLog", "true");
    // A package that the manifest forgets to import must fail here, not be found by luck.
    settings.put("osgi.compatibility.bootdelegation", "false");
    settings.put("probe.results", scratch.toString());
    try (OutputStream file = Files.newOutputStream(scratch.resolve("config.ini"))) {
      settings.store(file, null);
    }

    Path log = scratch.resolve("log");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Djava.awt.headless=true",
                "-jar",
                equinox.toString(),
                "-configuration",
                scratch.toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertTrue(process.waitFor(2, TimeUnit.MINUTES), "Equinox hangs.");
    } finally {
      process.destroyForcibly();
    }
    return Files.readString(log);
  }

  /** It requires the nodes too, so it starts only if they resolve; none of their code runs. */
  private Path probe() throws IOException {
    Manifest manifest = new Manifest();
    Attributes headers = manifest.getMainAttributes();
    headers.putValue("Manifest-Version", "1.0");
    headers.putValue("Bundle-ManifestVersion", "2");
    headers.putValue("Bundle-SymbolicName", "org.bed.knime.install");
    headers.putValue("Bundle-Activator", Probe.class.getName());
    headers.putValue("Import-Package", "org.osgi.framework");
    headers.putValue("Require-Bundle", "org.bed.knime.core,org.bed.knime.nodes");
    Path jar = scratch.resolve("probe.jar");
    try (JarOutputStream stream = new JarOutputStream(Files.newOutputStream(jar), manifest);
        InputStream code = Probe.class.getResourceAsStream("Probe.class")) {
      stream.putNextEntry(new ZipEntry(Probe.class.getName().replace('.', '/') + ".class"));
      code.transferTo(stream);
    }
    return jar;
  }

  private static String reference(Path bundle) {
    return "reference:file:" + bundle;
  }

  /** Every file in the site, and in the jars inside it, with ! between the levels. */
  private static List<String> siteEntries() throws IOException {
    List<String> entries = new ArrayList<>();
    try (InputStream site = Files.newInputStream(SITE)) {
      addEntries(site, "", entries);
    }
    return entries;
  }

  private static void addEntries(InputStream archive, String prefix, List<String> entries)
      throws IOException {
    ZipInputStream zip = new ZipInputStream(archive);
    for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
      if (!entry.isDirectory()) {
        entries.add(prefix + entry.getName());
      }
      if (entry.getName().endsWith(".jar")) {
        addEntries(zip, prefix + entry.getName() + "!", entries);
      }
    }
  }
}
