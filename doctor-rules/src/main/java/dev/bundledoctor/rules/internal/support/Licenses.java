package dev.bundledoctor.rules.internal.support;

import static java.util.Objects.requireNonNullElse;

import dev.bundledoctor.graph.Glob;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Judges an SPDX expression: with OR the user may choose, and with AND every part binds. */
public final class Licenses {
    private static final int MOST_WORDS = 200;
    private static final Pattern WORD = Pattern.compile("[()]|[^\\s()]+");
    private static final Pattern OLD_GNU = Pattern.compile("([al]?gpl-\\d\\.\\d)(\\+)?");

    private final Deque<String> words = new ArrayDeque<>();
    private final Predicate<List<String>> accepts;
    private boolean isMalformed;

    private Licenses(String expression, Predicate<List<String>> accepts) {
        this.accepts = accepts;
        WORD.matcher(expression.toLowerCase(Locale.ROOT)).results().forEach(word -> words.add(word.group()));
    }

    /** Tells whether some choice within the expression is on {@code allow}, if that has entries, and not on {@code deny}. */
    public static boolean permits(String expression, List<String> allow, List<String> deny) {
        Predicate<List<String>> accepts = names -> (allow.isEmpty() || lists(allow, names)) && !lists(deny, names);
        Licenses parser = new Licenses(expression, accepts);
        List<String> all = List.copyOf(parser.words);
        boolean verdict = all.size() <= MOST_WORDS && parser.alternatives();
        if (!parser.isMalformed && parser.words.isEmpty()) {
            return verdict;
        }
        // Free text, such as "MIT, GPL-3.0": only the whole of it can be allowed, and any word of it can be denied.
        return accepts.test(List.of(expression.toLowerCase(Locale.ROOT)))
                && !lists(
                        deny,
                        all.stream()
                                .flatMap(word -> Stream.of(word.split("[,;/]", -1)))
                                .toList());
    }

    private boolean alternatives() {
        boolean any = requirements();
        while (take("or")) {
            any |= requirements();
        }
        return any;
    }

    private boolean requirements() {
        boolean all = license();
        while (take("and")) {
            all &= license();
        }
        return all;
    }

    private boolean license() {
        if (take("(")) {
            boolean inner = alternatives();
            isMalformed |= !take(")");
            return inner;
        }
        isMalformed |= words.isEmpty();
        String id = requireNonNullElse(words.poll(), "");
        return accepts.test(take("with") ? List.of(id, id + " with " + words.poll()) : List.of(id));
    }

    private boolean take(String word) {
        return word.equals(words.peek()) && words.poll() != null;
    }

    private static boolean lists(List<String> list, List<String> names) {
        return list.stream()
                .map(entry -> Glob.parse(current(entry.toLowerCase(Locale.ROOT))))
                .anyMatch(entry -> names.stream().anyMatch(name -> entry.matches(current(name))));
    }

    /** Many manifests still say GPL-3.0 for GPL-3.0-only, and GPL-3.0+ for GPL-3.0-or-later. */
    private static String current(String id) {
        Matcher old = OLD_GNU.matcher(id);
        return old.matches() ? old.group(1) + (old.group(2) == null ? "-only" : "-or-later") : id;
    }
}
