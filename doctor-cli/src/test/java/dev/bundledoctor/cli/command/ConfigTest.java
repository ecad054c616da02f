package dev.bundledoctor.cli.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.cli.testing.Cli;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The config file and {@code --rule}. */
class ConfigTest {
    @TempDir
    Path folder;

    private Run with(String config, Object... more) {
        new App(folder).file("doctor.config.json", config);
        return Cli.doctor(
                folder,
                Stream.concat(Stream.of("check", App.sample("webpack"), "--format", "json"), Stream.of(more))
                        .toArray());
    }

    private Run withRules(String rules, Object... more) {
        return with("{\"linter\":{\"rules\":{" + rules + "}}}", more);
    }

    @Test
    void commentsTrailingCommasAndAnyCaseAreRead() {
        String config = """
                { // ours
                  "linter": { "level": "ERROR", /* all */
                    "rules": { "assets-count-limit": ["Error", { "limit": 1, }], "E1001": "OFF", }, },
                }""";
        Run run = with(config).expect(1);
        assertThat(run.findings("assets-count-limit"))
                .singleElement()
                .asString()
                .contains("emits 10 assets; the limit is 1");
        assertThat(run.findings("duplicate-package")).isEmpty();
        App.write(folder.resolve("wide.json"), ("\ufeff" + config.replace("\n", "\r\n")).getBytes(UTF_16LE));
        assertThat(with("{}", "--config", "wide.json")).isEqualTo(run);
    }

    @Test
    void aLegacyCodePageIsRefusedWhereItChangesASetting() {
        Path file = folder.resolve("legacy.json");
        App.write(file, "{ // für uns\n}".getBytes(ISO_8859_1));
        with("{}", "--config", file).expect(0);
        App.write(
                file,
                "{linter:{rules:{\n'restricted-modules':['error',{modules:['src/geheimnisträger.js']}]}}}"
                        .getBytes(ISO_8859_1));
        with("{}", "--config", file).refuses("geheimnistr", "Save the file as UTF-8");
    }

    @Test
    void aPolicyRuleIsOffUntilConfiguredAndThenWarns() {
        assertThat(with("{}").findings("assets-count-limit")).isEmpty();
        assertThat(withRules("\"assets-count-limit\":[\"on\",{\"limit\":9}]")
                        .expect(0)
                        .findings("assets-count-limit"))
                .hasSize(1);
        assertThat(withRules("\"assets-count-limit\":[\"on\",{\"limit\":10}]").findings("assets-count-limit"))
                .isEmpty();
    }

    @Test
    void anOverrideKeepsWhatItDoesNotName() {
        withRules("\"assets-count-limit\":[\"warn\",{\"limit\":1}]", "--rule", "assets-count-limit=error")
                .expect(1);
        withRules("\"assets-count-limit\":\"error\"", "--rule", "assets-count-limit={\"limit\":1}")
                .expect(1);
    }

    @Test
    void theLevelNamesTheRulesThatItLeavesOut() {
        Run run = with("{\"linter\":{\"level\":\"Warn\",\"rules\":{\"duplicate-package\":\"Error\"}}}")
                .expect(0);
        assertThat(run.findings("duplicate-package")).isEmpty();
        assertThat(run.err()).contains("leaves out", "duplicate-package");
        assertThat(with("{\"linter\":{\"level\":\"Ignore\"}}").json().get("findings"))
                .isEmpty();
    }

    @Test
    void mistakesNameTheirCure() {
        withRules("\"duplicate-packages\":\"error\"").refuses("Did you mean \"duplicate-package\"");
        withRules("\"duplicate-package\":\"eror\"").refuses("Did you mean \"error\"");
        withRules("\"duplicate-package\":2").refuses("must be \"off\"");
        withRules("\"assets-count-limit\":[\"off\",{\"limt\":1}]").refuses("Did you mean \"limit\"");
        withRules("\"assets-count-limit\":[\"on\",{\"limit\":\"one\"}]")
                .refuses("assets-count-limit.limit must be a whole number");
        withRules("\"assets-count-limit\":[\"on\",{\"limit\":1.5}]").refuses("whole number");
        withRules("\"assets-count-limit\":[\"on\",{\"limit\":-1}]").refuses("cannot be negative");
        withRules("\"cjs\":\"off\",\"cjs\":\"on\"").refuses("Duplicate");
        with("{\"lintr\":{}}").refuses("Did you mean \"linter\"");
        with("{\"rules\":{}}").refuses("belongs inside \"linter\"");
        with("{\n\"linter\": {").refuses("doctor.config.json:2");
        with("").refuses("is empty");
        with("{}", "--config", "absent.json").refuses("no such file");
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
                .refuses("doctor.config.json:5: asset-size-limit.types cannot be \"cs\"");
        with(config.formatted("", "\"maxSise\": 1", "", ""))
                .refuses("doctor.config.json:6: asset-size-limit has no option");
        with(config.formatted("", "", "\"cjs-requir\": \"on\"", "")).refuses("doctor.config.json:7: There is no rule");
        with(config.formatted("", "", "", "\"sizes\": { \"brotli\": \"yes\" }"))
                .refuses("doctor.config.json:8: sizes.brotli must be true or false");
    }

    @Test
    void aRunThatBindsNothingDoesNotLoadTheBinder() {
        Function<String, String> classes = setting -> {
            Run.process(
                            folder,
                            Map.of("DOCTOR_JAVA_OPTS", "-Xlog:class+load:file=classes.log::filecount=0"),
                            Run.PROJECT.resolve("doctor"),
                            "check",
                            App.sample("webpack"),
                            "--format=json",
                            "--rule=assets-count-limit=" + setting)
                    .expect(0);
            return App.read(folder.resolve("classes.log"));
        };
        assertThat(classes.apply("warn").contains("databind.ObjectMapper")).isFalse();
        assertThat(classes.apply("{}").contains("databind.ObjectMapper")).isTrue();
    }
}
