package dev.bundledoctor.internal.source.reader.component;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The names of variables that a word of markup can stand for. */
final class Spellings {
    private static final Pattern WORD = Pattern.compile("[\\p{javaJavaIdentifierPart}-]+");

    private Spellings() {}

    /** Returns {@code myList} for {@code my-list}. */
    static String camelCase(String word) {
        StringBuilder camel = new StringBuilder();
        for (String part : word.split("-", -1)) {
            camel.append(camel.isEmpty() ? part : capitalized(part));
        }
        return camel.toString();
    }

    /** Returns the names that Vue tries for a tag or a directive: {@code myList} and {@code MyList} for {@code my-list}. */
    static List<String> ofTag(String word) {
        String camel = camelCase(word);
        return Stream.of(camel, capitalized(camel)).distinct().toList();
    }

    /** Returns every name that a text could use, whatever its language: as code, as a tag or directive, or as a store. */
    static Set<String> anyIn(String text) {
        Set<String> names = new HashSet<>();
        for (Matcher word = WORD.matcher(text); word.find(); ) {
            names.addAll(ofTag(word.group()));
            for (String part : word.group().split("-", -1)) {
                names.add(part);
                names.add(part.startsWith("$") ? part.substring(1) : part);
            }
        }
        return names;
    }

    private static String capitalized(String word) {
        return word.isEmpty() ? word : Character.toUpperCase(word.charAt(0)) + word.substring(1);
    }
}
