package dev.bundledoctor.internal.source.reader.scope;

import dev.bundledoctor.js.SourceFile.Doubt;
import java.util.Optional;
import java.util.Set;

/**
 * A doubt, and how far it reaches.
 *
 * @param names the only names whose uses it can hide, or nothing if it can hide any
 */
public record BlindSpot(Doubt doubt, Optional<Set<String>> names) {
    public boolean mayHide(String name) {
        return names.map(known -> known.contains(name)).orElse(true);
    }
}
