package dev.bundledoctor.rules.internal.support;

import static java.util.stream.Collectors.joining;

import dev.bundledoctor.js.Document;
import dev.bundledoctor.js.Js;
import dev.bundledoctor.js.Position;
import dev.bundledoctor.js.Range;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Finds syntax that is newer than an edition of ECMAScript. */
public final class NewSyntax {
    private static final String TOP_LEVEL_AWAIT = "top-level await";
    private static final String ASYNC_SCOPES =
            "[(function_declaration \"async\") (function_expression \"async\") (arrow_function \"async\") (method_definition \"async\")"
                    + " (generator_function \"async\") (generator_function_declaration \"async\")]";

    /** One use of a feature. */
    public record Use(String feature, int year, Range range) {}

    /** In a pattern, {@code @it} is the node to point at. */
    private record Feature(int year, String name, String pattern) {}

    private static final List<Feature> FEATURES = List.of(
            new Feature(2015, "arrow functions", "(arrow_function \"=>\" @it)"),
            new Feature(2015, "classes", "[(class) (class_declaration)] @it"),
            new Feature(
                    2015,
                    "let and const",
                    "(lexical_declaration) @it (for_in_statement kind: [\"let\" \"const\"] @it)"),
            new Feature(2015, "template literals", "(template_string) @it"),
            new Feature(2015, "generators", "[(generator_function) (generator_function_declaration)] @it"),
            new Feature(2015, "for…of", "(for_in_statement \"of\" @it)"),
            new Feature(2015, "spread and rest", "[(spread_element) (rest_pattern)] @it"),
            new Feature(2015, "destructuring", "[(object_pattern) (array_pattern)] @it"),
            new Feature(2015, "default parameters", "(assignment_pattern) @it"),
            new Feature(
                    2015,
                    "shorthand and computed properties",
                    "[(shorthand_property_identifier) (computed_property_name)] @it"),
            new Feature(2015, "methods", "((method_definition) @it (#not-match? @it \"^[gs]et[\\\\s\\\"']\"))"),
            new Feature(2015, "import and export", "[(import_statement) (export_statement)] @it"),
            new Feature(2015, "new.target", "((meta_property) @it (#match? @it \"^new\"))"),
            new Feature(2015, "binary and octal literals", "((number) @it (#match? @it \"^0[bBoO]\"))"),
            new Feature(2015, "\\u{…} escapes", "((escape_sequence) @it (#match? @it \"^.u[{]\"))"),
            new Feature(2015, "the regex flags u and y", flags("[uy]")),
            new Feature(2016, "**", "[\"**\" \"**=\"] @it"),
            new Feature(2017, "async functions", ASYNC_SCOPES + " @it"),
            new Feature(
                    2017,
                    "trailing commas in calls and parameters",
                    "([(arguments) (formal_parameters)] @it (#match? @it \",\\\\s*[)]$\"))"),
            new Feature(
                    2018,
                    "object spread and rest",
                    "(object (spread_element) @it) (object_pattern (rest_pattern) @it)"),
            new Feature(
                    2018,
                    "async iteration",
                    "(for_in_statement \"await\" @it) (_ \"async\" @it . \"function\" . \"*\") (method_definition \"async\" @it . \"*\")"),
            new Feature(2018, "the regex flag s", flags("s")),
            new Feature(2018, "lookbehind and named groups", regexGroup("<")),
            new Feature(
                    2018,
                    "Unicode property escapes",
                    "((regex (regex_pattern) @it (regex_flags) @flags) (#match? @flags \"u\") (#match? @it \"\\\\\\\\[pP][{]\"))"),
            new Feature(2019, "catch without a binding", "(catch_clause !parameter) @it"),
            new Feature(2020, "?.", "(optional_chain) @it"),
            new Feature(2020, "??", "\"??\" @it"),
            new Feature(2020, "import()", "(call_expression function: (import) @it)"),
            new Feature(2020, "import.meta", "((meta_property) @it (#match? @it \"^import\"))"),
            new Feature(2020, "export * as", "(namespace_export) @it"),
            new Feature(2020, "BigInt literals", "((number) @it (#match? @it \"n$\"))"),
            new Feature(2021, "||=, &&= and ??=", "[\"||=\" \"&&=\" \"??=\"] @it"),
            new Feature(2021, "numeric separators", "((number) @it (#match? @it \"_\"))"),
            new Feature(
                    2022, "class fields and private names", "[(field_definition) (private_property_identifier)] @it"),
            new Feature(2022, "static blocks", "(class_static_block) @it"),
            new Feature(
                    2022,
                    TOP_LEVEL_AWAIT,
                    "(await_expression) @it (for_in_statement \"await\" @it) " + ASYNC_SCOPES + " @scope"),
            new Feature(2022, "the regex flag d", flags("d")),
            new Feature(
                    2022, "strings as export names", "(export_specifier (string) @it) (import_specifier (string) @it)"),
            new Feature(2023, "a #! line", "(hash_bang_line) @it"),
            new Feature(2024, "the regex flag v", flags("v")),
            new Feature(
                    2025,
                    "import attributes",
                    "(import_attribute) @it (call_expression function: (import) arguments: (arguments (_) (object) @it))"),
            new Feature(2025, "regex modifiers", regexGroup("[ims-]+:")),
            new Feature(2026, "using", "(using_declaration) @it"));

    private NewSyntax() {}

    /** Returns the uses in order of position. */
    public static List<Use> in(Document script, EcmaVersion target) {
        List<Feature> newer = FEATURES.stream()
                .filter(feature -> feature.year() > target.year())
                .toList();
        String query = IntStream.range(0, newer.size())
                .mapToObj(index -> newer.get(index).pattern().replace("@it", "@" + index))
                .collect(joining("\n"));
        List<Use> uses = new ArrayList<>();
        List<Range> asyncScopes = new ArrayList<>();
        for (Map<String, Js.Capture> match :
                newer.isEmpty() ? List.<Map<String, Js.Capture>>of() : Js.query(script, query)) {
            match.forEach((name, capture) -> {
                if (name.equals("scope")) {
                    asyncScopes.add(capture.range());
                } else if (Character.isDigit(name.charAt(0))) {
                    Feature feature = newer.get(Integer.parseInt(name));
                    uses.add(new Use(feature.name(), feature.year(), capture.range()));
                }
            });
        }
        NavigableMap<Position, Position> outermost = outermost(asyncScopes);
        uses.removeIf(use -> {
            Map.Entry<Position, Position> scope =
                    outermost.floorEntry(use.range().start());
            return use.feature().equals(TOP_LEVEL_AWAIT)
                    && scope != null
                    && scope.getValue().compareTo(use.range().start()) > 0;
        });
        uses.sort(Comparator.comparing(use -> use.range().start()));
        return uses;
    }

    private static NavigableMap<Position, Position> outermost(List<Range> scopes) {
        NavigableMap<Position, Position> ends = new TreeMap<>();
        scopes.stream().sorted(Comparator.comparing(Range::start)).forEach(scope -> {
            if (ends.isEmpty() || ends.lastEntry().getValue().compareTo(scope.end()) < 0) {
                ends.put(scope.start(), scope.end());
            }
        });
        return ends;
    }

    private static String flags(String letters) {
        return "((regex_flags) @it (#match? @it \"" + letters + "\"))";
    }

    /** Matches a group that opens with {@code (?} and this, outside escapes and character classes. */
    private static String regexGroup(String opening) {
        String regex = "^(?:\\\\.|\\[(?:\\\\.|[^\\]\\\\])*+]|[^\\\\(\\[]++|\\((?!\\?" + opening + "))*+\\(";
        return "((regex_pattern) @it (#match? @it \"" + regex.replace("\\", "\\\\") + "\"))";
    }
}
