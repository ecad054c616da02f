package dev.bundledoctor.internal.read.pages;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which file makes the browser ask for which. A file with no asker is one that the HTML names. */
final class Askers {
    private final Map<String, String> byFile = new HashMap<>();
    private final Set<String> inMarkup = new HashSet<>();

    /**
     * Records that {@code by} asks for a file; null stands for the HTML. The first asker counts, but the HTML always
     * wins, because the browser reads it before any file.
     */
    void note(String name, @Nullable String by, boolean isNew) {
        if (by == null) {
            byFile.remove(name);
        } else if (isNew) {
            byFile.put(name, by);
        }
    }

    void include(Askers other, Set<String> itsFiles, Set<String> ownFiles) {
        itsFiles.forEach(name -> note(name, other.byFile.get(name), !ownFiles.contains(name)));
        inMarkup.addAll(other.inMarkup);
    }

    /** Says that those files which have no asker so far were read from real HTML, and not from a manifest. */
    void confirm(Set<String> fetched) {
        fetched.stream().filter(name -> !byFile.containsKey(name)).forEach(inMarkup::add);
    }

    /**
     * Returns the asker of each fetched file. A file that a manifest adds to real HTML is requested by the router,
     * which is assumed to be in the HTML's largest script.
     */
    Map<String, String> among(Set<String> fetched, Deployment files) {
        Optional<String> router = inMarkup.stream()
                .filter(name -> !name.endsWith(".css") && fetched.contains(name))
                .max(Comparator.comparingLong((String name) -> files.bytesOf(List.of(name)))
                        .thenComparing(name -> name));
        Map<String, String> askers = new HashMap<>();
        fetched.stream()
                .filter(name -> !inMarkup.contains(name))
                .forEach(name -> Optional.ofNullable(byFile.get(name))
                        .filter(fetched::contains)
                        .or(() -> router)
                        .ifPresent(by -> askers.put(name, by)));
        return Map.copyOf(askers);
    }
}
