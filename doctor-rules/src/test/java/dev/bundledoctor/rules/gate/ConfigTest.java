package dev.bundledoctor.rules.gate;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Check;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Setting the built-in rules, in the config file and over it. */
class ConfigTest {
    @TempDir
    Path folder;

    private Check with(String config) {
        new App(folder).file("doctor.config.json", config);
        return Check.in(folder, App.sample("webpack")).format("json");
    }

    private Check withRules(String rules) {
        return with("{\"linter\":{\"rules\":{" + rules + "}}}");
    }

    @Test
    void commentsTrailingCommasAndAnyCaseAreRead() {
        String config = """
                { // ours
                  "linter": { "level": "ERROR", /* all */
                    "rules": { "assets-count-limit": ["Error", { "limit": 1, }], "E1001": "OFF", }, },
                }""";
        Run run = with(config).run().expect(1);
        assertThat(run.findings("assets-count-limit"))
                .singleElement()
                .asString()
                .contains("emits 10 assets; the limit is 1");
        assertThat(run.findings("duplicate-package")).isEmpty();
        App.write(folder.resolve("wide.json"), ("\ufeff" + config.replace("\n", "\r\n")).getBytes(UTF_16LE));
        assertThat(with("{}").config("wide.json").run()).isEqualTo(run);
    }

    @Test
    void aLegacyCodePageIsRefusedWhereItChangesASetting() {
        Path file = folder.resolve("legacy.json");
        App.write(file, "{ // für uns\n}".getBytes(ISO_8859_1));
        with("{}").config(file).run().expect(0);
        App.write(
                file,
                "{linter:{rules:{\n'restricted-modules':['error',{modules:['src/geheimnisträger.js']}]}}}"
                        .getBytes(ISO_8859_1));
        with("{}").config(file).run().refuses("geheimnistr", "Save the file as UTF-8");
    }

    @Test
    void aPolicyRuleIsOffUntilConfiguredAndThenWarns() {
        assertThat(with("{}").run().findings("assets-count-limit")).isEmpty();
        assertThat(withRules("\"assets-count-limit\":[\"on\",{\"limit\":9}]")
                        .run()
                        .expect(0)
                        .findings("assets-count-limit"))
                .hasSize(1);
        assertThat(withRules("\"assets-count-limit\":[\"on\",{\"limit\":10}]")
                        .run()
                        .findings("assets-count-limit"))
                .isEmpty();
    }

    @Test
    void anOverrideKeepsWhatItDoesNotName() {
        withRules("\"assets-count-limit\":[\"warn\",{\"limit\":1}]")
                .rule("assets-count-limit=error")
                .run()
                .expect(1);
        withRules("\"assets-count-limit\":\"error\"")
                .rule("assets-count-limit={\"limit\":1}")
                .run()
                .expect(1);
    }

    @Test
    void theLevelNamesTheRulesThatItLeavesOut() {
        Run run = with("{\"linter\":{\"level\":\"Warn\",\"rules\":{\"duplicate-package\":\"Error\"}}}")
                .run()
                .expect(0);
        assertThat(run.findings("duplicate-package")).isEmpty();
        assertThat(run.err()).contains("leaves out", "duplicate-package");
        assertThat(with("{\"linter\":{\"level\":\"Ignore\"}}").run().json().get("findings"))
                .isEmpty();
    }

    @Test
    void mistakesNameTheirCure() {
        withRules("\"duplicate-packages\":\"error\"").run().refuses("Did you mean \"duplicate-package\"");
        withRules("\"duplicate-package\":\"eror\"").run().refuses("Did you mean \"error\"");
        withRules("\"duplicate-package\":2").run().refuses("must be \"off\"");
        withRules("\"assets-count-limit\":[\"off\",{\"limt\":1}]").run().refuses("Did you mean \"limit\"");
        withRules("\"assets-count-limit\":[\"on\",{\"limit\":\"one\"}]")
                .run()
                .refuses("assets-count-limit.limit must be a whole number");
        withRules("\"assets-count-limit\":[\"on\",{\"limit\":1.5}]").run().refuses("whole number");
        withRules("\"assets-count-limit\":[\"on\",{\"limit\":-1}]").run().refuses("cannot be negative");
        withRules("\"cjs\":\"off\",\"cjs\":\"on\"").run().refuses("Duplicate");
        with("{\"lintr\":{}}").run().refuses("Did you mean \"linter\"");
        with("{\"rules\":{}}").run().refuses("belongs inside \"linter\"");
        with("{\n\"linter\": {").run().refuses("doctor.config.json:2");
        with("").run().refuses("is empty");
        with("{}").config("absent.json").run().refuses("no such file");
    }

    @Test
    void aMistakeComesWithItsLine() {
        String config = """
                { "linter": { "rules": {
                  /* two
                     lines */ "asset-size-limit": ["error", {
                    "types": { "js": "1 kB",
                               %s },
                    %s }],
                  %s } },
                  %s }""";
        with(config.formatted("\"cs\": 1", "", "", ""))
                .run()
                .refuses("doctor.config.json:5: asset-size-limit.types cannot be \"cs\"");
        with(config.formatted("", "\"maxSise\": 1", "", ""))
                .run()
                .refuses("doctor.config.json:6: asset-size-limit has no option");
        with(config.formatted("", "", "\"cjs-requir\": \"on\"", ""))
                .run()
                .refuses("doctor.config.json:7: There is no rule");
        with(config.formatted("", "", "", "\"sizes\": { \"brotli\": \"yes\" }"))
                .run()
                .refuses("doctor.config.json:8: sizes.brotli must be true or false");
    }

    @Test
    void anotherToolsConfigIsPassedOverAndOursGoesByItsLongName() {
        Check check = with("{ignore:{files:['mock/**']},rules:{'react-doctor/no-danger':'off'}}");
        assertThat(check.run().expect(0).err()).contains("another tool's", "bundle-doctor.config.json");

        new App(folder).file("bundle-doctor.config.json", "{linter:{rules:{'duplicate-package':'error'}}}");

        assertThat(check.run().expect(1).err()).doesNotContain("another tool's");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{lintr:{}}",
                "{rules:{E1001:'error'}}",
                "{'page-size-limit':'error'}",
                "{level:'warn'}",
                "{$schema:'./doctor.schema.json',checks:{}}",
                "{ignore:[],pages:{}}"
            })
    void aSlipInOurOwnConfigIsNotTakenForAnotherTools(String config) {
        with(config).run().refuses("doctor.config.json:1");
    }
}
