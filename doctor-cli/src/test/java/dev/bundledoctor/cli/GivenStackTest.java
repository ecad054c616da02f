package dev.bundledoctor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The project is built on a given stack: jackson-databind, JavaParser, GraphStream, Thymeleaf, picocli and JUnit. A
 * library counts as used only if our code calls the method that does its work, so a leftover import is not enough.
 */
class GivenStackTest {
    private static final JavaClasses PRODUCT = ours(new ImportOption.DoNotIncludeTests());

    private static JavaClasses ours(ImportOption which) {
        // ArchUnit knows tests by their folder, so it would take the jar of the SDK's test fixtures for the product.
        return new ClassFileImporter()
                .withImportOption(which)
                .withImportOption(location -> !location.contains("-tests.jar"))
                .importPackages("dev.bundledoctor");
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "jackson-databind binds the config, com.fasterxml.jackson.databind., readValue",
        "JavaParser reads a .java rule, com.github.javaparser., parse",
        "GraphStream exports a graph, org.graphstream., writeAll",
        "Thymeleaf renders the report, org.thymeleaf., process",
        "picocli runs the command line, picocli., execute"
    })
    void theProductGivesEachLibraryItsJob(String job, String libraryPackage, String method) {
        assertThat(PRODUCT.stream()
                        .flatMap(type -> type.getCodeUnitAccessesFromSelf().stream())
                        .filter(call -> call.getTargetOwner().getName().startsWith(libraryPackage))
                        .map(call -> call.getName()))
                .as(job)
                .contains(method);
    }

    /** A class that holds only properties may be written for jqwik, so this asks for most classes and not for all. */
    @Test
    void mostTestsAreWrittenForJUnit() {
        List<JavaClass> tests = ours(new ImportOption.OnlyIncludeTests()).stream()
                .filter(type -> type.getSimpleName().endsWith("Test"))
                .toList();
        assertThat(tests)
                .filteredOn(type -> type.getMethods().stream().anyMatch(method -> method.isAnnotatedWith(Test.class)))
                .hasSizeGreaterThan(tests.size() / 2);
    }
}
