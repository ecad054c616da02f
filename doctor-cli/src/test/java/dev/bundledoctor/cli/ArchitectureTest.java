package dev.bundledoctor.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.bundledoctor.internal.check.lint.Linter;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final String INTERNAL = "dev.bundledoctor.internal..";
    private static final String ENGINE = "dev.bundledoctor.internal.engine";
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.bundledoctor");

    @Test
    void rulesAndTheReportUseOnlyTheApi() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.bundledoctor.rules..", "dev.bundledoctor.report..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(INTERNAL, "dev.bundledoctor.cli..")
                .check(CLASSES);
    }

    @Test
    void theCommandLineAndTheJavaApiSeeOnlyTheEngine() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.bundledoctor.cli..", "dev.bundledoctor")
                .should()
                .dependOnClassesThat(resideInAPackage(INTERNAL).and(resideOutsideOfPackage(ENGINE)))
                .check(CLASSES);
    }

    /** {@code RuleTester} runs one rule with options that are bound already, and writes nothing. */
    @Test
    void onlyTheEngineAssemblesAPipeline() {
        noClasses()
                .that()
                .resideOutsideOfPackages(ENGINE, "dev.bundledoctor.internal.check.lint", "dev.bundledoctor.testing")
                .should()
                .dependOnClassesThat()
                .areAssignableTo(Linter.class)
                .check(CLASSES);
    }

    @Test
    void theCommandLinesArrowsPointOneWay() {
        layeredArchitecture()
                .consideringOnlyDependenciesInAnyPackage("dev.bundledoctor.cli..")
                .ensureAllClassesAreContainedInArchitectureIgnoring(resideOutsideOfPackage("dev.bundledoctor.cli.."))
                .layer("start")
                .definedBy("..cli.internal.start")
                .layer("command")
                .definedBy("..cli.internal.command")
                .layer("helpers")
                .definedBy("..cli.internal.scaffold", "..cli.internal.report", "..cli.internal.rules")
                .whereLayer("start")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("command")
                .mayOnlyBeAccessedByLayers("start")
                .check(CLASSES);
    }

    @Test
    void onlyIngestKnowsABundlersFormat() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.bundledoctor.internal.read.ingest..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..ingest.webpack..", "..ingest.esbuild..", "..ingest.plugin..")
                .check(CLASSES);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("dev.bundledoctor.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void theApiShowsNoInternalType() {
        assertThat(CLASSES.stream()
                        .filter(type -> !type.getPackageName().contains(".internal")
                                && type.getModifiers().contains(JavaModifier.PUBLIC))
                        .flatMap(type -> type.getMembers().stream())
                        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                        .flatMap(member -> member.getAllInvolvedRawTypes().stream()))
                .isNotEmpty()
                .noneMatch(type -> type.getPackageName().contains(".internal"));
    }
}
