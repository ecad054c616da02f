package dev.bundledoctor.internal.facts;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Takes the hashes out of assets' names. */
public final class AssetNames {
    private static final String MARK = "[hash]";
    /**
     * Matches a hash in one of three forms: hex with a digit, esbuild's base32, or base64url. Digits or scattered
     * capitals tell base64url from an ordinary word.
     */
    private static final Pattern HASH = Pattern.compile("(?<=^|[/.\\-_~=?])(?:"
            + "(?=[0-9a-f]*\\d)(?:[0-9a-f]{8,}|(?=\\d*[a-f])[0-9a-f]{5,7})|[A-Z2-7]{8}"
            + "|(?<=[.\\-=?])(?=[\\w-]{0,30}?[A-Z][\\w-]{0,30}?[A-Z\\d]|[\\w-]{0,30}?\\d[\\w-]{0,30}?[A-Z])[\\w-]{8,}(?=\\.|$)"
            + ")(?=$|[/.\\-_~&])");

    /**
     * Matches a commit's id. A config may put such an id into file names, and the bundler does not list it as a hash.
     */
    private static final Pattern HEX =
            Pattern.compile("(?<![A-Za-z\\d])(?=[a-f]*\\d)(?=\\d*[a-f])[\\da-f]{7,}(?![A-Za-z\\d])");

    /**
     * Matches a hash just before the extension: eight characters with a digit or an inner capital, or thirteen that
     * start with a digit.
     */
    private static final Pattern LAST_HASH =
            Pattern.compile("(?<=^|[.-])(?:(?=\\d|[\\w-]{1,7}[A-Z\\d])[\\w-]{8}|\\d[a-z\\d_-]{12})(?=\\.\\w+$)");

    private AssetNames() {}

    public static boolean hasHash(AssetFacts asset) {
        return List.of().equals(asset.traits().hashes())
                ? HEX.matcher(asset.name()).find() || asset.name().matches(".*\\?.*\\d.*")
                : !withoutHashes(asset).equals(asset.name());
    }

    /** Returns the hashes in an asset's name: those that the stats give, else those that look like one. */
    public static List<String> hashesOf(AssetFacts asset) {
        List<String> given = asset.traits().hashes();
        if (given != null) {
            return given.stream().filter(hash -> !hash.isEmpty()).toList();
        }
        List<String> last = hashAtEnd(asset.name());
        return last.isEmpty()
                ? HASH.matcher(asset.name()).results().map(MatchResult::group).toList()
                : last;
    }

    /** Tells whether a file's name seems to contain a hash, without consulting the stats. */
    public static boolean looksHashed(String name) {
        return !hashAtEnd(name).isEmpty()
                || HASH.matcher(SlashPaths.fileName(name)).find();
    }

    /** Returns the hash that Vite or Turbopack would end this name with, which may be all of the name. */
    public static List<String> hashAtEnd(String name) {
        return LAST_HASH
                .matcher(SlashPaths.fileName(name))
                .results()
                .map(MatchResult::group)
                .limit(1)
                .toList();
    }

    /** Returns a test for file names that differ from this asset's name only in their hashes. */
    public static Predicate<String> namesakeOf(AssetFacts asset) {
        String name = SlashPaths.withoutQuery(asset.name());
        Pattern shape = Pattern.compile(
                Stream.of(SlashPaths.withoutQuery(withoutHashes(asset)).split(Pattern.quote(MARK), -1))
                        .map(Pattern::quote)
                        .collect(joining("[\\w$-]+")));
        return other -> other.length() == name.length()
                && !other.equals(name)
                && shape.matcher(other).matches();
    }

    /** Removes the hash that follows a chunk's name when the chunk was split by size, as in {@code main-1a2b3c4d}. */
    public static String withoutSplitSuffix(String chunkName) {
        return chunkName.replaceFirst("[-~][0-9a-f]{8}$", "");
    }

    /** Replaces what looks like a hash in a file's name, without consulting the stats. */
    public static String withoutHashes(String name) {
        String file = SlashPaths.fileName(name);
        String bare = LAST_HASH.matcher(file).replaceFirst(MARK);
        return name.substring(0, name.length() - file.length())
                + (HEX.matcher(file).find() || bare.equals(file)
                        ? HASH.matcher(file).replaceAll(MARK)
                        : bare);
    }

    public static String withoutHashes(AssetFacts asset) {
        String name = asset.name();
        for (String hash : requireNonNullElse(asset.traits().hashes(), List.<String>of())) {
            int at = hash.isEmpty() ? -1 : name.lastIndexOf(hash);
            name = at < 0 ? name : name.substring(0, at) + MARK + name.substring(at + hash.length());
        }
        return name.equals(asset.name()) ? HASH.matcher(name).replaceAll(MARK) : name;
    }
}
