package dev.bundledoctor.cli.dist;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bundledoctor.cli.testing.Cli;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The record has each import from the bundler's own parser, and is refused when it is damaged. */
@Tag("slow")
class RecordedImportsTest {
    private Site site;

    @BeforeEach
    void createSite(@TempDir Path folder) {
        site = Site.in(folder)
                .page("index.html", "/src/index.js")
                .file("src/index.js", """
                        const sample = "import { decoy } from './text.js'";
                        import {
                          shout as loud,
                        } from './text.js';
                        import { preview } from './preview.js';
                        globalThis.app = [sample, loud, preview, () => import(`./help.js`)];
                        """)
                .file("src/text.js", """
                        import { render } from 'heavy';
                        const helper = (text) => render(text);
                        export const shout = (text) => text.toUpperCase();
                        export function neverCalled(text) { return helper(text); }
                        """)
                .file(
                        "src/preview.js",
                        "import { render } from 'heavy';\nexport const preview = (text) => render(text);")
                .script("src/help.js", 10);
        site.app()
                .installAt(
                        "node_modules/heavy", "heavy", "1.0.0", "\"sideEffects\":false,", App.code("render", 20_000));
    }

    private Path build(String bundler) {
        String options = "{ save: 'record.json', check: false }";
        (bundler.startsWith("vite")
                        ? site.vite(bundler, "{ plugins: [doctor(" + options + ")] }")
                        : site.compile(bundler, "{ plugins: [new DoctorPlugin(" + options + ")] }"))
                .expect(0);
        return site.path("record.json");
    }

    @ParameterizedTest
    @ValueSource(strings = {"vite", "vite7", "webpack"})
    void importsHaveTheirNamesLinesAndFates(String bundler) {
        JsonNode build = Run.parse(App.read(build(bundler))).get("recordedBuild");
        BiFunction<String, String, JsonNode> edge = (path, request) ->
                BuildJson.only(BuildJson.only(build, "modules", "path", path), "imports", "request", request);

        assertThat(edge.apply("src/index.js", "./text.js").get("range")).hasToString("[2,1,4,20]");
        assertThat(edge.apply("src/index.js", "./text.js").get("names")).hasToString("[\"shout\"]");
        assertThat(edge.apply("src/index.js", "./help.js").get("kind").asText()).isEqualTo("dynamic-import");
        assertThat(edge.apply("src/text.js", "heavy").get("keeps")).isEmpty();
        assertThat(edge.apply("src/preview.js", "heavy").get("keeps")).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"vite", "vite7"})
    void aLibrarysImportsAreReadRightWhateverItsTextLooksLike(String bundler) {
        site.file("src/index.js", "import { all } from 'kit'; globalThis.app = all;");
        site.app()
                .install("kit", "1.0.0", """
        export { all }
        import first, {
          second as other,
        } from './a.js'
        import { spare } from './b.js'
        const all = [first, other]
        """)
                .file("node_modules/kit/a.js", """
        /*
        import { decoy } from './c.js';
        */
        import * as b from './b.js';
        export default b;
        export const second = Date.now();
        """)
                .file("node_modules/kit/b.js", "export const spare = Date.now();");
        JsonNode build = Run.parse(App.read(build(bundler))).get("recordedBuild");
        Function<String, List<String>> imports =
                file -> BuildJson.only(build, "modules", "path", "node_modules/kit/" + file)
                        .get("imports")
                        .valueStream()
                        .map(edge -> edge.get("kind").asText() + " "
                                + edge.get("request").asText() + edge.get("names") + edge.get("range")
                                + edge.get("use").asText())
                        .toList();
        assertThat(imports.apply("index.js"))
                .containsExactly(
                        "import ./a.js[\"default\",\"second\"][2,1,4,16]exports",
                        "import ./b.js[\"spare\"][5,1,5,31]side-effects");
        assertThat(imports.apply("a.js")).containsExactly("import ./b.js[\"*\"][4,1,4,29]exports");
    }

    @Test
    void aRecordThatLacksAListOrIsNewerIsRefused() {
        Path record = build("webpack");
        byte[] sound = App.read(record).getBytes(UTF_8);
        for (String member : List.of(
                "/files",
                "/chunks",
                "/entries",
                "/modules",
                "/problems",
                "/target",
                "/chunks/0/units",
                "/chunks/0/files",
                "/entries/0/initial",
                "/modules/2/imports",
                "/modules/2/imports/0/keeps")) {
            JsonPointer pointer = JsonPointer.compile("/recordedBuild" + member);
            App.change(
                    App.write(record, sound),
                    json -> ((ObjectNode) json.at(pointer.head()))
                            .remove(pointer.last().getMatchingProperty()));
            Cli.check(record).refuses("The record is damaged", "Build again");
        }
        Cli.check(App.change(App.write(record, sound), json -> json.put("bundleDoctorRecord", 2)))
                .refuses("format 2", "Upgrade");
    }

    @Test
    void aWeakRequestBesideALazyImportKeepsNothing() {
        site.file("src/index.js", "globalThis.app = [() => import('heavy'), require.resolveWeak('heavy')];");

        for (Path witness : List.of(
                build("webpack"),
                site.app().file("src/main.js", "import './index.js';").build("webpack"))) {
            JsonNode causes = Cli.doctor(site.app().folder(), "why", witness, "heavy", "--format", "json")
                    .json()
                    .at("/matches/0");
            assertThat(BuildJson.texts(causes, "causes", "kind")).containsExactly("dynamic-import");
        }
    }
}
