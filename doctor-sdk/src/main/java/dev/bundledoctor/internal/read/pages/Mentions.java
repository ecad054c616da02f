package dev.bundledoctor.internal.read.pages;

import dev.bundledoctor.internal.facts.AssetNames;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the scripts and style sheets that a text names, by their file names or by the hashes in those. A loader that is
 * not understood still has to hold the name of what it loads, as in {@code load("/vendor/chat.js")}.
 */
final class Mentions {
    /** Chosen by judgement. A shorter hash could be a word or a number that only happens to be in the text. */
    private static final int LEAST_HASH_LENGTH = 7;

    private static final Pattern SEPARATOR = Pattern.compile("[.~]");

    private final Map<String, List<String>> byWord = new HashMap<>();

    Mentions(Collection<String> names) {
        for (String name : names) {
            String file = SlashPaths.fileName(name);
            Stream<String> hashes = SEPARATOR
                    .splitAsStream(file)
                    .filter(part -> part.length() >= LEAST_HASH_LENGTH && AssetNames.looksHashed(part + ".js"));
            Stream.of(Stream.of(lastWordOf(file)), hashes, AssetNames.hashAtEnd(file).stream())
                    .flatMap(words -> words)
                    .distinct()
                    .forEach(word -> byWord.computeIfAbsent(word, unused -> new ArrayList<>(1))
                            .add(name));
        }
    }

    Set<String> in(String text) {
        Set<String> found = new HashSet<>();
        for (int start = 0, end = 0; !byWord.isEmpty() && start < text.length(); start = end + 1) {
            end = start;
            while (end < text.length() && isInWord(text.charAt(end))) {
                end++;
            }
            boolean endsAsFile = text.startsWith("js", end - 2) || text.startsWith("css", end - 3);
            if (end > start && (endsAsFile || end - start >= LEAST_HASH_LENGTH)) {
                String word = text.substring(start, end);
                found.addAll(byWord.getOrDefault(word, List.of()));
                // The name may be put together, as in `id + ".1a2b3c4d.js"`.
                if (word.charAt(0) == '.' || word.charAt(0) == '-') {
                    SEPARATOR
                            .splitAsStream(word.substring(1))
                            .forEach(part -> found.addAll(byWord.getOrDefault(part, List.of())));
                }
            }
        }
        return found;
    }

    /** A name such as {@code my app.js} is found by its end. */
    private static String lastWordOf(String file) {
        int start = file.length();
        while (start > 0 && isInWord(file.charAt(start - 1))) {
            start--;
        }
        return file.substring(start);
    }

    private static boolean isInWord(char letter) {
        return (letter >= 'a' && letter <= 'z')
                || (letter >= 'A' && letter <= 'Z')
                || (letter >= '0' && letter <= '9')
                || letter == '.'
                || letter == '-'
                || letter == '_'
                || letter == '~';
    }
}
