package dev.bundledoctor.rules.internal.lazy;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Check;
import dev.bundledoctor.internal.fixtures.Fix;
import dev.bundledoctor.internal.fixtures.Jobs;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the findings on components below the first screen against a browser and a rebuild. */
@Tag("slow")
class LazyFoldTest {
    @TempDir
    Path folder;

    private Run visited(LazyApp app) {
        app.build();
        Jobs.visit(folder).expect(0);
        return Check.asJson(folder.resolve("dist/vite")).run().expect(0);
    }

    /** Each component has a heavy text of its own, and draws a picture with these contents. */
    private LazyApp site(String extension, String markup, Map<String, String> components) {
        LazyApp app = LazyApp.in(folder).builtBy("vite", "{ build: { rolldownOptions: { input: 'index.html' } } }");
        app.app()
                .file(
                        "index.html",
                        "<!doctype html><div id='root'></div><script type='module' src='/src/main.js'></script>");
        components.forEach((name, contents) -> app.with(
                name + ".jsx",
                "const shapes = " + App.text(name, 70_000) + ";\nexport default function " + name
                        + "() {\n  return <div style={{ height: 240 }} title={shapes.slice(window.name.length)}>"
                        + contents + "</div>;\n}\n"));
        return app.with(
                "app." + extension,
                "import { createRoot } from 'react-dom/client';\n"
                        + components.keySet().stream()
                                .sorted()
                                .map(name -> "import " + name + " from './" + name + "';\n")
                                .collect(joining())
                        + "\nconst App = () => (\n  <main>\n" + markup
                        + "\n  </main>\n);\ncreateRoot(document.getElementById('root')).render(<App />);\n");
    }

    @ParameterizedTest
    @CsvSource({"jsx, 'WhenNear({ height, children })'", "tsx, useRef<HTMLDivElement>(null)"})
    void aPictureFarBelowWaitsForScrolling(String extension, String declared) {
        LazyApp app =
                site(extension, "    <p style={{ height: 2000 }}>Sales</p>\n    <Atlas />", Map.of("Atlas", "World"));
        Run before = visited(app);
        JsonNode finding = before.findings("load-lazily").get(0);
        assertThat(finding.get("message").asText()).contains("holds Atlas, but it is far below the first screen.");

        Fix.in(folder, "dist/vite").withUnsafeEdits().run().expect(0);
        Run after = visited(app);

        assertThat(App.read(folder.resolve("src/app." + extension)))
                .contains(declared, "    <WhenNear height={240}>\n      <Atlas />\n    </WhenNear>\n");
        assertThat(after.findings("load-lazily")).isEmpty();
        assertThat(finding.at("/savings/parsed").asLong())
                .isCloseTo(
                        before.build().page("/").at("/initial/parsed").asLong()
                                - after.build().page("/").at("/initial/parsed").asLong(),
                        withinPercentage(3));
    }

    @Test
    void whatAVisitorMaySeeOrLookForStays() {
        LazyApp app = site(
                "jsx",
                """
            <Top /><Twice /><a href="#prices">Prices</a>
            <p style={{ height: 2000 }}>Sales</p>
            <Twice /><Linked /><Prose /><form><div><Field /></div></form><ul><Listed /></ul><Atlas />""",
                Map.of(
                        "Top",
                        "",
                        "Twice",
                        "",
                        "Linked",
                        "<b id='prices' />",
                        "Prose",
                        "word ".repeat(60),
                        "Field",
                        "<input />",
                        "Listed",
                        "",
                        "Atlas",
                        ""));

        assertThat(visited(app).findings("load-lazily"))
                .singleElement()
                .satisfies(
                        finding -> assertThat(finding.get("message").asText()).contains("holds Atlas, but"));
    }

    @Test
    void whatIsPushedDownAsThePageLoadsHasNoEdit() {
        LazyApp app = site(
                "jsx",
                "<p ref={(chart) => { requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(() => { chart.style.height = '2000px'; }, 100))); }}>Sales</p><Atlas />",
                Map.of("Atlas", "World"));

        assertThat(visited(app).findings("load-lazily"))
                .singleElement()
                .satisfies(finding -> assertThat(finding.get("message").asText())
                        .contains("There is no edit", "is then pushed down"));
    }
}
