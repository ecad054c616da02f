package dev.bundledoctor.rules.internal.lazy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Check;
import dev.bundledoctor.internal.fixtures.Fix;
import java.nio.file.Path;
import java.util.List;

/** A small app with the heavy package {@code kit}, built by a real bundler. */
record LazyApp(App app, String bundler, String options) {
    static final String KIT = "const table = " + App.text("kit", 100_000)
            + ";\nexport const toSheet = (text) => table.slice(text.length, text.length + 4);\nexport class Book {}\nexport default toSheet;\n";
    private static final String COMPONENTS = """
    [require('@vitejs/plugin-vue')(), { name: 'svelte', transform: (code, filename) => filename.endsWith('.svelte') ? require('svelte/compiler').compile(code, { filename }).js : null }]""";

    static LazyApp in(Path folder) {
        return new LazyApp(
                App.in(folder)
                        .install("kit", "1.0.0", KIT)
                        .withTools("react", "react-dom", "vue", "svelte")
                        .file("src/main.js", "import * as app from './app';\nwindow.app = app;\n"),
                "esbuild",
                "{ jsx: 'automatic' }");
    }

    LazyApp builtBy(String other, String otherOptions) {
        return new LazyApp(app, other, otherOptions);
    }

    /** Builds with Vite, and starts from a Vue or Svelte component. */
    LazyApp fromComponent(String name, String text) {
        return builtBy("vite", "{ plugins: " + COMPONENTS + " }")
                .with("main.js", "import App from './" + name + "';\nwindow.app = App;\n")
                .with(name, text);
    }

    LazyApp with(String name, String text) {
        app.file("src/" + name, text);
        return this;
    }

    Path build() {
        return app.build(bundler, options);
    }

    List<JsonNode> findings() {
        return Check.asJson(build()).run().expect(0).findings("load-lazily");
    }

    String message() {
        List<JsonNode> findings = findings();
        assertThat(findings).hasSize(1);
        return findings.get(0).get("message").asText();
    }

    /** Makes the edits, and returns a file afterwards. The app must still build, and have nothing left that can wait. */
    String fixed(String name) {
        assertThat(Fix.in(app.folder(), build())
                        .withUnsafeEdits()
                        .run()
                        .expect(0)
                        .out())
                .contains("Fixed load-lazily");
        assertThat(findings()).isEmpty();
        return App.read(app.folder().resolve("src/" + name));
    }
}
