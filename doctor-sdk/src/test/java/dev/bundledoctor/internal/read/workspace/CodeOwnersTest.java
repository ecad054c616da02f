package dev.bundledoctor.internal.read.workspace;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.tools.support.Notes;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CodeOwnersTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                ".github|* @all;*.js @js # Was @old.|src/a.js|@js",
                ".github|*.js @js;* @all|src/a.js|@all",
                ".github|* @all;/src/gen/|src/gen/a.js|''",
                ".github|docs/* @docs|docs/deep/a.js|''",
                ".github|apps/ @apps|web/apps/a.js|@apps",
                ".github|src/ui @ui|web/src/ui/a.js|''",
                ".github|**/ui @ui dev@example.com|web/ui/a.js|@ui dev@example.com",
                ".github|\uFEFF/my\\ app/ @spaced|my app/a.js|@spaced",
                ".gitlab|src/ui/ @ui|web/src/ui/a.js|@ui",
                ".gitlab|[Web] @web;*.js;^[Review][2];/src/ @leads|src/a.js|@web @leads",
                ".gitlab|[Web] @web;*.js;[WEB];/src/ @src|src/a.js|@src",
                ".gitlab|* @all;!/src/a.js;/src/ @src|src/a.js|''"
            })
    void aPathHasTheOwnersThatItsServiceGivesIt(String place, String lines, String path, String owners) {
        new App(folder).file(place + "/CODEOWNERS", lines.replace(";", "\r\n"));

        assertThat(String.join(" ", CodeOwners.around(folder, new Notes()).of(path)))
                .isEqualTo(owners);
    }
}
