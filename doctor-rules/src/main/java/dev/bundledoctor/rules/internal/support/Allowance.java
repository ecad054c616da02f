package dev.bundledoctor.rules.internal.support;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How much something may grow: a percentage such as {@code "5%"}, or an amount in the option's own unit. */
public record Allowance(String text) {
    private static final Pattern PERCENT = Pattern.compile("(\\d{1,9}(?:\\.\\d{1,6})?)\\s*%");

    public static Allowance parse(String text) {
        return new Allowance(text.strip());
    }

    /** Returns the most growth from {@code base}. It throws if the text is neither a percentage nor what {@code amount} reads. */
    public long over(long base, ToLongFunction<String> amount) {
        Matcher percent = PERCENT.matcher(text);
        return percent.matches()
                ? new BigDecimal(percent.group(1))
                        .multiply(BigDecimal.valueOf(base, 2))
                        .longValue()
                : amount.applyAsLong(text);
    }

    /** Returns " (12.5%)", or nothing where there was nothing before. */
    public static String share(long growth, long base) {
        return base <= 0
                ? ""
                : " (" + BigDecimal.valueOf(growth * 100).divide(BigDecimal.valueOf(base), 1, RoundingMode.UP) + "%)";
    }

    @Override
    public String toString() {
        return text;
    }
}
