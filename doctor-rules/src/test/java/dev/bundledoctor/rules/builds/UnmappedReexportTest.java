package dev.bundledoctor.rules.builds;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Check;
import dev.bundledoctor.internal.fixtures.Jobs;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A file that only re-exports is in no source map, and still keeps all of lodash. */
class UnmappedReexportTest {
    @TempDir
    Path folder;

    @Test
    void withSourceMapsAloneItIsNamedAndThereIsNoEdit() {
        App app = App.in(folder)
                .withTools("lodash")
                .file("src/util/index.js", "export * from './text.js';")
                .file("src/util/text.js", "export { pad } from 'lodash';")
                .file("src/main.js", "import _ from 'lodash';\nimport { pad } from './util';\nuse(_.trim, pad);");
        Path output = app.build("vite").getParent();
        App.delete(output, "stats.json");
        app.file("dist/vite/index.html", "");

        JsonNode finding = Jobs.check(output).findings("heavy-import").get(0);
        assertThat(finding.get("message").asText()).contains("src/util/text.js:1 cannot be followed");
        assertThat(finding.path("edits")).isEmpty();
    }

    private JsonNode findingWith(String request, String path, String text) {
        App app = App.in(folder)
                .withTools("lodash")
                .file(
                        "src/main.js",
                        "import _ from 'lodash';\nimport { pad } from '" + request
                                + "';\nconsole.log(_.trim(pad(location.hash)));\n")
                .file("src/own.js", App.code("pad", 20))
                .file(path, text);
        Path stats = app.build(
                "webpack",
                "{ resolve: { alias: { '@': __dirname + '/src', tools: __dirname + '/src/util/text.js' } } }");
        App.delete(stats.getParent(), "stats.json");
        app.file("dist/webpack/index.html", "");
        return Check.in(folder, stats.getParent())
                .format("json")
                .run()
                .findings("heavy-import")
                .get(0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            @/util/text | src/util/text.js          | export { pad } from 'lodash';
            tools       | src/util/text.js          | import { pad } from 'lodash'; export { pad };
            kit         | node_modules/kit/index.js | export { pad } from 'lodash';
            """)
    void oneThatNoRelativeImportLeadsToMakesACeiling(String request, String path, String text) {
        JsonNode finding = findingWith(request, path, text);

        assertThat(finding.get("message").asText()).contains(path + ":1 re-exports lodash");
        assertThat(finding.at("/savings/bound").asText()).isEqualTo("at most");
        assertThat(finding.get("edits")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            @/own    | src/own.test.js | import _ from 'lodash'; export const sample = _.range(3);
            ./own.js | src/unused.js   | export { pad } from 'lodash';
            """)
    void aFileThatCannotBeInTheBuildIsNoObstacle(String request, String path, String text) {
        assertThat(findingWith(request, path, text).get("edits")).isNotEmpty();
    }
}
