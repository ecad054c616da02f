package dev.bundledoctor.internal.source.texts;

import java.util.Optional;

/**
 * What the built files know of the sources. A source map often holds a file's text when the project is not at hand. Reading
 * maps is the work of the next stage, which therefore implements this.
 */
public interface BuiltTexts {
    /** Returns a module's text as a source map of the build has it. */
    Optional<String> textOf(int module);

    /** Returns when the newest emitted file was written, in milliseconds, or 0 if there is none. */
    long lastWrite();
}
