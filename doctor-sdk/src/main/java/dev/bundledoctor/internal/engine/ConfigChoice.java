package dev.bundledoctor.internal.engine;

import static java.util.Objects.requireNonNullElse;

import dev.bundledoctor.internal.config.Config;
import dev.bundledoctor.internal.config.ConfigFile;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Which config a job reads.
 *
 * @param named the file that the user named
 * @param takesDefault whether the working folder's config is read in the absence of that
 */
public record ConfigChoice(@Nullable String named, boolean takesDefault) {
    public static final ConfigChoice NONE = new ConfigChoice(null, false);

    public static ConfigChoice namedOrDefault(@Nullable String named) {
        return new ConfigChoice(named, true);
    }

    public Path file(Console console) {
        return console.resolve(requireNonNullElse(named, ConfigFile.DEFAULT_NAME));
    }

    Config load(Console console) {
        return named == null && !takesDefault
                ? Config.DEFAULT
                : ConfigFile.load(named == null ? null : file(console), console.workingFolder());
    }
}
