package org.outbound;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.outbound.population.Crowd;
import org.outbound.routing.RouteChoice;
import org.outbound.simulation.Model;
import org.outbound.simulation.Observer;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.outbound");

  @Test
  void aPackageUsesOnlyThoseAboveItInTheManualsTable() throws IOException {
    List<String> order =
        Pattern.compile("(?m)^\\| `([a-z.]+)` \\|")
            .matcher(Files.readString(Path.of("docs/reference/architecture.md")))
            .results()
            .map(row -> row.group(1))
            .toList();
    assertEquals(
        order.stream().sorted().toList(),
        CLASSES.stream().map(ArchitectureTest::layer).distinct().sorted().toList());
    assertEquals(
        List.of(),
        CLASSES.stream()
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .filter(use -> use.getTargetClass().getPackageName().startsWith("org.outbound"))
            .filter(
                use ->
                    order.indexOf(layer(use.getTargetClass()))
                        > order.indexOf(layer(use.getOriginClass())))
            .map(use -> use.getDescription())
            .toList());
  }

  @Test
  void noPackagesOrSubpackagesFormACycle() {
    slices().matching("org.outbound.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void noModelUsesAnother() {
    slices().matching("org.outbound.simulation.(*)").should().notDependOnEachOther().check(CLASSES);
  }

  @Test
  void onlyTheFlowPackageKnowsTheSolver() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.outbound.flow")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.google.ortools..")
        .check(CLASSES);
  }

  @Test
  void reportsRunNoModel() {
    noClasses()
        .that()
        .resideInAPackage("org.outbound.report..")
        .should()
        .callMethod(Model.class, "run", Crowd.class, RouteChoice.class, Observer.class)
        .check(CLASSES);
  }

  private static String layer(JavaClass type) {
    String[] parts = type.getPackageName().split("\\.");
    return parts.length == 2 ? "org.outbound" : parts[2];
  }
}
