package dev.bundledoctor.rules.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BuildError;
import dev.bundledoctor.graph.Location;
import dev.bundledoctor.testing.RuleTester;
import dev.bundledoctor.testing.TestBuild;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class BuildErrorsTest {
    private static final RuleTester<?> RULE = RuleTester.of(new BuildErrors());

    private static BuildError at(boolean isWarning, String path) {
        return new BuildError(isWarning, "Can't resolve 'x'\n> 1 | import 'x'", Optional.of(Location.of(path)));
    }

    @Test
    void errorsWithOneTextAreOneFinding() {
        assertThat(RULE.on(TestBuild.of("").withError(at(false, "src/a.js")).withError(at(false, "src/b.js")))
                        .finds("src/a.js: Can't resolve 'x'")
                        .get(0)
                        .traces()
                        .get(0)
                        .steps())
                .hasSize(2);
    }

    @Test
    void aWarningIsSilent() {
        RULE.on(TestBuild.of("").withError(at(true, "src/a.js"))).isSilent();
    }

    @Test
    void noErrorsAreSilent() {
        RULE.on(TestBuild.of("").without(Build.Part.MODULES)).isSilent();
    }
}
