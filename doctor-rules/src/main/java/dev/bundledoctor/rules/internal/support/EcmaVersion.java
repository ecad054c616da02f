package dev.bundledoctor.rules.internal.support;

import java.util.Locale;

/** An edition of ECMAScript, by year; ES5 is 2009. */
public record EcmaVersion(int year) {
    public static final int LATEST = 2026;

    private static final int ES5 = 2009;
    private static final int ES6 = 2015;

    /** Reads {@code 5}, {@code 6}, {@code 2019}, {@code "es2019"} or {@code "latest"}. */
    public static EcmaVersion parse(String text) {
        String plain =
                text.strip().toLowerCase(Locale.ROOT).replaceFirst("^es", "").replaceFirst("\\.0$", "");
        if (plain.equals("latest") || plain.equals("next")) {
            return new EcmaVersion(LATEST);
        }
        int number = plain.matches("\\d{1,4}") ? Integer.parseInt(plain) : 0;
        if (number < 5 || (number > 99 && number < ES6)) {
            throw new IllegalArgumentException("write 5, a year from 2015 on, or \"latest\"");
        }
        return new EcmaVersion(number == 5 ? ES5 : number < ES6 ? ES6 - 6 + number : number);
    }

    @Override
    public String toString() {
        return year == ES5 ? "ES5" : "ES" + year;
    }
}
