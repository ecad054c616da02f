package dev.bundledoctor.internal.source.imports;

import static java.util.stream.Collectors.groupingBy;

import dev.bundledoctor.internal.facts.ImportFacts;
import dev.bundledoctor.internal.source.reader.SourceReader;
import dev.bundledoctor.internal.source.skim.ScriptImports;
import dev.bundledoctor.internal.source.skim.StyleImports;
import dev.bundledoctor.internal.source.skim.WrittenImport;
import dev.bundledoctor.internal.tools.support.Lazy;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import dev.bundledoctor.js.Document;
import dev.bundledoctor.js.Js;
import dev.bundledoctor.js.ParserUnavailableException;
import dev.bundledoctor.js.Range;
import dev.bundledoctor.js.SourceFile;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The imports of one file, looked up by the request that the bundler reports. The skim answers nearly all. A request that
 * the file spells and the skim has missed is handed over to the full reader.
 */
final class FileImports {
    private static final Pattern STYLE_SHEET = Pattern.compile("p?css|s[ac]ss|less|styl");

    private final Document source;
    private final Map<String, List<WrittenImport>> skimmed;
    private final Lazy<Map<String, List<WrittenImport>>> inStyles;
    private final Lazy<Map<String, List<WrittenImport>>> parsed = new Lazy<>(this::parse);

    FileImports(Document source) {
        this.source = source;
        boolean isStyleSheet =
                STYLE_SHEET.matcher(SlashPaths.extension(source.path())).matches();
        this.skimmed = isStyleSheet ? Map.of() : byRequest(ScriptImports.in(source));
        this.inStyles = new Lazy<>(() -> byRequest(StyleImports.in(source)));
    }

    /**
     * Returns where an import stands in the file. If the file imports the same request several times, an import of the
     * reported kind is preferred, and then an import on the reported line.
     */
    Optional<Range> placeOf(ImportFacts edge) {
        int line = Optional.ofNullable(edge.range())
                .map(range -> range.start().line())
                .orElse(0);
        return of(edge.request()).stream()
                .min(Comparator.comparing((WrittenImport one) -> !one.form().fits(edge.kind()))
                        .thenComparing(one -> line < one.range().start().line()
                                || line > one.range().end().line()))
                .map(WrittenImport::range);
    }

    /** Returns the names that all the statements or calls of an import take, if each of them shows its names. */
    Optional<List<String>> namesOf(ImportFacts edge) {
        List<WrittenImport> written = of(edge.request()).stream()
                .filter(one -> one.form().fits(edge.kind()))
                .toList();
        return written.isEmpty() || written.stream().anyMatch(one -> one.names().isEmpty())
                ? Optional.empty()
                : Optional.of(written.stream()
                        .flatMap(one -> one.names().orElseThrow().stream())
                        .distinct()
                        .toList());
    }

    private List<WrittenImport> of(String request) {
        if (skimmed.containsKey(request)
                || request.isEmpty()
                || !source.content().contains(request)) {
            return skimmed.getOrDefault(request, List.of());
        }
        return inStyles.get().containsKey(request) || !isQuoted(request)
                ? inStyles.get().getOrDefault(request, List.of())
                : parsed.get().getOrDefault(request, List.of());
    }

    /**
     * Tells whether the file has the request as a string. A loader adds imports that the file does not have, such as
     * {@code react/jsx-runtime}, and parsing the file would not find them.
     */
    private boolean isQuoted(String request) {
        return Stream.of("'", "\"", "`").anyMatch(quote -> source.content().contains(quote + request + quote));
    }

    private Map<String, List<WrittenImport>> parse() {
        try {
            return byRequest(SourceReader.read(source).map(SourceFile::imports).orElse(List.of()).stream()
                    .filter(statement -> statement.kind() != Js.Import.Kind.TYPE)
                    .map(FileImports::asWritten)
                    .toList());
        } catch (ParserUnavailableException onThisSystem) {
            // The import then has the place that the bundler gives, and counts as taking every name.
            return Map.of();
        }
    }

    private static WrittenImport asWritten(Js.Import statement) {
        WrittenImport.Form form = switch (statement.kind()) {
            case DYNAMIC -> WrittenImport.Form.DYNAMIC;
            case REQUIRE -> WrittenImport.Form.REQUIRE;
            case STATIC, REEXPORT, TYPE -> WrittenImport.Form.STATEMENT;
        };
        Optional<List<String>> names = form == WrittenImport.Form.STATEMENT
                ? Optional.of(
                        statement.bindings().stream().map(Js.Binding::imported).toList())
                : Optional.empty();
        return new WrittenImport(form, statement.request(), statement.node().range(), names);
    }

    private static Map<String, List<WrittenImport>> byRequest(List<WrittenImport> imports) {
        return imports.stream().collect(groupingBy(WrittenImport::request));
    }
}
