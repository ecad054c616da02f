package dev.bundledoctor.internal.check.rules;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bundledoctor.internal.engine.ConfigChoice;
import dev.bundledoctor.internal.engine.RuleCatalog;
import dev.bundledoctor.internal.engine.RuleChoice;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Check;
import dev.bundledoctor.internal.fixtures.Jobs;
import dev.bundledoctor.internal.fixtures.RuleSource;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a rule's author who knows Jackson expects. */
class JacksonTest {
    @TempDir
    Path folder;

    private Check check(Object stats) {
        return Check.in(folder, stats).cacheIn(folder.resolve(".cache"));
    }

    private Run fromCatalog(Function<RuleCatalog, String> text) {
        RuleChoice rules = new RuleChoice(List.of(), List.of("rules"), List.of(), RuleChoice.NONE.timeLimit());
        return Jobs.run(
                folder,
                session ->
                        session.console().out().print(text.apply(RuleCatalog.load(session, ConfigChoice.NONE, rules))));
    }

    private App rule(String members) {
        return new App(folder).file("rules/Mine.java", RuleSource.withMembers(members));
    }

    private JsonNode saved(String name) {
        return Run.parse(App.read(folder.resolve(name)));
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"webpack", "esbuild", "vite"})
    void aPlainMapperWritesEverythingAsTheJsonOutputDoes(String bundler) {
        Path stats = App.in(folder)
                .file("src/main.js", "// first\nimport { a } from 'kit';\nwindow.more = [a, () => import('./b.js')];")
                .file("src/b.js", "console.log('b');")
                .file("doctor.config.json", "{\"pages\":{\"/\":[\"src/b.js\"]}}")
                .install("kit", "1.0.0", App.code("a", 300))
                .build(bundler);
        rule("""
                static void save(String name, Object value) throws Exception {
                    new ObjectMapper().writeValue(Path.of("%s", name).toFile(), value);
                }
                public static final Rule<?> RULE = Rule.defineRule(RuleMeta.of("mine", Category.BUNDLE), context -> {
                    context.report(ReportData.of("seen"));
                    save("graphs.json", List.of(context.chunkGraph(), context.moduleGraph(), context.packageGraph()));
                    save("parts.json", List.of(context.chunkGraph().pages(), context.chunkGraph().entries(),
                            context.chunkGraph().chunks(), context.chunkGraph().assets(), context.packageGraph().packages()));
                }, end -> {
                    save("result.json", end.result());
                    save("findings.json", end.result().findings());
                });""".formatted(folder));
        JsonNode output =
                check(stats).rulesFrom("rules").format("json").run().expect(0).json();
        JsonNode build = output.at("/builds/0");
        assertThat(saved("result.json")).isEqualTo(output);
        assertThat(saved("findings.json")).isEqualTo(output.get("findings"));
        assertThat(saved("parts.json"))
                .containsExactlyElementsOf(Stream.of("pages", "entries", "chunks", "assets", "packages")
                        .map(build::get)
                        .toList())
                .noneMatch(JsonNode::isEmpty);
        JsonNode graphs = saved("graphs.json");
        assertThat(graphs.at("/0/pages")).isEqualTo(build.get("pages"));
        assertThat(graphs.at("/2/packages")).isEqualTo(build.get("packages"));
        assertThat(BuildJson.only(graphs.get(1), "modules", "path", "src/main.js")
                        .get("imports"))
                .filteredOn(edge -> edge.get("line").isNumber())
                .extracting(edge -> Stream.of("to", "request", "kind", "line")
                        .map(key -> edge.get(key).asText())
                        .collect(joining(" ")))
                .containsExactly("node_modules/kit/index.js kit import 2", "src/b.js ./b.js dynamic-import 3");
    }

    @Test
    void aGraphNamesWhatItLacks() {
        Path stats = App.change(
                App.clinic(folder).folder().resolve("dist/webpack/stats.json"),
                json -> json.findParents("modules").forEach(owner -> ((ObjectNode) owner).remove("modules")));
        rule("""
                public static final Rule<?> RULE = Rule.defineRule(RuleMeta.of("mine", Category.BUNDLE),
                    context -> context.report(ReportData.of("seen").withData(context.moduleGraph())));""");
        JsonNode graph = check(stats)
                .rulesFrom("rules")
                .format("json")
                .run()
                .findings("mine")
                .get(0)
                .get("data");
        assertThat(graph.get("modules")).isEmpty();
        assertThat(graph.at("/missing/0/reason").asText()).contains("modules: true");
    }

    @Test
    void dataThatIsNoJsonCrashesItsRuleAlone() {
        rule("""
                public static final Rule<?> RULE = Rule.defineRule(RuleMeta.of("mine", Category.BUNDLE), context -> {
                    List<Object> loop = new ArrayList<>();
                    loop.add(loop);
                    context.report(ReportData.of("seen").withData(loop));
                });""");
        assertThat(check(App.sample("webpack"))
                        .rulesFrom("rules")
                        .format("json")
                        .run()
                        .expect(2)
                        .json()
                        .at("/crashed/0/reason")
                        .asText())
                .contains("cannot be written as JSON", "Mine.java:10");
    }

    @Test
    void theSchemaAndThePageFollowTheAnnotationsAndAPathItsConfig() {
        rule("""
                        /** @param maxFiles The most. */
                        record Options(@JsonProperty("max-files") @JsonAlias("max") int maxFiles, Optional<Path> list, List<Options> more) {}
                        public static final Rule<?> RULE = Rule.defineRule(
                            RuleMeta.of("mine", Category.BUNDLE, new Options(4, Optional.empty(), List.of())),
                            context -> context.report(ReportData.of(context.ruleConfig().maxFiles() + Files.readString(context.ruleConfig().list().get()))));""")
                .file("policy/list.txt", " beside the config")
                .file("list.txt", " in the working folder")
                .file("policy/config.json", "{linter:{extends:'../rules',rules:{mine:{max:7,list:'list.txt'}}}}");
        assertThat(check(App.sample("webpack"))
                        .config("policy/config.json")
                        .run()
                        .out())
                .contains("7 beside the config");
        assertThat(check(App.sample("webpack"))
                        .rulesFrom("rules")
                        .rule("mine={list:'list.txt'}")
                        .run()
                        .out())
                .contains("4 in the working folder");
        JsonNode options = fromCatalog(RuleCatalog::schema)
                .json()
                .at("/properties/linter/properties/rules/properties/mine/anyOf/1/items/1/properties");
        assertThat(options.fieldNames()).toIterable().containsExactly("max-files", "max", "list", "more");
        assertThat(options.get("max-files"))
                .hasToString("{\"type\":\"integer\",\"description\":\"The most.\",\"default\":4}");
        assertThat(fromCatalog(catalog -> catalog.page("mine")).out())
                .contains("| `max-files` or `max` | integer | `4` | The most. |");
    }

    @Test
    void aJacksonOfTheRulesOwnReadsOurAnnotationsAndWeReadItsTrees() throws Exception {
        App app = rule("""
                record Options(@JsonProperty("max-files") int maxFiles) {}
                public static final Rule<?> RULE = Rule.defineRule(RuleMeta.of("mine", Category.BUNDLE, new Options(1)), context ->
                    context.report(ReportData.of(context.ruleConfig().maxFiles() + " " + (ObjectMapper.class.getClassLoader() == Mine.class.getClassLoader()))
                        .withData(new ObjectMapper().valueToTree(context.packageGraph()))));""");
        for (Class<?> type : List.of(ObjectMapper.class, JsonParser.class, JsonValue.class)) {
            Path jar = Path.of(
                    type.getProtectionDomain().getCodeSource().getLocation().toURI());
            Files.copy(jar, app.folder().resolve("rules").resolve(jar.getFileName()));
        }
        Run run = check(App.sample("webpack"))
                .rulesFrom("rules")
                .format("json")
                .rule("mine={'max-files':7}")
                .run();
        JsonNode finding = run.findings("mine").get(0);
        assertThat(finding.get("message").asText()).isEqualTo("7 true");
        assertThat(finding.at("/data/packages")).isEqualTo(run.json().at("/builds/0/packages"));
    }
}
