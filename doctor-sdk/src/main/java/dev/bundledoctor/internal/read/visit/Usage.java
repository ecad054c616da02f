package dev.bundledoctor.internal.read.visit;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.internal.facts.Ranges;
import dev.bundledoctor.internal.tools.support.Encodings;
import java.util.BitSet;
import java.util.Comparator;

/** The parts of one file that ran. A browser counts its offsets in UTF-16 units, and sizes are bytes. */
public final class Usage {
    private static final int FOUR_BYTE_MASK = 0xf8;
    private static final int FOUR_BYTE_LEAD = 0xf0;
    private static final int FOLLOWER_MASK = 0xc0;
    private static final int FOLLOWER = 0x80;

    private record Block(int start, int end, boolean hasRun) {}

    private final BitSet units = new BitSet();
    private int length;

    /** Adds one run of a script. V8 lists blocks within blocks, each with a count, and the innermost decides. */
    public void addFunctions(JsonNode functions) {
        BitSet ran = new BitSet();
        functions
                .valueStream()
                .flatMap(function -> function.path("ranges").valueStream())
                .map(range -> new Block(
                        offset(range, "startOffset"),
                        offset(range, "endOffset"),
                        range.path("count").asLong() > 0))
                .filter(block -> block.start() < block.end())
                .sorted(Comparator.comparingInt(Block::start).thenComparingInt(block -> -block.end()))
                .forEachOrdered(block -> {
                    ran.set(block.start(), block.end(), block.hasRun());
                    hasLength(block.end());
                });
        units.or(ran);
    }

    /** Adds a stretch that was used, such as a style rule that matched. */
    public void add(JsonNode range, String startKey, String endKey) {
        units.set(offset(range, startKey), Math.max(offset(range, startKey), offset(range, endKey)));
    }

    /** Says how long the browser took the text to be. */
    public void hasLength(int known) {
        length = Math.max(length, known);
    }

    /** Returns the bytes that did not run. */
    public Ranges unusedIn(byte[] file) {
        int start = Encodings.detect(file).markLength();
        // A page that names no encoding has its files read with one unit for each byte.
        boolean isBytewise = length == file.length;
        BitSet unused = new BitSet();
        int unit = -1;
        boolean isPair = false;
        for (int at = isBytewise ? 0 : start; at < file.length; at++) {
            if (isBytewise || (file[at] & FOLLOWER_MASK) != FOLLOWER) {
                unit += isPair ? 2 : 1;
                isPair = !isBytewise && (file[at] & FOUR_BYTE_MASK) == FOUR_BYTE_LEAD;
            }
            if (!units.get(Math.max(0, unit))) {
                unused.set(at);
            }
        }
        return Ranges.of(unused);
    }

    private static int offset(JsonNode range, String key) {
        return Math.max(0, range.path(key).asInt());
    }
}
