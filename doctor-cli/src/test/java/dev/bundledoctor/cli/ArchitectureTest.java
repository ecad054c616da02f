package dev.bundledoctor.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.bundledoctor.graph.Bundler;
import dev.bundledoctor.internal.check.lint.Linter;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final String INTERNAL = "dev.bundledoctor.internal..";
    private static final String ENGINE = "dev.bundledoctor.internal.engine";
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("-tests.jar"))
            .importPackages("dev.bundledoctor");

    /** Each may use those before it. The readers come first in a run, but they fill the facts and so have to know them. */
    private static final List<String> STAGES = List.of(
            "tools",
            "facts",
            "read",
            "source",
            "emitted",
            "attribution",
            "saving",
            "model",
            "check",
            "write",
            "edit",
            "engine");

    private static String[] packagesOf(List<String> stages) {
        return stages.stream()
                .map(stage -> "dev.bundledoctor.internal." + stage + "..")
                .toArray(String[]::new);
    }

    @Test
    void everyInternalClassIsInAStage() {
        classes()
                .that()
                .resideInAPackage(INTERNAL)
                .should()
                .resideInAnyPackage(packagesOf(STAGES))
                .check(CLASSES);
    }

    @Test
    void aStageKnowsOnlyThoseBeforeIt() {
        for (int next = 1; next < STAGES.size(); next++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packagesOf(STAGES.subList(0, next)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packagesOf(List.of(STAGES.get(next))))
                    .check(CLASSES);
        }
    }

    /** A class that most others take would let any of them reach anything, whatever the order of the stages. */
    @Test
    void noInternalClassIsTakenByAThirdOfTheOthers() {
        List<JavaClass> internal = CLASSES.that(resideInAPackage(INTERNAL)).stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .toList();
        assertThat(internal)
                .isNotEmpty()
                .allSatisfy(type -> assertThat(usersOf(type))
                        .as("the users of %s", type.getName())
                        .hasSizeLessThan(internal.size() / 3));
    }

    private static List<String> usersOf(JavaClass type) {
        return type.getDirectDependenciesToSelf().stream()
                .map(use -> use.getOriginClass().getName().replaceFirst("\\$.*", ""))
                .filter(name -> name.startsWith("dev.bundledoctor.internal."))
                .distinct()
                .toList();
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

    /** All other code asks for a trait. These state the traits, print the name, or word advice for the tool's own settings. */
    @Test
    void fewClassesAskForABundlersName() {
        assertThat(CLASSES.get(Bundler.class).getMethod("name").getCallsOfSelf().stream()
                        .map(call -> call.getOriginOwner().getSimpleName())
                        .distinct())
                .containsExactlyInAnyOrder(
                        "Makers",
                        "BuildJson",
                        "Columns",
                        "SnapshotWriter",
                        "SummaryText",
                        "Overview",
                        "Remedy",
                        "Toolchain");
    }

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
