package dev.bundledoctor.rules.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Run;
import dev.bundledoctor.rule.Suggestion;
import dev.bundledoctor.testing.RuleTester;
import dev.bundledoctor.testing.TestBuild;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Generated programs do the same in Node, with the real lodash, before and after their imports are narrowed. */
class LodashMeaningTest {
    /** Runs each program in a realm of its own. As under webpack, lodash sees an AMD loader and so sets the global. */
    private static final String RUNNER = """
            const fs = require('node:fs'), path = require('node:path'), vm = require('node:vm');
            const esbuild = require('esbuild'), sfc = require('vue/compiler-sfc');
            const lodash = path.dirname(require.resolve('lodash')), scripts = new Map();
            const wrap = (code) => new vm.Script(`(function (module, exports, require, define) {${code}\\n})`);
            const ofLodash = (name) => scripts.get(name)
              ?? scripts.set(name, wrap(fs.readFileSync(path.join(lodash, name), 'utf8'))).get(name);
            function compile(name, code) {
              if (name.endsWith('.vue')) {
                const options = { id: name, inlineTemplate: true, genDefaultAs: 'Component' };
                code = sfc.compileScript(sfc.parse(code).descriptor, options).content
                  + '\\nlog(Component.setup({}, {})({}, []).children);';
              }
              const loader = name.endsWith('.tsx') ? 'tsx' : 'jsx';
              return wrap(esbuild.transformSync(code, { loader, format: 'cjs', jsxFactory: 'tag' }).code);
            }
            function run(files) {
              const logged = [], modules = new Map();
              const realm = vm.createContext({ log: (...values) => void logged.push(values), tag: (type) => type });
              const load = (request, isInLodash) => {
                if (request === 'vue') return require('vue');
                const isLodash = isInLodash || request.startsWith('lodash/');
                const name = isLodash ? path.basename(request, '.js') + '.js' : path.posix.join('src', request);
                if (!modules.has(name)) {
                  const module = modules.set(name, { exports: {} }).get(name);
                  const define = Object.assign((make) => (module.exports = make()), { amd: {} });
                  const script = isLodash ? ofLodash(name) : compile(name, files[name]);
                  script.runInContext(realm)(module, module.exports, (next) => load(next, isLodash), define);
                }
                return modules.get(name).exports;
              };
              try { load('./main.js'); } catch (error) { logged.push('threw ' + error.message); }
              return JSON.stringify(logged);
            }
            console.log(JSON.stringify(JSON.parse(fs.readFileSync('programs.json', 'utf8')).map(run)));
            """;

    @TempDir
    Path folder;

    @Test
    void narrowedProgramsDoTheSame() {
        assertSameMeaning(0, 40);
    }

    @Tag("slow")
    @Test
    void manyMoreNarrowedProgramsDoTheSame() {
        assertSameMeaning(40, 600);
    }

    private void assertSameMeaning(int firstSeed, int count) {
        List<Map<String, String>> pairs = new ArrayList<>();
        for (int seed = firstSeed; seed < firstSeed + count; seed++) {
            Map<String, String> program = LodashPrograms.generate(seed);
            Map<String, String> narrowed = narrowed(program);
            if (!narrowed.equals(program)) {
                pairs.addAll(List.of(program, narrowed));
            }
        }
        assertThat(pairs.size() / 2).as("programs that were edited").isGreaterThan(count / 2);

        JsonNode logs = run(pairs);
        for (int at = 0; at < pairs.size(); at += 2) {
            assertThat(logs.get(at + 1).asText())
                    .as("%s%nbecame%n%s", pairs.get(at), pairs.get(at + 1))
                    .isEqualTo(logs.get(at).asText())
                    .doesNotContain("threw");
            assertThat(String.join("\n", pairs.get(at + 1).values()))
                    .doesNotContainPattern("import (?!type).*/lodash.js");
        }
    }

    private static Map<String, String> narrowed(Map<String, String> program) {
        TestBuild build = TestBuild.of("")
                .withPackage("lodash", "4.0.0", "")
                .withFile("node_modules/lodash/uniqueId.js", "")
                .withFile("node_modules/lodash/lodash.js", "x = '" + "a".repeat(70_000) + "';");
        for (Map.Entry<String, String> file : program.entrySet()) {
            build = build.withFile(file.getKey(), file.getValue());
        }
        RuleTester.Outcome outcome = RuleTester.of(new HeavyImport())
                .withOptions("{\"minSize\": 1000}")
                .on(build);
        Map<String, String> narrowed = new TreeMap<>(program);
        outcome.finds("all of lodash").get(0).edits().stream()
                .map(Suggestion.Fix::path)
                .distinct()
                .forEach(path -> narrowed.put(path, outcome.afterFix(path)));
        return narrowed;
    }

    private JsonNode run(List<Map<String, String>> programs) {
        App.in(folder)
                .withTools("lodash", "esbuild", "vue")
                .file("run.cjs", RUNNER)
                .file("programs.json", Run.JSON.valueToTree(programs).toString());
        return Run.process(folder, Map.of(), "node", "run.cjs").expect(0).json();
    }
}
