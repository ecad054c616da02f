package dev.bundledoctor.internal.source.imports;

import static java.util.Objects.requireNonNullElse;

import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.js.Document;
import dev.bundledoctor.js.Range;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads which names an import takes, from the text of its statement or the text around its call. */
final class ImportedNames {
    private static final int CONTEXT = 400;
    private static final Pattern COMMENTS = Pattern.compile("/\\*.*?\\*/|//[^\\n'\"]*\\n", Pattern.DOTALL);
    private static final Pattern CLAUSE =
            Pattern.compile("(?:import|export)\\b(.*?)(?:\\bfrom\\s*)?['\"`]", Pattern.DOTALL);
    private static final Pattern TYPES = Pattern.compile("\\btype\\s+(?!as\\b)[^,]+");
    private static final Pattern MEMBER = Pattern.compile("\\s*\\??\\.\\s*([\\w$]+)|\\[['\"]([^'\"]+)['\"]]");
    private static final Pattern DESTRUCTURED = Pattern.compile("\\{([^{}.]*)}\\s*=\\s*$");
    private static final Pattern STATEMENT_START = Pattern.compile("(?:^|[;{}]|[\\w)'\"]\\h*\\R)\\s*$");

    private ImportedNames() {}

    /** Returns the names that all the statements or calls with this request take. */
    static Optional<List<String>> of(Document source, String request, Dependency.Kind kind) {
        List<Range> places = ImportLocator.findAll(source, request, kind);
        Set<String> all = new LinkedHashSet<>();
        for (Range place : places) {
            Optional<List<String>> names = at(source, place);
            if (names.isEmpty()) {
                return names;
            }
            all.addAll(names.get());
        }
        return places.isEmpty() ? Optional.empty() : Optional.of(List.copyOf(all));
    }

    private static Optional<List<String>> at(Document source, Range range) {
        String written = source.text(range);
        String text = written.contains("/*") || written.contains("//")
                ? COMMENTS.matcher(written).replaceAll(" ")
                : written;
        if (text.startsWith("require")) {
            return Optional.of(ofCall(source, range));
        }
        Matcher clause = CLAUSE.matcher(text);
        if (!clause.lookingAt() || clause.group(1).contains("(")) {
            return Optional.empty();
        }
        List<String> names = new ArrayList<>();
        String[] outsideAndInside = clause.group(1).replace('}', '{').split("\\{", -1);
        firstWords(outsideAndInside[0]).forEach(word -> names.add(word.startsWith("*") ? "*" : "default"));
        if (outsideAndInside.length > 1) {
            names.addAll(firstWords(TYPES.matcher(outsideAndInside[1]).replaceAll("")));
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
            return firstWords(destructured.group(1));
        }
        return STATEMENT_START.matcher(before).find() && !text.startsWith("(", end) ? List.of() : List.of("*");
    }

    private static List<String> firstWords(String list) {
        List<String> words = new ArrayList<>();
        for (String item : list.split(",", -1)) {
            String text = item.strip();
            int end = 0;
            while (end < text.length()
                    && text.charAt(end) > ' '
                    && text.charAt(end) != ':'
                    && text.charAt(end) != '=') {
                end++;
            }
            if (end > 0) {
                words.add(text.substring(0, end));
            }
        }
        return Collections.unmodifiableList(words);
    }
}
