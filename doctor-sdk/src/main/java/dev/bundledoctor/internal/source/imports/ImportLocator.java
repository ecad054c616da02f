package dev.bundledoctor.internal.source.imports;

import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.js.Document;
import dev.bundledoctor.js.Range;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds an import in a source by its quoted request and the keyword before it. That works alike in JavaScript,
 * TypeScript, CSS and single-file components, and for bundlers that give no position or count columns differently.
 */
final class ImportLocator {
    private static final int LOOK_BEHIND = 300;
    private static final int LONGEST_KEYWORD = "@forward".length();
    private static final int LONGEST_STATEMENT = 50_000;
    private static final Pattern CALL =
            Pattern.compile("\\b(import|require|url|new\\s+URL)\\s*\\((?:\\s|/\\*[^*]*\\*/|//[^\\n]*\\n)*$");
    private static final Pattern STATEMENT_TAIL = Pattern.compile("(?:\\bfrom|\\bimport|@use|@forward)\\s*$");
    private static final Pattern STATEMENT_HEAD = Pattern.compile("(?<![\\w$.])(?:@?import|export|@use|@forward)\\b");
    private static final Pattern TYPE_ONLY = Pattern.compile("(?:import|export)\\s+type\\s+(?!from\\b)");

    private record Found(Range range, boolean fitsKind) {}

    private ImportLocator() {}

    static Optional<Range> find(Document source, String request, Dependency.Kind kind, Optional<Range> reported) {
        int line = reported.map(range -> range.start().line()).orElse(0);
        return search(source, request, kind).stream()
                .min(Comparator.comparing((Found one) -> !one.fitsKind())
                        .thenComparing(one -> line < one.range().start().line()
                                || line > one.range().end().line()))
                .map(Found::range);
    }

    static List<Range> findAll(Document source, String request, Dependency.Kind kind) {
        return search(source, request, kind).stream()
                .filter(Found::fitsKind)
                .map(Found::range)
                .toList();
    }

    private static List<Found> search(Document source, String request, Dependency.Kind kind) {
        String text = source.content();
        List<Found> found = new ArrayList<>();
        for (int at = request.isEmpty() ? -1 : text.indexOf(request, 1); at > 0; at = text.indexOf(request, at + 1)) {
            int end = at + request.length();
            char before = text.charAt(at - 1);
            boolean quoted = "'\"`".indexOf(before) >= 0 && text.startsWith(String.valueOf(before), end);
            if ((quoted || (before == '(' && text.startsWith(")", end))) && !isCommentedOut(text, at)) {
                around(source, quoted ? at - 1 : at, quoted ? end + 1 : end, kind)
                        .ifPresent(found::add);
            }
        }
        return found;
    }

    private static Optional<Found> around(Document source, int literalStart, int literalEnd, Dependency.Kind kind) {
        String text = source.content();
        int from = Math.max(0, literalStart - LOOK_BEHIND);
        int tokenEnd = literalStart;
        while (tokenEnd > from && text.charAt(tokenEnd - 1) == ' ') {
            tokenEnd--;
        }
        // To search with the patterns is slow, and the last character rules out one of them.
        boolean followsWord = tokenEnd > 0 && Character.isLetter(text.charAt(tokenEnd - 1));
        Matcher call = followsWord ? null : CALL.matcher(text).region(from, literalStart);
        if (call != null && call.find()) {
            boolean fits = switch (call.group(1)) {
                case "import" -> kind == Dependency.Kind.DYNAMIC_IMPORT;
                case "require" -> kind == Dependency.Kind.REQUIRE;
                default -> kind == Dependency.Kind.URL || kind == Dependency.Kind.WORKER;
            };
            int end = text.startsWith(")", literalEnd) ? literalEnd + 1 : literalEnd;
            return Optional.of(new Found(new Range(source.positionAt(call.start()), source.positionAt(end)), fits));
        }
        int tailStart = followsWord ? Math.max(from, tokenEnd - LONGEST_KEYWORD - 1) : from;
        if (!STATEMENT_TAIL.matcher(text).region(tailStart, literalStart).find()) {
            return Optional.empty();
        }
        Matcher head = STATEMENT_HEAD.matcher(text).useTransparentBounds(true);
        int start = literalStart - 1;
        int earliest = Math.max(0, literalStart - LONGEST_STATEMENT);
        while (start >= earliest
                && !(mayStartStatement(text, start)
                        && head.region(start, literalStart).lookingAt())) {
            start--;
        }
        if (start < earliest
                || TYPE_ONLY.matcher(text).region(start, literalStart).lookingAt()) {
            return Optional.empty();
        }
        int end = text.startsWith(";", literalEnd) ? literalEnd + 1 : literalEnd;
        return Optional.of(new Found(
                new Range(source.positionAt(start), source.positionAt(end)),
                kind == Dependency.Kind.IMPORT || kind == Dependency.Kind.REEXPORT));
    }

    private static boolean mayStartStatement(String text, int at) {
        return text.charAt(at) == '@' || text.startsWith("port", at + 2);
    }

    /** Knows only comments that start a line: elsewhere their marks may as well be part of a string or of markup. */
    private static boolean isCommentedOut(String text, int at) {
        int opening = text.lastIndexOf("/*", at);
        int closing = opening < 0 ? -1 : text.indexOf("*/", opening);
        return lineUpTo(text, at).stripLeading().startsWith("//")
                || (closing > at && lineUpTo(text, opening).isBlank());
    }

    private static String lineUpTo(String text, int at) {
        int start = text.lastIndexOf('\n', at) + 1;
        return text.substring(start, Math.min(at, start + LOOK_BEHIND));
    }
}
