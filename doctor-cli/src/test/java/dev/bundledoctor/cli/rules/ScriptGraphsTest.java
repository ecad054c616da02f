package dev.bundledoctor.cli.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.cli.testing.Cli;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a script sees of a build, held against the JSON output and the files. */
class ScriptGraphsTest {
    @TempDir
    Path folder;

    private ScriptProject clinic() {
        return ScriptProject.around(App.clinic(folder));
    }

    private Path stats(String bundler) {
        return folder.resolve("dist/" + bundler + "/stats.json");
    }

    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack", "esbuild"})
    void sizesAndSavingsAreThoseOfTheJsonOutput(String bundler) {
        ScriptProject project = clinic();
        JsonNode seen = project.evaluate(stats(bundler), """
                { modules: moduleGraph.getModules().map((one) => [one.path, one.getSize().parsedSize, one.getRetainedSize().gzipSize, one.getChunks().map(({ id }) => id)]),
                  packages: packageGraph.getPackages().filter((one) => !one.isProject).map((one) => [one.root, one.version, one.getSize().gzipSize]),
                  assets: chunkGraph.getAssets().map(({ path, size, content }) => [path, size, Buffer.byteLength(content)]),
                  exported: JSON.parse(JSON.stringify(packageGraph)) }""");
        BuildJson build = Cli.check(stats(bundler)).build();

        assertThat(seen.get("modules"))
                .isNotEmpty()
                .map(JsonNode::toString)
                .containsExactlyElementsOf(build.rows("modules").stream()
                        .map(one -> "[\"%s\",%s,%s,%s]"
                                .formatted(
                                        folder.resolve(one.get("path").asText()),
                                        one.at("/size/parsed"),
                                        one.at("/retained/gzip"),
                                        one.get("chunks")))
                        .toList());
        assertThat(seen.get("packages"))
                .isNotEmpty()
                .map(JsonNode::toString)
                .containsExactlyElementsOf(build.rows("packages").stream()
                        .map(one -> "[\"%s\",%s,%s]"
                                .formatted(
                                        folder.resolve(one.get("path").asText()),
                                        one.get("version"),
                                        one.at("/size/gzip")))
                        .toList());
        assertThat(seen.get("assets"))
                .isNotEmpty()
                .allSatisfy(one -> assertThat(
                                stats(bundler).resolveSibling(one.get(0).asText()))
                        .hasSize(one.get(1).asLong())
                        .hasSize(one.get(2).asLong()));
        assertThat(seen.at("/exported/packages")).isEqualTo(build.json().get("packages"));
    }

    @Test
    void everyMemberOfEveryRowCanBeRead() {
        JsonNode read = clinic().evaluate(stats("webpack"), """
                (() => {
                  const read = new Set();
                  const graphs = [chunkGraph, moduleGraph, packageGraph];
                  const edges = moduleGraph.getDependencies();
                  for (const row of [...graphs, ...chunkGraph.getAssets(), ...chunkGraph.getChunks(), ...chunkGraph.getEntryPoints(), ...moduleGraph.getModules(),
                      ...edges, ...edges.flatMap((edge) => edge.statements), ...packageGraph.getPackages(), ...packageGraph.getDependenciesFromOrigin()])
                    for (let type = Object.getPrototypeOf(row); type !== Object.prototype; type = Object.getPrototypeOf(type))
                      for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(type))) {
                        if (name === 'constructor' || value?.length) continue;
                        try { JSON.stringify(value ? row[name]() : row[name]); read.add(name); }
                        catch (error) { if (!/has no (pages|\\w+ on )|bailouts|no HTML/.test(error.message)) throw new Error(name + ': ' + error.message); }
                      }
                  return [...read];
                })()""");

        assertThat(read)
                .map(JsonNode::asText)
                .contains(
                        "getSource",
                        "getProgram",
                        "toData",
                        "meta",
                        "typeString",
                        "getLineCode",
                        "getDependenciesChain",
                        "getConnectionsOnlyImports");
    }

    @Test
    void importsLeadBothWays() {
        JsonNode seen = clinic().evaluate(stats("rspack"), """
                (() => {
                  const [zip] = packageGraph.getPackagesByName('sheet-writer');
                  const [main] = moduleGraph.getModuleByFile(root + '/src/main.js');
                  const [cause] = zip.getCauses();
                  return [cause.request, cause.statements[0].getLineCode().includes('sheet-writer'), cause.module.getImported().includes(main), main.isEntry,
                    cause.module.isEntry, packageGraph.getPackageByModule(cause.dependency) === zip, moduleGraph.getSubGraphByModule(main).includes(cause.dependency),
                    moduleGraph.getSavingWithout({ dependencies: [cause] }).parsedSize === cause.getRetainedSize().parsedSize,
                    packageGraph.getPackagesByName('zip-tables')[0].getModules()[0].getSource().parsedSource.length > 1000, packageGraph.getDuplicatePackages().map(([{ name }]) => name)];
                })()""");

        assertThat(seen).hasToString("[\"sheet-writer\",true,true,true,false,true,true,true,true,[\"tiny-date\"]]");
    }

    @Test
    void pagesAndTheBaseAreThere() {
        App app = App.in(folder)
                .file("src/big.js", "window.big = " + App.text("big", 5000))
                .file("src/main.js", "import './big.js';");
        Path stats = app.build("esbuild");
        app.file("dist/esbuild/index.html", "<script type=module src=main.js></script>");
        JsonNode seen = ScriptProject.around(app).evaluate(stats.getParent(), """
                chunkGraph.getPages().map((page) => [page.route, page.getSize().parsedSize, moduleGraph.getModuleByFile(root + '/src/big.js')[0].getSavingOn(page).parsedSize,
                  context.getBase().moduleGraph.size()])[0]""", "--base", stats);
        BuildJson build = Cli.check(stats.getParent()).build();

        assertThat(seen.get(1)).isEqualTo(build.page("/").at("/initial/parsed"));
        assertThat(seen.get(2).asLong()).isCloseTo(5000, withinPercentage(2));
        assertThat(seen.get(3).asInt()).isEqualTo(build.rows("modules").size());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "context.loader.length|plugin",
                "context.configs[0]|plugin",
                "context.getBase()|--base",
                "context.chunkGraph.getPages()|page",
                "context.skip('No map.')|No map."
            })
    void missingDataSkipsTheRuleAndLeavesNoVerdict(String code, String cure) {
        Run run = clinic().rule("needy", "check(context) { const copy = { ...context };\n" + code + "; }")
                .rule("modest", "check(context) { ({ ...context }).report({ message: 'Enough.' }); }")
                .check(stats("esbuild"))
                .expect(2);

        assertThat(ScriptProject.reason(run, "skipped", "needy")).contains(cure);
        assertThat(run.findings("modest")).hasSize(1);
    }

    @Test
    void typesAndJsxThatNoLoaderRemovedAreParsedAndWalked() {
        App app = App.in(folder)
                .file("src/main.js", "import './view.tsx';\nimport './cast.ts';\nimport './data.json';")
                .file(
                        "src/view.tsx",
                        "interface A { b(): void }\nwindow.v = (a: A) => <p title={one()}>{[1].map(() => <b {...two()} />)}</p>;")
                .file("src/cast.ts", "enum E { A = three() }\nwindow.c = <number>four<string>()!;")
                .file("src/data.json", "{}");
        Path stats = app.build("esbuild");
        ScriptProject project = ScriptProject.around(app);
        app.file(
                "rules/calls.mjs",
                "import { parser } from 'bundle-doctor/rule-utils';" + ScriptProject.source("calls", """
                check({ moduleGraph, report }) { for (const program of moduleGraph.getModules().map((one) => one.getProgram()).filter(Boolean))
                  parser.walk.simple(program, { CallExpression: ({ callee, loc }) => callee.name && report({ message: callee.name + loc.start.line }) }); }"""));

        assertThat(project.check(stats).expect(1).findings("calls"))
                .map(one -> one.get("message").asText())
                .containsExactlyInAnyOrder("one2", "two2", "three1", "four2");
    }

    @Test
    void theUtilitiesAnswerAsTheirNamesSay() {
        ScriptProject project = clinic();
        project.app().file("try.mjs", """
                import { parser, getDocument, asserts, isES5, detectECMAVersion } from 'bundle-doctor/rule-utils';
                const { body } = parser.parse("import a, { b as c } from 'x'; export const { d, e: [f = 1] } = 1n", { sourceType: 'module' });
                const expression = (code) => parser.parseExpressionAt(code, 0);
                const text = getDocument('one\\r\\ntwo');
                console.log(JSON.stringify([
                  parser.utils.getIdentifierInImport('c', body[0]).start, parser.utils.getIdentifierInExport('f', body[1]).name, parser.utils.getDefaultImports({ body }).length,
                  asserts.isBigIntLiteral(body[1].declaration.declarations[0].init), asserts.isProgram(null),
                  parser.utils.isSameSemantics(expression(`a.b('c')`), expression(`a . b("c")`)), parser.utils.isSameSemantics(expression('a.b'), expression('a[b]')),
                  isES5('let a'), detectECMAVersion('a ** b'), text.positionAt(6), text.offsetAt({ line: 2, column: 1 }), text.edit({ start: 0, end: { line: 2, column: 0 } })]));
                """);

        assertThat(Run.process(folder, Map.of(), "node", "try.mjs").expect(0).out())
                .isEqualTo("[17,\"f\",1,true,false,true,false,false,\"ES7+\",{\"line\":2,\"column\":1},6,\"two\"]\n");
    }
}
