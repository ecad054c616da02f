package dev.bundledoctor.internal.facts;

import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.util.Set;

/** Tells an asset's type from its name. */
public final class AssetTypes {
    private AssetTypes() {}

    public static AssetType of(String name, Set<String> allNames) {
        String file = SlashPaths.withoutQuery(name);
        String extension = SlashPaths.extension(file);
        if (file.contains(".hot-update.")) {
            return AssetType.HOT_UPDATE;
        }
        if (file.endsWith(".LICENSE.txt") || file.endsWith(".LICENSE") || file.endsWith(".LEGAL.txt")) {
            return AssetType.LICENSE;
        }
        return switch (extension) {
            case "js", "mjs", "cjs", "bundle", "jsbundle" -> AssetType.JS;
            case "css" -> AssetType.CSS;
            case "html", "htm" -> AssetType.HTML;
            case "png", "jpg", "jpeg", "gif", "svg", "webp", "avif", "ico", "bmp", "apng" -> AssetType.IMAGE;
            case "woff", "woff2", "ttf", "otf", "eot" -> AssetType.FONT;
            case "mp3", "mp4", "webm", "ogg", "wav", "flac", "aac", "mov", "m4a" -> AssetType.MEDIA;
            case "wasm" -> AssetType.WASM;
            case "map" -> AssetType.MAP;
            case "gz", "br", "zst" -> isTwin(name, file, allNames) ? AssetType.COMPRESSED : AssetType.OTHER;
            default -> AssetType.OTHER;
        };
    }

    /** Tells whether an archive is the compressed copy of another asset. Otherwise it is a download of its own. */
    private static boolean isTwin(String name, String file, Set<String> allNames) {
        String original = file.substring(0, file.lastIndexOf('.'));
        return allNames.contains(original) || allNames.contains(original + name.substring(file.length()));
    }
}
