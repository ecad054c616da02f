package dev.bundledoctor.cli.visit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Edits that build and win bytes, held against the page in a browser. */
@Tag("slow")
class BehaviourProofTest {
    @TempDir
    Path folder;

    private static final String RULE = """
    import dev.bundledoctor.graph.*;
    import dev.bundledoctor.js.*;
    import dev.bundledoctor.rule.*;
    import java.util.List;

    public class DropImports {
        public static final Rule<?> RULE = Rule.defineRule(RuleMeta.of("drop-imports", Category.BUNDLE), context -> {
            for (BundleModule module : context.moduleGraph().modules()) {
                module.syntaxTree().stream().flatMap(Node::descendants).filter(node -> node.is(Estree.IMPORT_DECLARATION))
                    .forEach(node -> context.report(ReportData.of("Drop " + node.text()).at(module, node)
                        .withEdits(List.of(new Suggestion.Fix(module.path(), node.range(), "")))));
            }
        });
    }
    """;

    @Test
    void onlyTheEditThatNoVisitorWouldNoticeStays() {
        App app = App.in(folder)
                .file("DropImports.java", RULE)
                .file("dist/index.html", "<!doctype html><body><script src=main.js></script>")
                .file("dist/logo.svg", "<svg xmlns='http://www.w3.org/2000/svg'/>")
                .file("src/main.js", """
            import './spare.js';
            import './start.js';
            import './name.js';
            import './logo.js';
            import './more.js';
            document.body.style.height = '3000px';
            onscroll = () => { if (!window.more) throw new Error('No more'); };
            document.body.append(`Welcome ${window.user} at ${Date.now()}`);
            new Image().src = window.logo ?? 'absent.svg';
            window.start();
            """);
        Map.of("spare", "1", "more", "1", "start", "() => {}", "name", "window.user = 'Ada'", "logo", "'logo.svg'")
                .forEach((name, value) -> app.file(
                        "src/" + name + ".js",
                        "window.padding = " + App.text(name, 3000) + "; window." + name + " = " + value + ";"));
        String build = App.TOOLS.resolve("node_modules/.bin/esbuild")
                + " src/main.js --bundle --minify --sourcemap --outdir=dist --metafile=dist/stats.json";
        VisitedSite site = new VisitedSite(folder);
        site.doctor("fix", "--visit").refuses("Add --prove");

        Run run = site.doctor("fix", "--rules", "DropImports.java", "--prove", build, "--visit")
                .expect(0);

        assertThat(run.out())
                .contains(
                        "It threw \"TypeError",
                        "Its text lost \"Ada\"",
                        "The request for /absent.svg failed",
                        "Error: No more");
        assertThat(App.read(folder.resolve("src/main.js")))
                .contains("start.js", "name.js", "logo.js", "more.js")
                .doesNotContain("spare.js");
        assertThat(site.page("/").get("visited").asBoolean()).isTrue();
    }
}
