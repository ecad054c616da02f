package dev.bundledoctor.rules.internal.support;

import static java.util.Objects.requireNonNull;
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
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds syntax that is newer than an edition of ECMAScript. */
public final class NewSyntax {
    private static final String TOP_LEVEL_AWAIT = "top-level await";
    private static final String TRAILING_COMMAS = "trailing commas in calls and parameters";
    private static final String REPEATED_GROUPS = "a group name that is used twice";
    private static final Pattern GROUP_NAME = Pattern.compile("\\\\.|\\[(?:\\\\.|[^]\\\\])*+]|\\(\\?<([^=!>]+)>");
    private static final Pattern BINDS_AWAIT = Pattern.compile("\\b(function|var)\\s+await\\b|[(,]\\s*await\\s*[,)=]");
    private static final String ASYNC_SCOPES =
            "[(function_declaration \"async\") (function_expression \"async\") (arrow_function \"async\") (method_definition \"async\")"
                    + " (generator_function \"async\") (generator_function_declaration \"async\")]";

    /** One use of a feature. */
    public record Use(String feature, int year, Range range) {
        @Override
        public String toString() {
            return feature + (year == NEVER ? " (in no edition)" : " (ES" + year + ")");
        }
    }

    /** What is too new, and the first place that does not parse. */
    public record Scan(List<Use> uses, Optional<Position> unparsed) {}

    /** Sound syntax that the parser lacks. Its first group is overwritten with the filler. */
    private record Gap(int year, String name, String filler, Pattern pattern) {}

    private static final int NEVER = Integer.MAX_VALUE;
    private static final List<Gap> GAPS = List.of(
            new Gap(
                    2025,
                    "import attributes",
                    " ",
                    Pattern.compile("\\bexport\\s*[*{][^;]*?\\bfrom\\s*['\"][^'\"\\n]*['\"](\\s*with\\s*\\{[^}]*})")),
            new Gap(
                    2018,
                    "any escape in a tagged template",
                    " ",
                    Pattern.compile("[\\w$)]`[^`\\\\]*(\\\\[ux])(?![0-9a-fA-F{])")),
            new Gap(0, "a keyword as an export's name", "_", Pattern.compile("\\bas\\s+([a-z]+)\\s*[,}]")),
            new Gap(
                    0,
                    "a declaration that a line break ends",
                    ";",
                    Pattern.compile("\\b(?:let|var)\\s+[\\w$]+\\s*\\n\\s*([ \\t])[\\[(]")),
            new Gap(0, "a keyword as a name", "_", Pattern.compile("\\b(yield|using|of)(?=\\s*[=,;).]|\\s+of\\b)")));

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
            new Feature(
                    2015,
                    "methods",
                    "((method_definition) @it (#not-match? @it \"^[gs]et(?![\\\\w$])(\\\\s|/[*].*?[*]/|//.*)*+[^(]\"))"),
            new Feature(2015, "import and export", "[(import_statement) (export_statement)] @it"),
            new Feature(2015, "new.target", "((meta_property) @it (#match? @it \"^new\"))"),
            new Feature(2015, "binary and octal literals", "((number) @it (#match? @it \"^0[bBoO]\"))"),
            new Feature(2015, "\\u{…} escapes", "((escape_sequence) @it (#match? @it \"^.u[{]\"))"),
            new Feature(2015, "\\u{…} escapes", "((identifier) @it (#match? @it \"u[{]\"))"),
            new Feature(2015, "super", "(super) @it"),
            new Feature(2015, "the regex flags u and y", flags("[uy]")),
            new Feature(2016, "**", "[\"**\" \"**=\"] @it"),
            new Feature(2017, "async functions", ASYNC_SCOPES + " @it"),
            new Feature(
                    2017,
                    TRAILING_COMMAS,
                    "([(arguments) (formal_parameters)] @it (#match? @it \"(,|[*]/|//.*)\\\\s*[)]$\"))"),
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
                    "((regex (regex_pattern) @it (regex_flags) @flags) (#match? @flags \"u\") (#match? @it \"(?<!\\\\\\\\)(\\\\\\\\\\\\\\\\)*\\\\\\\\[pP][{]\"))"),
            new Feature(
                    2018,
                    "any escape in a tagged template",
                    "(call_expression arguments: (template_string) @it (#match? @it \"(?<!\\\\\\\\)(\\\\\\\\\\\\\\\\)*\\\\\\\\([1-9]|0[0-9]|x(?![0-9a-fA-F]{2})|u(?![0-9a-fA-F]{4}|[{][0-9a-fA-F]+[}]))\"))"),
            new Feature(2019, "line separators in strings", "((string) @it (#match? @it \"[\\\\u2028\\\\u2029]\"))"),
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
                    "(await_expression) @it ((call_expression function: (identifier) @name) @it (#eq? @name \"await\")) (for_in_statement \"await\" @it) "
                            + ASYNC_SCOPES + " @scope"),
            new Feature(2022, "the regex flag d", flags("d")),
            new Feature(
                    2022,
                    "strings as export names",
                    "(export_specifier (string) @it) (import_specifier (string) @it) (namespace_export (string) @it)"),
            new Feature(2023, "a #! line", "(hash_bang_line) @it"),
            new Feature(2024, "the regex flag v", flags("v")),
            new Feature(
                    2025,
                    "import attributes",
                    "(import_attribute) @it (call_expression function: (import) arguments: (arguments \",\" @it))"),
            new Feature(2025, REPEATED_GROUPS, regexGroup("<[^=!]")),
            new Feature(2025, "regex modifiers", regexGroup("[ims-]+:")),
            new Feature(2026, "using", "\"using\" @it"),
            new Feature(NEVER, "decorators", "(decorator) @it"),
            new Feature(NEVER, "JSX", "[(jsx_opening_element) (jsx_self_closing_element)] @it"));

    private NewSyntax() {}

    /** Returns the uses in order of position. */
    public static Scan in(Document script, EcmaVersion target) {
        Scan scan = scan(script, target);
        if (scan.unparsed().isEmpty()) {
            return scan;
        }
        List<Use> uses = new ArrayList<>();
        StringBuilder text = new StringBuilder(script.content());
        for (Gap gap : GAPS) {
            gap.pattern().matcher(script.content()).results().forEach(found -> {
                text.replace(found.start(1), found.end(1), found.group(1).replaceAll("[^\\r\\n]", gap.filler()));
                if (gap.year() > target.year()) {
                    uses.add(new Use(
                            gap.name(),
                            gap.year(),
                            new Range(script.positionAt(found.start(1)), script.positionAt(found.end(1)))));
                }
            });
        }
        Scan rest = scan(Document.of(script.path(), text.toString()), target);
        uses.addAll(rest.uses());
        uses.sort(Comparator.comparing(use -> use.range().start()));
        return new Scan(uses, rest.unparsed());
    }

    private static Scan scan(Document script, EcmaVersion target) {
        List<Feature> newer = FEATURES.stream()
                .filter(feature -> feature.year() > target.year())
                .toList();
        String query = IntStream.range(0, newer.size())
                .mapToObj(index -> newer.get(index).pattern().replace("@it", "@" + index))
                .collect(joining("\n", "", "\n[(ERROR) (MISSING)] @broken"));
        List<Use> uses = new ArrayList<>();
        List<Range> asyncScopes = new ArrayList<>();
        List<Position> broken = new ArrayList<>();
        for (Map<String, Js.Capture> match : Js.query(script, query)) {
            match.forEach((name, capture) -> {
                if (name.equals("scope")) {
                    asyncScopes.add(capture.range());
                } else if (name.equals("broken")) {
                    broken.add(capture.range().start());
                } else if (Character.isDigit(name.charAt(0))) {
                    Feature feature = newer.get(Integer.parseInt(name));
                    if (holds(feature, capture)) {
                        uses.add(new Use(feature.name(), feature.year(), capture.range()));
                    }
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
        // In an old script, await is a name like any other.
        if (uses.stream().anyMatch(use -> use.feature().equals(TOP_LEVEL_AWAIT))
                && BINDS_AWAIT.matcher(script.content()).find()) {
            uses.removeIf(use -> use.feature().equals(TOP_LEVEL_AWAIT)
                    && script.text(use.range()).matches("(?s)await\\s*[(\\[+-].*"));
        }
        uses.sort(Comparator.comparing(use -> use.range().start()));
        return new Scan(uses, broken.stream().min(Comparator.naturalOrder()));
    }

    /** Decides what a query cannot. */
    private static boolean holds(Feature feature, Js.Capture capture) {
        if (feature.name().equals(REPEATED_GROUPS)) {
            List<String> names = GROUP_NAME
                    .matcher(capture.text())
                    .results()
                    .flatMap(group -> Stream.ofNullable(group.group(1)))
                    .toList();
            return Set.copyOf(names).size() < names.size();
        }
        if (feature.name().equals(TRAILING_COMMAS)) {
            StringBuilder code = new StringBuilder("f" + capture.text());
            Document list = Document.of("list.js", code.toString());
            for (Map<String, Js.Capture> match :
                    code.indexOf("/") < 0 ? List.<Map<String, Js.Capture>>of() : Js.query(list, "(comment) @it")) {
                Js.Capture comment = requireNonNull(match.get("it"));
                code.replace(
                        list.offsetAt(comment.range().start()),
                        list.offsetAt(comment.range().end()),
                        " ".repeat(comment.text().length()));
            }
            return code.substring(0, code.length() - 1).stripTrailing().endsWith(",");
        }
        return true;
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
