package dev.bundledoctor.rules.internal;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bundledoctor.testing.RuleTester;
import dev.bundledoctor.testing.TestBuild;
import java.util.List;
import org.junit.jupiter.api.Test;

class RestrictedPackagesTest {
    private static final RuleTester<?> RULE = RuleTester.of(new RestrictedPackages());
    private static final TestBuild APP = TestBuild.of("\nimport '@ui/kit';")
            .withPackage("@ui/kit", "2.0.0-rc.1", "import 'lodash';")
            .withPackage("lodash", "4.17.20", "")
            .withPackage("moment", "2.0.0", "");

    @Test
    void namesPatternsAndRangesAreReportedAtTheOwnImport() {
        RULE.withOptions("{\"packages\":[\"@ui/*@>=1\",{\"name\":\"lodash@<4.17.21\",\"instead\":\"lodash-es\"}]}")
                .on(APP)
                .finds(
                        "src/main.js:2: @ui/kit@2.0.0-rc.1",
                        "src/main.js:2: lodash@4.17.20 (<4.17.21) is restricted. Use lodash-es instead.");
    }

    @Test
    void otherVersionsAndUnshippedPackagesAreSilent() {
        RULE.withOptions("{\"packages\":[\"lodash@^3 || >=4.17.21\",\"moment\",\"lodas\",\"@u\"]}")
                .on(APP)
                .isSilent();
    }

    @Test
    void onlyNewAcceptsWhatTheBaseShips() {
        RULE.withOptions("{\"packages\":[\"lodash\"],\"onlyNew\":true}")
                .withBase(APP)
                .on(APP)
                .isSilent();
        RULE.withOptions("{\"packages\":[\"lodash\"],\"onlyNew\":true}")
                .withBase(TestBuild.of(""))
                .on(APP)
                .finds("lodash");
    }

    @Test
    void whatCannotBeJudgedIsSkipped() {
        RULE.withOptions("{\"packages\":[\"lodash@<5\"]}")
                .on(APP.withFile("node_modules/lodash/package.json", "{}"))
                .skips("version of lodash is unknown");
        RULE.withOptions("{\"packages\":[\"lodash\"],\"onlyNew\":true}").on(APP).skips("--base");
        RULE.on(APP).skips("forbids nothing");
    }

    @Test
    void aSlipInARangeIsRefused() {
        assertThatThrownBy(() -> RULE.withOptions("{\"packages\":[\"lodash@four\"]}"))
                .hasMessageContaining("version range");
    }

    @Test
    void aScopeAloneIsAllOfItsPackages() {
        for (String scope : List.of("@ui", "@ui/", "@UI/*")) {
            RULE.withOptions("{\"packages\":[\"" + scope + "\"]}").on(APP).finds("@ui/kit@2.0.0-rc.1 is restricted");
        }
    }
}
