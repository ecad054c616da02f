package dev.bundledoctor.internal.saving;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bundledoctor.BundleDoctor;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.Entry;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.fixtures.App;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What loading lazily takes off a first load, against a rebuild, in a build that has no lazy import yet. */
class LazySavingTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack", "esbuild", "vite"})
    void theFirstLazyImportPaysForTheChunkLoader(String bundler) {
        App app = App.in(folder)
                .install("editor", "1.0.0", App.code("edit", 20_000))
                .file("src/main.js", "import { edit } from 'editor';\nwindow.onclick = () => [edit(window.at), edit];");
        Build before = BundleDoctor.of(app.build(bundler)).check().builds().get(0);
        Entry entry = before.chunkGraph().entries().get(0);
        Size saving = before.moduleGraph()
                .savingIfLazy(before.packageGraph().packages().get(0).importers())
                .initialSize(entry);
        Map<Measure, Long> stated = Stream.of(Measure.PARSED, Measure.GZIP)
                .collect(toMap(
                        measure -> measure, measure -> entry.initialSize().require(measure) - saving.require(measure)));
        app.file("src/main.js", "window.onclick = async () => (await import('editor')).edit(window.at);");
        Size after = BundleDoctor.of(app.build(bundler))
                .check()
                .builds()
                .get(0)
                .chunkGraph()
                .entries()
                .get(0)
                .initialSize();
        stated.forEach(
                (measure, bytes) -> assertThat(bytes).as("%s", measure).isCloseTo(after.require(measure), within(50L)));
    }
}
