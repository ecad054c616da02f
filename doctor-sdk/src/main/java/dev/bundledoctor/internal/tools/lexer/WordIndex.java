package dev.bundledoctor.internal.tools.lexer;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The places of a script's words, so that finding the uses of one name does not take a pass over the script. */
final class WordIndex {
    private final Tokens tokens;
    /** For each bucket of hashes, where its tokens start in {@link #places}. */
    private final int[] firsts;

    private final int[] places;

    WordIndex(Tokens tokens) {
        this.tokens = tokens;
        this.firsts = new int[tokens.count() / 4 + 2];
        int[] buckets = new int[tokens.count()];
        int words = 0;
        for (int token = 0; token < tokens.count(); token++) {
            if (tokens.kind(token) == JsLexer.WORD) {
                buckets[token] = bucketOf(tokens.hashOf(token));
                firsts[buckets[token]]++;
                words++;
            }
        }
        for (int bucket = 1; bucket < firsts.length; bucket++) {
            firsts[bucket] += firsts[bucket - 1];
        }
        this.places = new int[words];
        for (int token = tokens.count() - 1; token >= 0; token--) {
            if (tokens.kind(token) == JsLexer.WORD) {
                places[--firsts[buckets[token]]] = token;
            }
        }
    }

    IntStream find(String word, int from, int to) {
        int bucket = bucketOf(word.hashCode());
        return Arrays.stream(places, placeOf(from, bucket), placeOf(Math.max(from, to), bucket))
                .filter(token -> tokens.isWord(token, word));
    }

    private int placeOf(int token, int bucket) {
        int found = Arrays.binarySearch(places, firsts[bucket], firsts[bucket + 1], token);
        return found >= 0 ? found : -found - 1;
    }

    private int bucketOf(int hash) {
        return Math.floorMod(hash, firsts.length - 1);
    }
}
