package dev.bundledoctor.graph;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A number of bytes. As a rule's option it takes a number, or a text such as {@code "170 kB"}.
 *
 * @param bytes the number
 */
public record ByteSize(long bytes) {
    private static final Pattern TEXT = Pattern.compile("(\\d{1,15}(?:\\.\\d{1,9})?)\\s*(?:([kmg])(i)?b?|b|bytes?)?");

    /** Reads a size in B, kB, MB or GB (powers of 1000), or in KiB, MiB or GiB (powers of 1024). */
    public static ByteSize parse(String text) {
        Matcher match = TEXT.matcher(text.replace('\u00a0', ' ').strip().toLowerCase(Locale.ROOT));
        if (!match.matches()) {
            throw new IllegalArgumentException("write a number of bytes, or a size such as \"170 kB\" or \"1.5 MiB\"");
        }
        int power = match.group(2) == null ? 0 : "kmg".indexOf(match.group(2)) + 1;
        double unit = Math.pow(match.group(3) == null ? 1000 : 1024, power);
        return new ByteSize(Math.round(Double.parseDouble(match.group(1)) * unit));
    }

    /** Returns the size for people, such as {@code 812 B}, {@code 44.1 kB} or {@code 2.40 MB}. */
    @Override
    public String toString() {
        long magnitude = Math.abs(bytes);
        if (magnitude < 1000) {
            return bytes + " B";
        }
        boolean kilo = magnitude < 999_950;
        return BigDecimal.valueOf(bytes, kilo ? 3 : 6).setScale(kilo ? 1 : 2, RoundingMode.HALF_UP)
                + (kilo ? " kB" : " MB");
    }
}
