package dev.bundledoctor.cli.visit;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.cli.testing.Cli;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.List;

/** A folder of plain files that a test visits. */
record VisitedSite(Path folder) {
    static final String HEAVY = "window.heavy = " + App.text("heavy", 40_000) + ";";

    /** Makes a site whose home page runs this module. */
    static VisitedSite running(Path folder, String script) {
        App.in(folder).file("package.json", "{}");
        return new VisitedSite(folder)
                .with("index.html", "<body><script type=module src=/main.js></script>")
                .with("main.js", script);
    }

    VisitedSite with(String name, String text) {
        new App(folder).file("dist/" + name, text);
        return this;
    }

    VisitedSite configured(String visit) {
        new App(folder).file("doctor.config.json", "{ visit: " + visit + " }");
        return this;
    }

    Run doctor(Object... words) {
        return Cli.inConsole(folder, new byte[0], System.getenv(), false, words);
    }

    JsonNode page(String route) {
        return doctor("check", "--format", "json").build().page(route);
    }

    /** Visits, and returns the files of the home page, which must have loaded soundly. */
    List<String> visitedFiles() {
        Run visit = doctor("visit").expect(0);
        JsonNode page = page("/");
        assertThat(page.get("visited").asBoolean()).as(visit.err()).isTrue();
        return BuildJson.texts(page, "assets");
    }
}
