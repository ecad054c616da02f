package dev.bundledoctor.internal.model;

import static java.util.Objects.requireNonNullElse;

import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.js.Document;
import dev.bundledoctor.js.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads which names an import takes, from the text of its statement or the text around its call. */
final class ImportedNames {
    private static final int CONTEXT = 400;
    private static final Pattern COMMENTS = Pattern.compile("/\\*.*?\\*/|//[^\\n'\"]*\\n", Pattern.DOTALL);
    private static final Pattern CLAUSE =
            Pattern.compile("(?:import|export)\\b(.*?)(?:\\bfrom\\s*)?['\"`]", Pattern.DOTALL);
    private static final Pattern MEMBER = Pattern.compile("\\s*\\??\\.\\s*([\\w$]+)|\\[['\"]([^'\"]+)['\"]]");
    private static final Pattern DESTRUCTURED = Pattern.compile("\\{([^{}.]*)}\\s*=\\s*$");
    private static final Pattern STATEMENT_START = Pattern.compile("(?:^|[;{}]|[\\w)'\"]\\h*\\R)\\s*$");

    private ImportedNames() {}

    /** Returns the names that all the statements or calls with this request take. */
    static Optional<List<String>> of(Document source, String request, Dependency.Kind kind) {
        List<Optional<List<String>>> each = ImportLocator.findAll(source, request, kind).stream()
                .map(range -> at(source, range))
                .toList();
        return each.isEmpty() || each.contains(Optional.empty())
                ? Optional.empty()
                : Optional.of(each.stream()
                        .flatMap(names -> names.orElseThrow().stream())
                        .distinct()
                        .toList());
    }

    private static Optional<List<String>> at(Document source, Range range) {
        String text = COMMENTS.matcher(source.text(range)).replaceAll(" ");
        if (text.startsWith("require")) {
            return Optional.of(ofCall(source, range));
        }
        Matcher clause = CLAUSE.matcher(text);
        if (!clause.lookingAt() || clause.group(1).contains("(")) {
            return Optional.empty();
        }
        List<String> names = new ArrayList<>();
        String[] outsideAndInside = clause.group(1).split("[{}]", -1);
        firstWords(outsideAndInside[0]).forEach(word -> names.add(word.startsWith("*") ? "*" : "default"));
        if (outsideAndInside.length > 1) {
            firstWords(outsideAndInside[1].replaceAll("\\btype\\s+(?!as\\b)[^,]+", ""))
                    .forEach(names::add);
        }
        return Optional.of(List.copyOf(names));
    }

    private static List<String> ofCall(Document source, Range range) {
        String text = source.content();
        int start = source.offsetAt(range.start());
        int end = source.offsetAt(range.end());
        Matcher member = MEMBER.matcher(text).region(end, text.length());
        if (member.lookingAt()) {
            return List.of(requireNonNullElse(member.group(1), member.group(2)));
        }
        String before = COMMENTS.matcher(text.substring(Math.max(0, start - CONTEXT), start))
                .replaceAll("\n");
        Matcher destructured = DESTRUCTURED.matcher(before);
        if (destructured.find()) {
            return firstWords(destructured.group(1)).toList();
        }
        return STATEMENT_START.matcher(before).find() && !text.startsWith("(", end) ? List.of() : List.of("*");
    }

    private static Stream<String> firstWords(String list) {
        return Stream.of(list.split(",", -1))
                .map(item -> item.strip().split("[\\s:=]", 2)[0])
                .filter(word -> !word.isEmpty());
    }
}
