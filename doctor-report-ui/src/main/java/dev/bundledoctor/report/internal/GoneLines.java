package dev.bundledoctor.report.internal;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.js.Document;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the lines of a script that are known to ship nothing. That no mapping leads to a line is not enough: a minifier joins
 * strings and inlines constants, and a map then marks only where the result starts.
 */
record GoneLines(List<String> lines, Set<Integer> mapped, ShippedText shipped) {
    private static final Pattern SCRIPT = Pattern.compile("\\.[cm]?[jt]sx?$");
    private static final Pattern COMPONENT = Pattern.compile("\\.(vue|svelte)$");
    private static final Pattern STRING = Pattern.compile("'([^']*)'|\"([^\"]*)\"|`([^`]*)`");

    /** Escapes, entities, placeholders and runs of spaces may all be written otherwise in the output. */
    private static final Pattern UNSTEADY =
            Pattern.compile("\\\\(u\\{?\\w{4,6}}?|x\\w\\w|.)|&#?\\w+;|\\$?\\{[^}]*}?|[^ -~]|[<>'\"`}]| {2,}");

    /** A function or a class. Any other value may have been inlined where it is used. */
    private static final Pattern DEFINITION = Pattern.compile(
            "(export )?(default )?((async )?function\\b|(abstract )?class |(const|let|var) [^=]+= *(async\\b|function\\b|class\\b|\\w+ *=>|\\(.*=>)).*");

    /** The bundler replaces a request, though its line does its work. */
    private static final Pattern REQUEST =
            Pattern.compile("\\b(import|from|require|URL)\\b|^\\s*['\"][.@][^ ]*['\"],?$");

    /** Returns their numbers, which start at 1. */
    static List<Integer> of(Document source, List<Asset.ShippedCode.Piece> pieces, ShippedText shipped) {
        String path = source.path().replaceFirst("\\?.*", "");
        List<String> lines = List.of(source.content().split("\r?\n", -1));
        GoneLines finder = new GoneLines(
                lines, pieces.stream().map(piece -> piece.origin().line() - 1).collect(Collectors.toSet()), shipped);
        if (SCRIPT.matcher(path).find()) {
            return finder.between(0, lines.size()).toList();
        }
        return COMPONENT.matcher(path).find() ? finder.inScriptBlocks().toList() : List.of();
    }

    private Stream<Integer> inScriptBlocks() {
        return IntStream.range(0, lines.size())
                .filter(at ->
                        lines.get(at).startsWith("<script") && !lines.get(at).contains("</script"))
                .boxed()
                .flatMap(start -> between(start + 1, next(start + 1, lines.size(), line -> line.contains("</script"))));
    }

    private Stream<Integer> between(int from, int to) {
        List<Integer> gone = new ArrayList<>();
        for (int start = from; start < to; ) {
            // A statement at the top level starts in the first column, and its last line there only closes it.
            int end = next(start + 1, to, line -> line.matches("(?s)[^\\s)\\]}>`].*"));
            boolean isShaken = DEFINITION.matcher(lines.get(start)).matches()
                    && IntStream.range(start, end).noneMatch(mapped::contains);
            IntStream.range(start, end)
                    .filter(at -> !mapped.contains(at) && isGone(lines.get(at), isShaken))
                    .forEach(at -> gone.add(at + 1));
            start = end;
        }
        return gone.stream();
    }

    private boolean isGone(String line, boolean isInShakenDefinition) {
        if (line.isBlank() || REQUEST.matcher(line).find()) {
            return false;
        }
        List<String> strings = STRING.matcher(line)
                .results()
                .map(found -> found.group().substring(1, found.group().length() - 1))
                .filter(text -> !text.isBlank())
                .toList();
        if (!strings.stream().allMatch(this::isAbsent)) {
            return false;
        }
        // The text of JSX and of a template literal has no quotes on its line.
        Stream<String> loose = Stream.of(line.replaceAll("<[^<>]*>", "\n").split("\n", -1))
                .map(String::strip)
                .filter(text -> text.length() >= ShippedText.RUN);
        return (isInShakenDefinition || !strings.isEmpty()) && loose.allMatch(shipped::lacks);
    }

    private boolean isAbsent(String text) {
        List<String> steady = UNSTEADY.splitAsStream(text)
                .map(String::strip)
                .filter(part -> part.length() >= ShippedText.RUN)
                .toList();
        return !steady.isEmpty() && steady.stream().allMatch(shipped::lacks);
    }

    private int next(int from, int to, Predicate<String> fits) {
        return IntStream.range(from, to)
                .filter(at -> fits.test(lines.get(at)))
                .findFirst()
                .orElse(to);
    }
}
