package dev.bundledoctor.internal.engine;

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
        if (named != null) {
            return console.resolve(named);
        }
        return fileIn(console.workingFolder());
    }

    static Path fileIn(Path folder) {
        Path spare = folder.resolve(ConfigFile.LONG_NAME);
        return Files.exists(spare, LinkOption.NOFOLLOW_LINKS) ? spare : folder.resolve(ConfigFile.DEFAULT_NAME);
    }

    /** Returns where a new config belongs. */
    public Path newFile(Console console) {
        Path file = file(console);
        return named == null && ConfigFile.isForeign(file) ? file.resolveSibling(ConfigFile.LONG_NAME) : file;
    }

    /** Reads the file that is named, or that the working folder has. */
    Config load(Session session) {
        Path file = file(session.console());
        return named != null || (takesDefault && Files.exists(file, LinkOption.NOFOLLOW_LINKS))
                ? read(file, session)
                : Config.DEFAULT;
    }

    Config read(Path file, Session session) {
        Console console = session.console();
        if (ConfigFile.isForeign(file)) {
            session.note(ConfigFile.DEFAULT_NAME
                    + " has none of Bundle Doctor's keys, so it is taken for another tool's and is not read. Put Bundle Doctor's config in "
                    + ConfigFile.LONG_NAME + ".");
            return Config.DEFAULT;
        }
        return isInline
                ? ConfigFile.readInline(file, console.workingFolder())
                : ConfigFile.read(file, console.workingFolder());
    }
}
