package dev.bundledoctor.internal.source.reader;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.internal.source.skim.Declarations;
import dev.bundledoctor.internal.source.skim.ScriptImports;
import dev.bundledoctor.internal.source.skim.WrittenImport;
import dev.bundledoctor.internal.tools.support.Encodings;
import dev.bundledoctor.js.Document;
import dev.bundledoctor.js.Js;
import dev.bundledoctor.js.Range;
import dev.bundledoctor.js.SourceFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Holds the skim, which sizes rest on, to the full reader on real packages. */
class SkimOracleTest {
    @Test
    void agreesOnASmallSample() throws IOException {
        assertAgrees(150, 15_000);
    }

    @Test
    @Tag("slow")
    void agreesOnALargeSample() throws IOException {
        assertAgrees(3000, 60_000);
    }

    private static void assertAgrees(int files, long mostBytes) throws IOException {
        int imports = 0;
        int modules = 0;
        for (Path path :
                Oracle.sample(Oracle.TOOLS.resolve("node_modules"), ".*(?<!\\.d)\\.[cm]?[jt]sx?", files, mostBytes)) {
            byte[] code = Files.readAllBytes(path);
            Document source = Document.of(path.toString(), Encodings.decode(code));
            SourceFile file = SourceReader.read(source).orElseThrow();
            if (file.scripts().get(0).program().hasError()) {
                continue;
            }
            List<String> skimmed = skimmedImports(source);
            assertThat(skimmed).as("the imports of %s", path).isEqualTo(parsedImports(file));
            imports += skimmed.size();

            Optional<Declarations> declared = Declarations.of(code);
            if (declared.isPresent()) {
                assertThat(declared.get().exports())
                        .as("the exports of %s", path)
                        .isSubsetOf(parsedExports(file));
                modules++;
            }
        }
        assertThat(imports).isGreaterThan(files);
        assertThat(modules).isGreaterThan(files / 10);
    }

    /** Bundlers also follow {@code new URL()} and {@code module.require()}, which the reader does not call imports. */
    private static List<String> skimmedImports(Document source) {
        return ScriptImports.in(source).stream()
                .filter(one -> one.form() != WrittenImport.Form.URL && !isMember(source, one))
                .map(one -> describe(
                        one.range(),
                        one.request(),
                        one.form() == WrittenImport.Form.STATEMENT ? one.names().orElseThrow() : List.of()))
                .toList();
    }

    private static boolean isMember(Document source, WrittenImport call) {
        int start = source.offsetAt(call.range().start());
        return source.content().startsWith(".", start - 1) && !source.content().startsWith("...", start - 3);
    }

    private static List<String> parsedImports(SourceFile file) {
        return file.imports().stream()
                .filter(one -> one.kind() != Js.Import.Kind.TYPE)
                .map(one -> describe(
                        one.node().range(),
                        one.request(),
                        one.bindings().stream().map(Js.Binding::imported).toList()))
                .toList();
    }

    private static List<String> parsedExports(SourceFile file) {
        return file.exports().stream().map(Js.Export::name).toList();
    }

    private static String describe(Range range, String request, List<String> names) {
        return range.start().line() + " " + request + " " + names;
    }

    @Test
    void aCommaInATypeStartsNoVariable() {
        byte[] code =
                "export const a: Map<K, V, W> = new Map<K, V[]>(), b = 1; export let c, d, e\nstart()".getBytes(UTF_8);

        assertThat(Declarations.of(code).orElseThrow().exports()).containsExactlyInAnyOrder("a", "b", "c", "d", "e");
    }
}
