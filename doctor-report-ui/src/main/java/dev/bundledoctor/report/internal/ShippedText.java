package dev.bundledoctor.report.internal;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.MissingDataException;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;

/** Tells for certain that a text is in none of a build's scripts and styles. It may wrongly take one for present, but never for absent. */
final class ShippedText {
    /** The build is indexed by each run of this many characters, so nothing can be said of a shorter text. */
    static final int RUN = 6;

    private static final int BITS = 27;
    private static final long MIXER = 0x9E3779B97F4A7C15L;
    private static final long RUN_MASK = (1L << (Byte.SIZE * RUN)) - 1;

    private final BitSet runs = new BitSet(1 << BITS);

    ShippedText(List<Asset> assets) {
        for (Asset asset : assets) {
            if (asset.type() == AssetType.JS || asset.type() == AssetType.CSS) {
                MissingDataException.attempt(asset::content)
                        .ifPresent(text -> forEachRun(text.content(), bit -> {
                            runs.set(bit);
                            return true;
                        }));
            }
        }
    }

    boolean lacks(String text) {
        return !forEachRun(text, runs::get);
    }

    /** Stops, and returns false, at the first run that is not accepted. */
    private static boolean forEachRun(String text, IntPredicate accepts) {
        long run = 0;
        for (int at = 0; at < text.length(); at++) {
            run = ((run << Byte.SIZE) | (text.charAt(at) & 0xff)) & RUN_MASK;
            if (at >= RUN - 1 && !accepts.test((int) ((run * MIXER) >>> (Long.SIZE - BITS)))) {
                return false;
            }
        }
        return true;
    }
}
