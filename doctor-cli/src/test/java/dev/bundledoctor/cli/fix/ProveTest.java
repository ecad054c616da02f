package dev.bundledoctor.cli.fix;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.cli.testing.Cli;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Edits of a custom rule, held against rebuilds. */
class ProveTest {
    private static final String STATS = "dist/esbuild/stats.json";
    private static final String BUILD = "echo >>runs; node '" + App.TOOLS.resolve("bundle.cjs") + "' esbuild .";
    private static final int FILES = 16;
    /** Replaces each file's first line with what follows the arrow in it, in the file that is named after that. */
    private static final String RULE = """
            import dev.bundledoctor.js.Range;
            import dev.bundledoctor.rule.*;

            public class Arrows implements Rule<RuleMeta.NoConfig> {
                public RuleMeta<RuleMeta.NoConfig> meta() { return RuleMeta.of("arrows", Category.BUNDLE); }

                public void check(RuleContext<RuleMeta.NoConfig> context) {
                    for (var module : context.moduleGraph().modules()) {
                        var source = module.source().orElseThrow();
                        String[] parts = source.line(1).split(" //=> ");
                        if (parts.length > 1) {
                            Range line = Range.of(1, 1, 1, source.line(1).length() + 1);
                            context.report(ReportData.of("Shorten it.").withDocument(source, line).withSuggestion(
                                    "Shorten it.", new Suggestion.Fix(parts.length > 2 ? parts[2] : module.path(), line, parts[1])));
                        }
                    }
                }
            }
            """;

    @TempDir
    Path folder;

    private App app;

    @BeforeEach
    void writeApp() {
        app = App.in(folder)
                .file("Arrows.java", RULE)
                .file("doctor.config.json", "{ linter: { extends: ['Arrows.java'] } }")
                .file(
                        "src/main.js",
                        IntStream.range(10, 10 + FILES)
                                .mapToObj(file -> "import './" + file + ".js';\n")
                                .collect(joining()));
        IntStream.range(10, 10 + FILES).forEach(file -> offer(file, "alert(1);"));
    }

    private void offer(int file, String edit) {
        app.file("src/" + file + ".js", "alert(" + App.text("f" + file, 200) + "); //=> " + edit + "\n");
    }

    private long edited() {
        return App.files(folder.resolve("src"), ".js").stream()
                .filter(file -> App.read(file).equals("alert(1);\n"))
                .count();
    }

    private Run prove(String command) {
        return Cli.doctor(folder, "fix", STATS, "--prove", command);
    }

    @ParameterizedTest
    @CsvSource({"'alert(;', broke the build", "'LONG', won no bytes"})
    void oneBadEditAmongManyIsFoundByHalving(String edit, String reason) {
        offer(15, edit.replace("LONG", "alert(" + App.text("long", 250) + ");"));
        assertThat(prove(BUILD).expect(0).out())
                .contains("Took back arrows at src/15.js:1: it " + reason, "All scripts and styles");
        assertThat(edited()).isEqualTo(FILES - 1);
        assertThat(App.read(folder.resolve("runs")).length()).isLessThanOrEqualTo(11);
        assertThat(App.read(folder.resolve("dist/esbuild/main.js")))
                .contains("f15")
                .doesNotContain("f14");
        assertThat(folder.resolve(".doctor-originals")).doesNotExist();
    }

    @Test
    void aBuildThatFailsAnywayEditsNothing() {
        prove("echo no such script; exit 3").refuses("fails before any edit", "no such script", "exit code 3");
        assertThat(edited()).isZero();
    }

    @Test
    void onlyTheProjectsOwnFilesAreWritten(@TempDir Path elsewhere) {
        Path outside = App.write(elsewhere.resolve("a.js"), "kept".getBytes(UTF_8));
        app.install("kit", "1.0.0", "kept").link("src/link.js", outside.toString());
        offer(10, "alert(1); //=> node_modules/kit/index.js");
        offer(11, "alert(1); //=> src/link.js");
        app.build("esbuild");
        assertThat(Cli.doctor(folder, "fix", STATS).expect(0).out())
                .contains("node_modules/kit/index.js is not one of", "src/link.js is not one of");
        assertThat(List.of(outside, folder.resolve("node_modules/kit/index.js")))
                .allMatch(file -> App.read(file).equals("kept"));
        assertThat(edited()).isEqualTo(FILES - 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"TERM", "KILL"})
    void anInterruptedRunRestoresTheFilesOrSaysHow(String signal) {
        String stopOnceEdited =
                "if ! grep -q f10 src/10.js; then kill -" + signal + " $PPID; sleep 1; else " + BUILD + "; fi";
        Cli.launcher(folder, "fix", STATS, "--prove", stopOnceEdited);
        if (signal.equals("KILL")) {
            assertThat(edited()).isEqualTo(FILES);
            Cli.doctor(folder, "fix", STATS).refuses("did not finish", "`cp -R .doctor-originals/. .`");
            Run.process(folder, Map.of(), "sh", "-c", "cp -R .doctor-originals/. .")
                    .expect(0);
        }
        assertThat(edited()).isZero();
    }

    @Test
    void whatSomeoneElseWroteMeanwhileIsNotOverwritten() {
        prove("if ! grep -q f10 src/10.js; then echo mine >src/10.js; exit 1; else " + BUILD + "; fi")
                .refuses("Something else changed", ".doctor-originals");
        assertThat(App.read(folder.resolve("src/10.js"))).isEqualTo("mine\n");
        assertThat(App.read(folder.resolve(".doctor-originals/src/10.js"))).contains("f10");
    }
}
