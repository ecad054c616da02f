package dev.bundledoctor.internal.model;

import dev.bundledoctor.internal.facts.AssetFacts;
import java.util.regex.Pattern;

/** Takes the hashes out of assets' names. */
final class AssetNames {
    private static final String MARK = "[hash]";
    /** Hex with a digit; esbuild's base32; and base64url, told from a word by its digits or its scattered capitals. */
    private static final Pattern HASH = Pattern.compile("(?<=^|[/.\\-_~=?])(?:"
            + "(?=[0-9a-f]*\\d)(?:[0-9a-f]{8,}|(?=\\d*[a-f])[0-9a-f]{5,7})|[A-Z2-7]{8}"
            + "|(?<=[.\\-=?])(?=[\\w-]{0,30}?[A-Z][\\w-]{0,30}?[A-Z\\d]|[\\w-]{0,30}?\\d[\\w-]{0,30}?[A-Z])[\\w-]{8,}(?=\\.|$)"
            + ")(?=$|[/.\\-_~&])");

    private AssetNames() {}

    /** The parts of a chunk that was split by size have a hash after its name. */
    static String withoutSplitSuffix(String chunkName) {
        return chunkName.replaceFirst("[-~][0-9a-f]{8}$", "");
    }

    static String withoutHashes(AssetFacts asset) {
        String name = asset.name();
        for (String hash : asset.traits().hashes()) {
            int at = hash.isEmpty() ? -1 : name.lastIndexOf(hash);
            name = at < 0 ? name : name.substring(0, at) + MARK + name.substring(at + hash.length());
        }
        return name.equals(asset.name()) ? HASH.matcher(name).replaceAll(MARK) : name;
    }
}
