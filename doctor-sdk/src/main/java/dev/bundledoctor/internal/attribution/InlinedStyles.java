package dev.bundledoctor.internal.attribution;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.ChunkFacts;
import dev.bundledoctor.internal.facts.ModuleFacts;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The statements with which a script of Vite's adds its own styles to the page, as in a build for old browsers. A
 * source map takes them for a part of the module beside them.
 *
 * @param sheets the style modules whose text they hold
 */
record InlinedStyles(int start, int end, List<Integer> sheets) {
    /** Vite ends the text with this comment. It tells these statements from an app's own that look the same. */
    private static final String MARK = "/*$vite$:1*/";

    private static final String OPENING = "document.createElement(";
    private static final String CLOSING = "appendChild(";

    /** A component's styles have a name such as {@code App.vue?vue&type=style&lang.css}. */
    private static final Pattern SHEET = Pattern.compile("\\.(css|less|sass|scss|styl|stylus|pcss|postcss|sss)($|\\?)");

    private static final Pattern AS_VALUE = Pattern.compile("[?&](inline|inline-css|raw|url|transform-only)\\b");

    /** Finds the statements in a script that holds these modules. */
    static Optional<InlinedStyles> in(byte[] code, BuildFacts build, List<Integer> modules) {
        List<Integer> sheets = modules.stream()
                .filter(module -> isSheet(build.modules().get(module)))
                .toList();
        if (sheets.isEmpty()) {
            return Optional.empty();
        }
        String text = new String(code, ISO_8859_1);
        int mark = text.indexOf(MARK);
        int start = text.lastIndexOf(OPENING, mark);
        int closing = text.indexOf(CLOSING, mark);
        return start < 0 || closing < 0
                ? Optional.empty()
                : Optional.of(new InlinedStyles(start, Math.max(closing, text.indexOf(')', closing) + 1), sheets));
    }

    /** Returns those of the units that have code outside these statements. A CSS module exports its class names. */
    List<ChunkFacts.Unit> scriptsAmong(List<ChunkFacts.Unit> units, BuildFacts build) {
        Set<Integer> styles = Set.copyOf(sheets);
        return units.stream()
                .filter(unit -> unit.modules().stream()
                        .anyMatch(module -> !styles.contains(module)
                                || nameOf(build.modules().get(module)).contains(".module.")))
                .toList();
    }

    private static boolean isSheet(ModuleFacts module) {
        return SHEET.matcher(nameOf(module)).find()
                && !AS_VALUE.matcher(module.variant()).find();
    }

    private static String nameOf(ModuleFacts module) {
        return module.path() + module.variant();
    }
}
