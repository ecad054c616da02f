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
    /** Hex with a digit; esbuild's base32; and base64url, told from a word by its digits or its scattered capitals. */
    private static final Pattern HASH = Pattern.compile("(?<=^|[/.\\-_~=?])(?:"
            + "(?=[0-9a-f]*\\d)(?:[0-9a-f]{8,}|(?=\\d*[a-f])[0-9a-f]{5,7})|[A-Z2-7]{8}"
            + "|(?<=[.\\-=?])(?=[\\w-]{0,30}?[A-Z][\\w-]{0,30}?[A-Z\\d]|[\\w-]{0,30}?\\d[\\w-]{0,30}?[A-Z])[\\w-]{8,}(?=\\.|$)"
            + ")(?=$|[/.\\-_~&])");

    /** A config may put a commit's id into the names, of which the bundler knows nothing. */
    private static final Pattern HEX =
            Pattern.compile("(?<![A-Za-z\\d])(?=[a-f]*\\d)(?=\\d*[a-f])[\\da-f]{7,}(?![A-Za-z\\d])");

    /** Eight characters with a digit or an inner capital, or thirteen that start with a digit. */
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

    /** Judges by the name alone. */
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

    /** Tells whether a file's name is this asset's with other hashes. */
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

    /** The parts of a chunk that was split by size have a hash after its name. */
    public static String withoutSplitSuffix(String chunkName) {
        return chunkName.replaceFirst("[-~][0-9a-f]{8}$", "");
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
