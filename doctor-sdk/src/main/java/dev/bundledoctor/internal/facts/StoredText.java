package dev.bundledoctor.internal.facts;

import java.util.Optional;

/** Text that is kept outside the heap until someone asks for it. */
public interface StoredText {
    Optional<String> read();
}
