package dev.bundledoctor.cli.workspace;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.cli.testing.Cli;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Run;
import dev.bundledoctor.internal.fixtures.Schemas;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A folder of snapshots as a series, and the replay that fills it. */
@Tag("slow")
class HistoryTest {
    private static final String BUILD = "mkdir -p dist && '" + App.TOOLS.resolve("node_modules/.bin/esbuild")
            + "' src/main.js --bundle --minify --outdir=dist --metafile=dist/stats.json && echo '<script src=main.js></script>' >dist/index.html";
    private static final String DATES = "import { dates } from 'dates';\nwindow.dates = dates;\n";

    @TempDir
    Path folder;

    private App app;

    @BeforeEach
    void startRepository() {
        app = App.in(folder)
                .install("dates", "1.0.0", App.code("dates", 9000))
                .file(".gitignore", "dist\nsizes\n*.html\n");
        sh("git init -q");
    }

    private String sh(String script) {
        // All commits have one date, so only git can tell their order.
        return Run.process(folder, Map.of("GIT_COMMITTER_DATE", "2026-03-01T12:00:00Z"), "sh", "-ec", script)
                .expect(0)
                .out()
                .strip();
    }

    private String commit(String subject, int bytes, String more) {
        app.file("src/main.js", "window.a = " + App.text("a", bytes) + ";\n" + more)
                .file(".git/subject", subject);
        return sh(
                "git add -A; git -c user.name=Build -c user.email=build@example.com commit -qF .git/subject; git rev-parse HEAD");
    }

    private void snapshot(String name) {
        sh(BUILD);
        doctor("snapshot", "-o", "sizes/" + name).expect(0);
    }

    private Run doctor(Object... words) {
        return Cli.inConsole(folder, new byte[0], System.getenv(), false, words);
    }

    private JsonNode history() {
        Run run = doctor("history", "sizes", "--format", "json").expect(0);
        assertThat(Schemas.violations("history", run.out())).isEmpty();
        return run.json();
    }

    @Test
    void stepsNameTheirCommitPackageAndLineInGitsOrder() throws IOException {
        List<String> ids = new ArrayList<>();
        for (String step : List.of("Start", "Add <b>dates</b>", "Drop them")) {
            ids.add(commit(step, 1000 + 500 * ids.size(), step.startsWith("Add") ? DATES : ""));
            snapshot(String.valueOf(9 - ids.size()));
            Files.setLastModifiedTime(
                    folder.resolve("sizes/" + (9 - ids.size())), FileTime.fromMillis(9000 - 1000L * ids.size()));
        }

        JsonNode history = history();

        assertThat(BuildJson.texts(history, "points", "commit")).isEqualTo(ids);
        assertThat(history.at("/points/2/pages/0/initial/parsed").asLong())
                .isEqualTo(Files.size(folder.resolve("dist/main.js")));
        assertThat(BuildJson.texts(history, "steps", "commit")).containsExactly(ids.get(1), ids.get(2));
        assertThat(history.at("/steps/1/causes/0/parsed").asLong()).isBetween(-9200L, -9000L);
        assertThat(doctor("history", "sizes", "--html", "history.html")
                        .expect(0)
                        .out())
                .containsSubsequence(
                        "largest steps", "Add <b>", "src/main.js:2", "dates", "Drop them", "src/main.js:2");
        String page = App.read(folder.resolve("history.html"));
        assertThat(page)
                .contains("href=\"#step-1-\"", "id=\"step-1-\"", "Add &lt;b&gt;dates", "src/main.js:2")
                .doesNotContain("<b>");
        doctor("history", "sizes", "--page", "/absent").refuses("No snapshot has a page /absent");
    }

    @Test
    void aDamagedOrForeignFileIsNamedAndAnEarlierReleasesCounts() throws IOException {
        String id = commit("Start", 1000, "");
        snapshot("whole");
        snapshot("again");
        app.edit("src/main.js", "window.a", "window.uncommitted");
        snapshot("changed");
        byte[] whole = Files.readAllBytes(folder.resolve("sizes/whole"));
        App.write(folder.resolve("sizes/cut"), Arrays.copyOf(whole, whole.length - 20));
        whole[whole.length - 30] ^= 1;
        App.write(folder.resolve("sizes/flipped"), whole);
        app.file("sizes/notes.md", "# Sizes")
                .file("sizes/empty", "")
                .file("sizes/.gitkeep", "")
                .file("sizes/stats.json", App.read(folder.resolve("dist/stats.json")));
        for (String format : List.of("format-1", "format-2")) {
            Files.copy(
                    Run.PROJECT.resolve("doctor-sdk/src/test/resources/" + format + "/clinic.snapshot"),
                    folder.resolve("sizes/" + format));
        }

        JsonNode history = history();

        assertThat(BuildJson.texts(history, "skipped", "file"))
                .containsExactly("cut", "empty", "flipped", "notes.md", "stats.json");
        assertThat(BuildJson.texts(history, "points", "title"))
                .containsExactly(
                        id.substring(0, 7) + " Start",
                        id.substring(0, 7) + " Start (with uncommitted changes)",
                        "format-1",
                        "format-2");
        assertThat(doctor("history", "sizes").err()).contains("cut is skipped. It is damaged");
    }

    @Test
    void aReplaySkipsWhatItHasAndGoesOnPastAFailure() {
        commit("Start", 1000, "");
        String first = commit("Grow", 2000, "");
        snapshot("had");
        commit("Break", 2000, "import 'absent';");
        String last = commit("Mend", 2000, DATES);
        app.file("src/main.js", "// In hand.");

        Run run = doctor("history", "sizes", "--replay", "HEAD~3..HEAD", "--build", BUILD)
                .expect(0);

        assertThat(run.err())
                .containsSubsequence("The folder has the other 1", "[1/2]", "Break", "absent", "[2/2]", "Mend");
        assertThat(BuildJson.texts(history(), "points", "commit")).containsExactly(first, last);
        assertThat(run.out()).contains("It covers 2 commits, since " + first.substring(0, 7));
        assertThat(sh("git status --porcelain; git worktree list | wc -l").lines())
                .containsExactly("M src/main.js", "1");
        doctor("history", "other", "--replay", "HEAD~1..HEAD", "--build", "exit 3")
                .refuses("exit code 3", "has to install");
        doctor("history", "sizes", "--replay", "HEAD~9..HEAD", "--build", BUILD).refuses("HEAD~9..HEAD", "--unshallow");
    }

    @ParameterizedTest
    @ValueSource(strings = {"TERM", "KILL"})
    void anInterruptedReplayLeavesNoWorktree(String signal) {
        commit("Start", 1000, "");
        String stop = "pwd >'" + folder.resolve(".git/place") + "'; kill -s " + signal + " $PPID; sleep "
                + (signal.equals("TERM") ? 600 : 0);

        assertThat(Cli.launcher(folder, "history", "sizes", "--replay", "HEAD", "--build", stop)
                        .exitCode())
                .isNotZero();
        if (signal.equals("KILL")) {
            doctor("history", "sizes", "--replay", "HEAD", "--build", BUILD).expect(0);
        }

        assertThat(Path.of(App.read(folder.resolve(".git/place")).strip()).getParent())
                .doesNotExist();
        assertThat(sh("git worktree list").lines()).hasSize(1);
    }

    @Test
    void anUpgradeCountsAgainstTheFilesThatItReplaces() {
        commit("Start", 1000, DATES);
        snapshot("before");
        app.install("dates", "2.0.0", "export * from './moved.js';")
                .file("node_modules/dates/moved.js", App.code("dates", 12_000));
        commit("Upgrade", 1000, DATES);
        snapshot("after");

        JsonNode cause = history().at("/steps/0/causes/0");

        assertThat(cause.get("parsed").asLong()).isBetween(2900L, 3100L);
        assertThat(cause.get("text").asText()).contains("dates 1.0.0 → 2.0.0");
    }
}
