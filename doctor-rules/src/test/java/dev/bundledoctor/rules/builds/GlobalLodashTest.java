package dev.bundledoctor.rules.builds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Fix;
import dev.bundledoctor.internal.fixtures.Jobs;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Code beside the bundle may lean on the global that all of lodash sets. */
class GlobalLodashTest {
    @TempDir
    Path folder;

    private String messageWith(String markup) {
        App app = App.in(folder)
                .withTools("lodash")
                .file("src/main.js", "import _ from 'lodash';\nconsole.log(_.trim(location.hash));\n");
        Path stats = app.build("esbuild");
        app.file("dist/esbuild/old.js", "_.pad(a);")
                .file("dist/esbuild/index.html", "<script src='/main.js'></script>")
                .file("dist/esbuild/about/index.html", "<script src='/main.js'></script>\n" + markup);
        return Jobs.check(stats).findings("heavy-import").get(0).get("message").asText();
    }

    @ParameterizedTest
    @ValueSource(strings = {"<script>_.pad(a)</script>", "<a onclick='_.pad(a)'></a>"})
    void aPagesScriptOrHandlerIsNamed(String markup) {
        assertThat(messageWith(markup)).contains("about/index.html:2 may need the global");
    }

    @Test
    void aScriptThatWasNotBundledIsNamed() {
        assertThat(messageWith("<script src='/old.js'></script>")).contains("old.js:1 may need the global");
    }

    @Test
    void textThatAVisitorReadsIsNoUse() {
        assertThat(messageWith("<code>_.pad(a)</code>")).doesNotContain("no edit");
    }

    @Test
    void aLibraryThatLeansOnItStopsTheFix() {
        String main =
                "import _ from 'lodash';\nimport slug from 'old-kit';\nconsole.log(_.trim(slug(location.hash)));\n";
        App app = App.in(folder)
                .withTools("lodash")
                .install("old-kit", "1.0.0", "export default (text) => _.kebabCase(text);")
                .file("src/main.js", main);

        Path stats = app.build("esbuild");

        assertThat(Jobs.check(stats).findings("heavy-import").get(0).get("edits"))
                .isNotEmpty();
        assertThat(Fix.in(folder, stats).run().expect(0).out())
                .contains("Left heavy-import", "old-kit/index.js:1 may need the global");
        assertThat(App.read(folder.resolve("src/main.js"))).isEqualTo(main);
    }
}
