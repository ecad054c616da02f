package dev.bundledoctor.internal.engine;

import static java.util.Objects.requireNonNullElse;

import dev.bundledoctor.internal.check.config.Config;
import dev.bundledoctor.internal.check.config.ConfigFile;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Which config a job reads.
 *
 * @param named the file that the user named
 * @param takesDefault whether the working folder's config is read in the absence of that
 * @param isInline whether the file only carries a plugin's options, so that neither its name nor its folder means anything
 */
public record ConfigChoice(@Nullable String named, boolean takesDefault, boolean isInline) {
    public static final ConfigChoice NONE = new ConfigChoice(null, false, false);

    public static ConfigChoice namedOrDefault(@Nullable String named) {
        return new ConfigChoice(named, true, false);
    }

    public static ConfigChoice inline(String file) {
        return new ConfigChoice(file, false, true);
    }

    public Path file(Console console) {
        return console.resolve(requireNonNullElse(named, ConfigFile.DEFAULT_NAME));
    }

    Config load(Console console) {
        Path file = file(console);
        if (named == null && !(takesDefault && Files.exists(file, LinkOption.NOFOLLOW_LINKS))) {
            return Config.DEFAULT;
        }
        return isInline
                ? ConfigFile.readInline(file, console.workingFolder())
                : ConfigFile.read(file, console.workingFolder());
    }
}
