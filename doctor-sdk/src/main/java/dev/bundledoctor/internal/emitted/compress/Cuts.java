package dev.bundledoctor.internal.emitted.compress;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The byte ranges to cut out of a file. They are sorted, and neither overlap nor touch. */
public record Cuts(List<Cut> all) {
    /** The bytes from {@code start} up to, but not including, {@code end}. */
    public record Cut(int start, int end) {
        public int length() {
            return end - start;
        }
    }

    /** Sorts stretches, and joins those that touch. */
    public static Cuts of(Stream<Cut> stretches) {
        List<Cut> joined = new ArrayList<>();
        stretches
                .filter(cut -> cut.length() > 0)
                .sorted(Comparator.comparingInt(Cut::start))
                .forEach(cut -> {
                    int last = joined.size() - 1;
                    if (last >= 0 && joined.get(last).end() >= cut.start()) {
                        joined.set(
                                last,
                                new Cut(
                                        joined.get(last).start(),
                                        Math.max(cut.end(), joined.get(last).end())));
                    } else {
                        joined.add(cut);
                    }
                });
        return new Cuts(List.copyOf(joined));
    }

    public int length() {
        return all.stream().mapToInt(Cut::length).sum();
    }

    /** Returns the bytes between two offsets that remain after the cuts. */
    byte[] survivors(byte[] code, int from, int to) {
        ByteArrayOutputStream kept = new ByteArrayOutputStream();
        int at = from;
        for (Cut cut : all) {
            if (cut.end() > at && cut.start() < to) {
                kept.write(code, at, Math.max(0, cut.start() - at));
                at = Math.min(to, cut.end());
            }
        }
        kept.write(code, at, to - at);
        return kept.toByteArray();
    }

    /** Returns the last {@code count} bytes before an offset that remain after the cuts. */
    byte[] survivorsBefore(byte[] code, int offset, int count) {
        int from = offset - count;
        for (int index = all.size() - 1; index >= 0; index--) {
            Cut cut = all.get(index);
            from -= cut.start() < offset && cut.end() > from ? Math.min(cut.end(), offset) - cut.start() : 0;
        }
        return survivors(code, Math.max(0, from), offset);
    }
}
