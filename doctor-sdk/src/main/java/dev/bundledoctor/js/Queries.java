package dev.bundledoctor.js;

import static java.util.stream.Collectors.joining;

import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.treesitter.TSLanguage;
import org.treesitter.TSQuery;
import org.treesitter.TSQueryCapture;
import org.treesitter.TSQueryCursor;
import org.treesitter.TSQueryException;
import org.treesitter.TSQueryMatch;
import org.treesitter.TSQueryPredicateStep;
import org.treesitter.TSQueryPredicateStepType;

/** Runs a query. Its predicates are judged here, on the real text, as the parser saw an ASCII twin of it. */
final class Queries {
    /** Put before each predicate's name, so that the binding does not know it and leaves it to us. */
    private static final String OWN = "own-";

    private static final int MOST_KEPT = 64;

    /** Compiling takes longer than running on a small file. One that is dropped here is freed with its object. */
    private static final Map<List<Object>, TSQuery> COMPILED = new ConcurrentHashMap<>();

    private Queries() {}

    static List<Map<String, Js.Capture>> run(Document document, String source) {
        try (NativeTree parsed = new NativeTree(document.path(), document.content());
                TSQueryCursor cursor = new TSQueryCursor()) {
            TSQuery query = compiled(parsed.language, source);
            List<Predicate<Map<String, Js.Capture>>> predicates = IntStream.range(0, query.getPatternCount())
                    .mapToObj(pattern -> predicatesOf(query, pattern))
                    .toList();
            List<Map<String, Js.Capture>> matches = new ArrayList<>();
            try {
                cursor.exec(query, parsed.tree.getRootNode());
                for (TSQueryMatch match = new TSQueryMatch(); cursor.nextMatch(match); ) {
                    Map<String, Js.Capture> captures = new LinkedHashMap<>();
                    for (TSQueryCapture capture : match.getCaptures()) {
                        Range range = new Range(
                                document.positionAt(capture.getNode().getStartByte()),
                                document.positionAt(capture.getNode().getEndByte()));
                        captures.putIfAbsent(
                                query.getCaptureNameForId(capture.getIndex()),
                                new Js.Capture(document, capture.getNode().getType(), range));
                    }
                    if (predicates.get(match.getPatternIndex()).test(captures)) {
                        matches.add(Collections.unmodifiableMap(captures));
                    }
                }
            } finally {
                Reference.reachabilityFence(query);
            }
            return List.copyOf(matches);
        } catch (TSQueryException invalid) {
            throw new IllegalArgumentException("The query is not valid: " + invalid.getMessage(), invalid);
        }
    }

    private static TSQuery compiled(TSLanguage language, String source) {
        if (COMPILED.size() > MOST_KEPT) {
            COMPILED.clear();
        }
        return COMPILED.computeIfAbsent(
                List.of(language, source),
                key -> new TSQuery(language, escapeNonAscii(source).replaceAll("\\(\\s*#", "(#" + OWN)));
    }

    private static Predicate<Map<String, Js.Capture>> predicatesOf(TSQuery query, int pattern) {
        Predicate<Map<String, Js.Capture>> all = captures -> true;
        List<Function<Map<String, Js.Capture>, String>> words = new ArrayList<>();
        for (TSQueryPredicateStep step : query.getPredicateForPattern(pattern)) {
            if (step.getType() == TSQueryPredicateStepType.TSQueryPredicateStepTypeCapture) {
                String name = query.getCaptureNameForId(step.getValueId());
                words.add(captures ->
                        captures.containsKey(name) ? captures.get(name).text() : "");
            } else if (step.getType() == TSQueryPredicateStepType.TSQueryPredicateStepTypeString) {
                String text = unescapeNonAscii(query.getStringValueForId(step.getValueId()))
                        .replace("(#" + OWN, "(#");
                words.add(captures -> text);
            } else {
                all = all.and(predicate(List.copyOf(words)));
                words.clear();
            }
        }
        return all;
    }

    private static Predicate<Map<String, Js.Capture>> predicate(List<Function<Map<String, Js.Capture>, String>> words) {
        String name = words.get(0).apply(Map.of()).replaceFirst("^" + OWN, "");
        Predicate<Map<String, Js.Capture>> holds = switch (words.size() < 3 ? "" : name.replaceFirst("^not-", "")) {
            case "eq?", "any-of?" ->
                captures -> words.stream()
                        .skip(2)
                        .anyMatch(
                                word -> word.apply(captures).equals(words.get(1).apply(captures)));
            case "match?" -> {
                Pattern regex = Pattern.compile(words.get(2).apply(Map.of()));
                yield captures -> regex.matcher(words.get(1).apply(captures)).find();
            }
            default ->
                throw new IllegalArgumentException(
                        "The query's #" + name
                                + " is not supported. Use #eq?, #any-of? or #match?, each also with not-, on a capture and a value.");
        };
        return name.startsWith("not-") ? holds.negate() : holds;
    }

    /** The binding measures a query in characters but hands over bytes, so only ASCII gets through whole. */
    private static String escapeNonAscii(String source) {
        return source.chars()
                .mapToObj(
                        next -> next > 127 ? "~u" + HexFormat.of().toHexDigits((char) next) : Character.toString(next))
                .collect(joining());
    }

    private static String unescapeNonAscii(String text) {
        return Pattern.compile("~u(\\p{XDigit}{4})")
                .matcher(text)
                .replaceAll(escape -> Character.toString(HexFormat.fromHexDigits(escape.group(1))));
    }
}
