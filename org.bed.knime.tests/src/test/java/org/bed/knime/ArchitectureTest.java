package org.bed.knime;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.Manifest;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Holds the shape of the code. The nodes are held by OSGi, to the packages that the core exports.
 */
class ArchitectureTest {
  private static final String CORE = "org.bed.knime.core.";

  /** Each layer may use those after it. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("step"),
          List.of("campaign"),
          List.of("design", "belief"),
          List.of("goal"),
          List.of("eig"),
          List.of("eki", "infer"),
          List.of("problem"),
          List.of("reading"),
          List.of("observation"),
          List.of("model", "prior"),
          List.of("geometry"),
          List.of("math"),
          List.of("table", "plot"),
          List.of("support"),
          List.of("run"));

  private static final List<List<String>> NUMERICS =
      LAYERS.subList(1, LAYERS.indexOf(List.of("math")) + 1);

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.bed.knime.core", "org.bed.knime.cli");

  @Test
  void everyPackageOfTheCoreHasALayer() {
    noClasses()
        .that()
        .resideInAPackage(CORE + ".")
        .should()
        .resideOutsideOfPackages(packages(LAYERS))
        .check(PRODUCT);
  }

  @Test
  void importsPointOneWay() {
    for (int layer = 1; layer < LAYERS.size(); layer++) {
      forbid(LAYERS.subList(layer, layer + 1), packages(LAYERS.subList(0, layer)));
    }
    slices().matching(CORE + "(*)..").should().beFreeOfCycles().check(PRODUCT);
    // The exported package of steps holds both their interface and their list, so it is left out.
    slices()
        .matching(CORE + "(**)")
        .should()
        .beFreeOfCycles()
        .check(PRODUCT.that(resideOutsideOfPackage(CORE + "step..")));
  }

  @Test
  void theNumericsKnowNothingOfTablesOrPictures() {
    forbid(NUMERICS, CORE + "table..", CORE + "plot..", "java.awt..", "org.jfree..");
  }

  @Test
  void theCoreKnowsNoFrontEnd() {
    forbid(
        LAYERS, "org.bed.knime.cli..", "org.knime..", "org.eclipse..", "picocli..", "de.siegmar..");
  }

  @Test
  void theCommandLineReachesTheNumericsOnlyThroughSteps() {
    noClasses()
        .that()
        .resideInAPackage("org.bed.knime.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages(NUMERICS))
        .check(PRODUCT);
  }

  @Test
  void theExportedApiShowsNoEmbeddedLibrary() throws IOException {
    List<String> exported = exportedPackages();
    assertEquals(List.of(CORE + "run", CORE + "step", CORE + "table"), exported);
    List<JavaClass> api =
        PRODUCT.stream()
            .filter(type -> exported.contains(type.getPackageName()))
            .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
            .toList();

    assertFalse(api.isEmpty());
    assertEquals(
        List.of(),
        api.stream()
            .flatMap(
                type -> typesShownBy(type).map(shown -> shown.getName() + " in " + type.getName()))
            .filter(shown -> !shown.startsWith("java.") && !shown.startsWith(CORE))
            .toList());
  }

  private static Stream<JavaClass> typesShownBy(JavaClass type) {
    Stream<JavaClass> inMembers =
        type.getMembers().stream()
            .filter(
                member ->
                    member.getModifiers().contains(JavaModifier.PUBLIC)
                        || member.getModifiers().contains(JavaModifier.PROTECTED))
            .flatMap(member -> member.getAllInvolvedRawTypes().stream());
    return Stream.of(
            inMembers, type.getAllRawSuperclasses().stream(), type.getAllRawInterfaces().stream())
        .flatMap(types -> types)
        .filter(shown -> !shown.isPrimitive());
  }

  private static List<String> exportedPackages() throws IOException {
    try (InputStream file =
        Files.newInputStream(Path.of("../org.bed.knime.core/META-INF/MANIFEST.MF"))) {
      String header = new Manifest(file).getMainAttributes().getValue("Export-Package");
      return Pattern.compile("org\\.bed\\.knime\\.core[\\w.]*")
          .matcher(header)
          .results()
          .map(MatchResult::group)
          .toList();
    }
  }

  private static void forbid(List<List<String>> layers, String... used) {
    noClasses()
        .that()
        .resideInAnyPackage(packages(layers))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(used)
        .check(PRODUCT);
  }

  private static String[] packages(List<List<String>> layers) {
    return layers.stream()
        .flatMap(List::stream)
        .map(name -> CORE + name + "..")
        .toArray(String[]::new);
  }
}
