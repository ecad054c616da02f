package dev.bundledoctor.rules.builds;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Jobs;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** TypeScript may compile a default import to {@code require(…).default}, which the file of a lodash function lacks. */
class CompiledImportTest {
    @TempDir
    Path folder;

    private JsonNode findingFor(String clause) {
        Path stats = App.in(folder)
                .withTools("lodash", "typescript")
                .file("loader.cjs", "module.exports = (code) => require('typescript').transpile(code, { module: 1 });")
                .file("src/main.ts", "import " + clause + " from 'lodash';\nconsole.log(_.trim(location.hash));\n")
                .build("rspack", """
                        { entry: './src/main.ts', optimization: { minimize: false },
                          module: { rules: [{ test: /\\.ts$/, loader: './loader.cjs' }] } }""");
        return Jobs.check(stats).findings("heavy-import").get(0);
    }

    @Test
    void aNamespaceImportThatBecomesARequireGetsNoEdit() {
        JsonNode finding = findingFor("* as _");
        assertThat(finding.get("message").asText()).contains("esModuleInterop");
        assertThat(finding.path("edits")).isEmpty();
    }

    @Test
    void aDefaultImportShowsThatDefaultImportsWork() {
        assertThat(findingFor("_").path("edits")).isNotEmpty();
    }
}
