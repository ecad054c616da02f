package dev.bundledoctor.rules.internal.support;

import java.util.Optional;
import java.util.regex.Pattern;
import org.semver4j.Semver;
import org.semver4j.range.RangeListFactory;

/** npm's version ranges. */
public final class Versions {
    private static final String ONE =
            "(?:[<>]=?|[=^~])?\\s*v?(?:\\d+|[xX*])(?:\\.(?:\\d+|[xX*])){0,2}(?:[-+][\\w.+-]+)?";
    private static final Pattern RANGE =
            Pattern.compile("\\s*" + ONE + "(?:(?:\\s*\\|\\|\\s*|\\s+-\\s+|\\s+)" + ONE + ")*\\s*");

    private Versions() {}

    /** Tells a range from a tag, a path or a typing slip, all of which the library would read as some range. */
    public static boolean isRange(String text) {
        return RANGE.matcher(text).matches();
    }

    public static Optional<Semver> parse(Optional<String> version) {
        return version.map(Semver::parse);
    }

    public static boolean satisfies(Semver version, String range) {
        return version.satisfies(RangeListFactory.create(range.strip(), true));
    }
}
