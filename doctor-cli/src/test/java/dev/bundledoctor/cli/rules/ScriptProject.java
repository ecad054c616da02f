package dev.bundledoctor.cli.rules;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.cli.testing.Cli;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A project whose rules are scripts. It has the npm package's sources, and the libraries that those need. */
record ScriptProject(App app) {
    static final String IMPORT = "import { defineRule } from 'bundle-doctor/rules';\n";

    static ScriptProject around(App app) {
        return new ScriptProject(app.link(
                        "node_modules/bundle-doctor",
                        Run.PROJECT.resolve("doctor-cli/npm").toString())
                .withTools("acorn", "acorn-walk", "jiti", "@sveltejs/acorn-typescript"));
    }

    /** Returns a rule's file, whose members after {@code meta} start on line 3. */
    static String source(String title, String members) {
        return IMPORT + "export default defineRule(() => ({ meta: { title: '" + title + "', severity: 'Error' },\n"
                + members + " }));\n";
    }

    ScriptProject rule(String title, String members) {
        app.file("rules/" + title + ".mjs", source(title, members));
        return this;
    }

    /** Runs the rules in the folder {@code rules}. */
    Run check(Path stats, Object... more) {
        return Cli.doctor(
                app.folder(),
                Stream.concat(Stream.of("check", stats, "--rules", "rules", "--format", "json"), Stream.of(more))
                        .toArray());
    }

    /** Returns the value of an expression that may use the context's members. */
    JsonNode evaluate(Path stats, String expression, Object... more) {
        Run run = rule(
                        "probe",
                        "check(context) { const { root, chunkGraph, moduleGraph, packageGraph, report } = context;\nreport({ message: 'Seen.', data: "
                                + expression + " }); }")
                .check(stats, more);
        assertThat(run.findings("probe"))
                .as("%s%s", run.json().get("crashed"), run.json().get("skipped"))
                .hasSize(1);
        return run.findings("probe").get(0).get("data");
    }

    static String reason(Run run, String list, String rule) {
        return BuildJson.only(run.json(), list, "rule", rule).get("reason").asText();
    }
}
