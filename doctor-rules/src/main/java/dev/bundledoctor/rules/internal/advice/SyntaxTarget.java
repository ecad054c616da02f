package dev.bundledoctor.rules.internal.advice;

import dev.bundledoctor.rules.internal.advice.BrowserClue.Weight;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the {@code target} of Vite, esbuild, SWC or webpack, such as {@code safari14} or {@code es2020}. */
final class SyntaxTarget {
    private static final Pattern BROWSER = Pattern.compile("(chrome|edge|firefox|safari|ios|opera|ie)(\\d[\\d.]*)");
    private static final Pattern EDITION = Pattern.compile("es(3|5|6|20\\d\\d)");
    /** webpack's {@code browserslist:legacy} names an environment, and all of those count anyway. */
    private static final Pattern QUERIES = Pattern.compile("browserslist:(defaults|.*[^\\w-].*)");

    private static final String VITE_6 = "chrome 87, edge 88, firefox 78, safari 14";
    private static final String VITE_7 = "chrome 107, edge 107, firefox 104, safari 16";

    private SyntaxTarget() {}

    /** The weight is that of the browsers that it names. An edition settles nothing, because it does not speak of APIs. */
    static List<BrowserClue> cluesOf(List<String> targets, Weight weight, String place) {
        return targets.stream()
                .flatMap(target -> clueOf(target.strip().toLowerCase(Locale.ROOT), weight, place).stream())
                .toList();
    }

    private static Optional<BrowserClue> clueOf(String target, Weight weight, String place) {
        Matcher browser = BROWSER.matcher(target);
        Matcher edition = EDITION.matcher(target);
        Matcher queries = QUERIES.matcher(target);
        if (browser.matches()) {
            return Optional.of(BrowserClue.of(weight, browser.group(1) + " " + browser.group(2)));
        }
        if (queries.matches()) {
            return Optional.of(BrowserClue.of(weight, queries.group(1)));
        }
        if (edition.matches()) {
            return Optional.of(BrowserClue.doubtful(
                    browsersOf(Integer.parseInt(edition.group(1))),
                    "the target " + target + " in " + place + " speaks of syntax, and not of what browsers supply"));
        }
        return switch (target) {
            case "modules" -> Optional.of(BrowserClue.of(Weight.ASIDE, VITE_6));
            case "baseline-widely-available" -> Optional.of(BrowserClue.of(Weight.ASIDE, VITE_7));
            default -> Optional.empty();
        };
    }

    /** Browsers get an edition's syntax up to a year before it is published. */
    private static String browsersOf(int edition) {
        int year = edition == 6 ? 2015 : edition;
        return edition < 6 ? "ie 11" : "chrome > 0, edge > 0, firefox > 0, safari > 0, ios > 0 and since " + (year - 1);
    }
}
