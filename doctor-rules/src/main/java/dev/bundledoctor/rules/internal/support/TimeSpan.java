package dev.bundledoctor.rules.internal.support;

import static java.util.Objects.requireNonNullElse;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.MissingDataException;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A time in a rule's options: milliseconds, or a text such as {@code "1.5 s"}. */
public record TimeSpan(long millis) {
    private static final Pattern TEXT = Pattern.compile("(\\d{1,12}(?:\\.\\d{1,6})?)\\s*(ms|s|min|m)?");

    public static TimeSpan parse(String text) {
        Matcher match = TEXT.matcher(text.strip().toLowerCase(Locale.ROOT));
        if (!match.matches()) {
            throw new IllegalArgumentException("write milliseconds, or a time such as \"1.5 s\" or \"2 min\"");
        }
        String unit = requireNonNullElse(match.group(2), "ms");
        return new TimeSpan(Math.round(
                Double.parseDouble(match.group(1)) * (unit.equals("ms") ? 1 : unit.equals("s") ? 1000 : 60_000)));
    }

    public static TimeSpan of(Build build) {
        return new TimeSpan(build.time()
                .orElseThrow(() -> new MissingDataException(
                        "The stats have no build time. Set the stats option `timings: true`; esbuild has none."))
                .toMillis());
    }

    @Override
    public String toString() {
        return millis < 1000
                ? millis + " ms"
                : BigDecimal.valueOf(millis, 3).stripTrailingZeros().toPlainString() + " s";
    }
}
