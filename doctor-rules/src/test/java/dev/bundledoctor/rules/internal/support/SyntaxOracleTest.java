package dev.bundledoctor.rules.internal.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Run;
import dev.bundledoctor.js.Document;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code ecma-version-check} agrees with acorn, edition by edition. */
@Tag("slow")
class SyntaxOracleTest {
    /** One sample a line; ¶ is a line break. */
    private static final Path SAMPLES = Run.PROJECT.resolve("doctor-rules/src/test/resources/syntax-samples.txt");

    static IntStream editions() {
        return IntStream.concat(IntStream.of(5), IntStream.rangeClosed(2015, 2026));
    }

    @ParameterizedTest
    @MethodSource("editions")
    void aScriptPassesWhereAcornParsesIt(int edition) {
        String parsed = Run.process(App.TOOLS, Map.of(), "node", "-e", """
                const ecmaVersion = %s;
                const parses = (code, sourceType) => { try { return require('acorn').parse(code, { ecmaVersion, sourceType }); } catch { return false; } };
                fs.readFileSync(process.argv[1], 'utf8').trimEnd().split('\\n').forEach((line, index) => {
                  const code = line.replaceAll('\\u00b6', '\\n');
                  if (parses(code, 'script') || (ecmaVersion > 5 && parses(code, 'module'))) console.log(String(index));
                });""".formatted(edition), SAMPLES)
                .expect(0)
                .out();
        List<String> samples = List.of(App.read(SAMPLES).stripTrailing().split("\n"));
        assertThat(samples.stream().filter(sample -> {
                    NewSyntax.Scan scan = NewSyntax.in(
                            Document.of("main.js", sample.replace('¶', '\n')),
                            EcmaVersion.parse(String.valueOf(edition)));
                    return scan.uses().isEmpty() && scan.unparsed().isEmpty();
                }))
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(parsed.lines()
                        .map(index -> samples.get(Integer.parseInt(index)))
                        .toList());
    }
}
