package dev.bundledoctor.internal.read.visit.tour;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.internal.facts.AssetNames;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a visitor would notice of a page. It is never stored, as it may hold what only a login shows.
 *
 * @param events a sentence for each error and failed request, and one for where the page ended up
 * @param text its visible text
 * @param scrolledText that text after scrolling to the end, or none if the page was not scrolled
 * @param looks the colour and font of pieces of that text, which change if a style sheet no longer loads
 */
public record Behaviour(List<String> events, String text, String scrolledText, Map<String, String> looks) {
    /** A clock that shows minutes is the same in two quick visits, and has moved on after a build. */
    private static final Pattern CLOCK = Pattern.compile("\\d{1,2}:\\d\\d(:\\d\\d(\\.\\d+)?)?");

    private static final int MOST_WORDS_SHOWN = 8;

    /** Says how this differs from two visits of the unedited page. Whatever differs between those two does not count. */
    public Optional<String> changeFrom(Behaviour first, Behaviour second) {
        Set<String> known = Stream.concat(first.events.stream(), second.events.stream())
                .map(Behaviour::withoutGeneratedNames)
                .collect(toSet());
        Optional<String> fresh = events.stream()
                .filter(event -> !known.contains(withoutGeneratedNames(event)))
                .findFirst();
        List<String> changing = without(first.words(), second.words());
        List<String> steady = without(first.words(), changing);
        // A component that waits for a visitor to scroll brings its words then.
        List<String> lost = without(without(steady, words()), without(wordsOf(scrolledText), words()));
        List<String> gained = without(words(), steady);
        int mostChanging =
                Math.max(changing.size(), without(second.words(), first.words()).size());
        return fresh.or(() -> !lost.isEmpty()
                ? Optional.of("Its text lost " + quoted(lost) + ".")
                : gained.size() > mostChanging
                        ? Optional.of("Its text gained " + quoted(gained) + ".")
                        : restyled(first, second));
    }

    private Optional<String> restyled(Behaviour first, Behaviour second) {
        return new TreeMap<>(first.looks)
                .entrySet().stream()
                        .filter(look -> look.getValue().equals(second.looks.get(look.getKey()))
                                && !look.getValue().equals(looks.getOrDefault(look.getKey(), look.getValue())))
                        .findFirst()
                        .map(look -> "The text \"" + look.getKey() + "\" lost its "
                                + String.join(
                                        "; ",
                                        without(
                                                List.of(look.getValue().split("; ")),
                                                List.of(requireNonNull(looks.get(look.getKey()))
                                                        .split("; "))))
                                + ".");
    }

    private List<String> words() {
        return wordsOf(text);
    }

    private static List<String> wordsOf(String text) {
        return Stream.of(CLOCK.matcher(text).replaceAll("00:00").split("\\s+"))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    /** Takes out one word for each of the others. */
    private static List<String> without(List<String> words, List<String> others) {
        Map<String, Integer> left = new HashMap<>();
        others.forEach(word -> left.merge(word, 1, Integer::sum));
        return words.stream()
                .filter(word -> left.merge(word, -1, Integer::sum) < 0)
                .toList();
    }

    /** A rebuild gives files other hashes, and variables other short names. */
    private static String withoutGeneratedNames(String event) {
        return Stream.of(event.split(" "))
                .map(AssetNames::withoutHashes)
                .collect(joining(" "))
                .replaceAll("(?<![\\w$/])[A-Za-z_$][\\w$]?(?![\\w$])", "_");
    }

    private static String quoted(List<String> words) {
        return "\"" + words.stream().limit(MOST_WORDS_SHOWN).collect(joining(" "))
                + (words.size() > MOST_WORDS_SHOWN ? " …" : "") + "\"";
    }
}
