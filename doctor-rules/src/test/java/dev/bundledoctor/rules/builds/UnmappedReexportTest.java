package dev.bundledoctor.rules.builds;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Jobs;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A file that only re-exports is in no source map, and still keeps all of lodash. */
class UnmappedReexportTest {
    @Test
    void withSourceMapsAloneItIsNamedAndThereIsNoEdit(@TempDir Path folder) {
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
}
