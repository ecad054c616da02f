package dev.bundledoctor.rules.gate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Check;
import dev.bundledoctor.internal.fixtures.Jobs;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules that compare, against the base of a real rebuild. */
class BaseTest {
    private static final String GROWTH = "entry-growth-limit=[\"error\",{\"maxInitialGrowth\":\"1 kB\"}]";

    @TempDir
    Path folder;

    private Path snapshot(Path stats) {
        Jobs.snapshot(folder, stats, "base.snapshot").expect(0);
        return folder.resolve("base.snapshot");
    }

    private JsonNode diff(Path base, Path head) {
        return Jobs.diff(folder, base, head, "json").expect(0).json();
    }

    private static List<String> changes(JsonNode diff, String list) {
        return BuildJson.rows(diff, list).stream()
                .map(row -> row.get("change").asText() + " " + row.get("name").asText())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack", "esbuild"})
    void aNewImportIsBlamedFromASnapshotAlone(String bundler) {
        Path base = snapshot(App.sample(bundler));
        Path head = App.clinic(folder.resolve("app"))
                .install("moment", "2.30.1", "export { zone as moment } from 'zones';\nwindow.moment = 1;")
                .install("zones", "1.0.0", App.code("zone", 30_000))
                .edit(
                        "src/export.js",
                        "export const",
                        "import { moment } from 'moment';\nwindow.now = [moment, moment];\nexport const")
                .build(bundler);
        JsonNode diff = diff(base, head);
        assertThat(BuildJson.rows(diff, "packages").stream()
                        .filter(row -> row.get("change").asText().equals("added")))
                .hasSize(2)
                .allMatch(row ->
                        row.get("cause").toString().equals("{\"path\":\"src/export.js\",\"line\":3,\"column\":1}"));
        assertThat(diff.at("/growth/0/description").asText()).isEqualTo("src/export.js:3 now imports moment");
        assertThat(diff.at("/growth/0/delta/parsed").asLong())
                .isCloseTo(
                        BuildJson.only(diff, "entries", "name", "main")
                                .at("/delta/parsed")
                                .asLong(),
                        withinPercentage(1));
        assertThat(changes(diff, "assets")).allMatch(change -> change.startsWith("changed "));
        Run gate = Check.in(folder, head)
                .base(base)
                .format("markdown")
                .rule("entry-growth-limit=[\"error\",{\"maxInitialGrowth\":\"5%\"}]", "no-new-packages=error")
                .run();
        assertThat(gate.expect(1).out())
                .startsWith("## Bundle Doctor: Failed: 2 errors")
                .containsPattern("- `src/export.js:3` now imports `moment`, \\+1\\d.\\d kB gzip on entry `main`");
        assertThat(Jobs.diff(folder, base, head).out()).contains("zones (added, through src/export.js:3)");
    }

    @Test
    void anotherGzipLevelIsNotCompared() {
        Path base = snapshot(App.sample("webpack"));
        new App(folder).file("doctor.config.json", "{\"sizes\":{\"gzipLevel\":1}}");
        assertThat(Check.in(folder, App.sample("webpack"))
                        .base(base)
                        .rule("entry-growth-limit=[\"error\",{\"maxInitialGrowth\":0,\"measure\":\"gzip\"}]")
                        .run()
                        .expect(2)
                        .out())
                .contains("fit this config");
    }

    @Test
    void aRenamedEntryIsStillCompared() {
        App app = App.in(folder.resolve("app"))
                .file("src/main.js", "window.a = 1;")
                .file("src/other.js", "window.b = 1;");
        Path base = snapshot(app.build("rspack", "{ entry: { main: './src/main.js', other: './src/other.js' } }"));
        Path stats = app.file("src/main.js", "window.a = " + App.text("a", 5000))
                .build("rspack", "{ entry: { shop: './src/main.js', other: './src/other.js' } }");
        assertThat(Check.asJson(stats).base(base).rule(GROWTH).run().expect(1).out())
                .contains("The initial load of shop grew by 5.0 kB");
    }

    @Test
    void anotherProjectsBaseGivesNoVerdictOnNewPackages() {
        Path stats = App.in(folder.resolve("app"))
                .file("start.js", "window.a = 1;")
                .build("esbuild", "{ entryPoints: { main: 'start.js' } }");
        assertThat(Check.asJson(stats)
                        .base(snapshot(App.sample("esbuild")))
                        .rule("no-new-packages=error")
                        .run()
                        .expect(2)
                        .out())
                .contains("The base shares none of its own files");
    }

    @Test
    void anEntryIsKnownByItsFilesWhenItsStartIsRenamedToo() {
        String imports = "import './a.js'; import './b.js'; import './c.js';";
        App app = App.in(folder.resolve("app")).file("src/main.js", imports).file("src/other.js", "window.o = 1;");
        Stream.of("a", "b", "c").forEach(name -> app.file("src/" + name + ".js", "window." + name + " = 1;"));
        Path base = snapshot(app.build("esbuild", "{ entryPoints: ['src/main.js', 'src/other.js'] }"));
        String heavy = "window.more = " + App.text("more", 5000);
        Path renamed = app.file("src/shop.js", imports + heavy)
                .build("esbuild", "{ entryPoints: ['src/shop.js', 'src/other.js'] }");
        assertThat(Check.asJson(renamed).base(base).rule(GROWTH).run().expect(1).out())
                .contains("shop grew by 5.0 kB");
        Path another = app.file("src/shop.js", "import './a.js';" + heavy).build("esbuild");
        assertThat(Check.asJson(another).base(base).rule(GROWTH).run().expect(0).out())
                .contains("The base has no entry shop");
    }
}
