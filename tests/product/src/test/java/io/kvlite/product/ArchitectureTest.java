package io.kvlite.product;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The shape that docs/architecture.md describes, checked on every main class. */
class ArchitectureTest {
  private static final String[] CORE_API = {
    "io.kvlite.config", "io.kvlite.crypto", "io.kvlite.db", "io.kvlite.net", "io.kvlite.store"
  };
  private static final String[] INTERNAL = {"io.kvlite.internal.."};
  private static final String[] SERVER = {"io.kvlite.server.."};
  private static final String[] CLUSTER = {"io.kvlite.cluster.."};
  private static final String[] CLI = {"io.kvlite.cli.."};
  private static final String[] EXAMPLES = {"io.kvlite.examples.."};

  /** From the top down. */
  private static final List<String[]> LAYERS =
      List.of(EXAMPLES, CLI, CLUSTER, SERVER, CORE_API, INTERNAL);

  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(
              place -> !place.contains("/test-classes/") && !place.contains("-tests.jar"))
          .importPackages("io.kvlite");

  @Test
  void everyClassIsInALayer() {
    noClasses().should().resideOutsideOfPackages(packagesOf(LAYERS)).check(MAIN);
  }

  @Test
  void noLayerUsesOneAboveIt() {
    for (int layer = 1; layer < LAYERS.size(); layer++) {
      noClasses()
          .that()
          .resideInAnyPackage(LAYERS.get(layer))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packagesOf(LAYERS.subList(0, layer)))
          .check(MAIN);
    }
  }

  @Test
  void onlyTheLibraryUsesItsInternals() {
    noClasses()
        .that()
        .resideInAnyPackage(packagesOf(List.of(EXAMPLES, CLI, CLUSTER, SERVER)))
        .and()
        .doNotHaveSimpleName("VersionProvider") // It prints the native library's versions.
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(INTERNAL)
        .check(MAIN);
  }

  @Test
  void theReplicatedStateKnowsNothingOfRatis() {
    noClasses()
        .that()
        .resideInAPackage("io.kvlite.cluster.state")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.ratis..")
        .check(MAIN);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("io.kvlite.(**)").should().beFreeOfCycles().check(MAIN);
  }

  @Test
  void noNameStandsForTwoClasses() {
    Map<String, List<String>> byName =
        MAIN.stream()
            .filter(ArchitectureTest::needsItsOwnName)
            .collect(groupingBy(JavaClass::getSimpleName, mapping(JavaClass::getName, toList())));
    assertThat(byName).containsKeys("DB", "RedisServer", "Node", "Main");
    assertThat(byName.values().stream().filter(classes -> classes.size() > 1)).isEmpty();
  }

  /**
   * Each native binding is a nested {@code C}. A nested type of the API, such as a {@code Builder},
   * is always written with its owner, and its name is released.
   */
  private static boolean needsItsOwnName(JavaClass type) {
    boolean exported =
        type.getModifiers().contains(JavaModifier.PUBLIC)
            && Stream.concat(Arrays.stream(CORE_API), Stream.of("io.kvlite.server"))
                .anyMatch(type.getPackageName()::equals);
    return !type.isAnonymousClass()
        && !type.getSimpleName().equals("package-info")
        && !(type.isNestedClass() && (exported || type.getSimpleName().equals("C")));
  }

  private static String[] packagesOf(List<String[]> layers) {
    return layers.stream().flatMap(Arrays::stream).toArray(String[]::new);
  }
}
