package dev.bundledoctor.graph;

import java.util.Locale;

/** The kinds of emitted file. */
public enum AssetType {
    /** A script. */
    JS,
    /** A style sheet. */
    CSS,
    /** A page. */
    HTML,
    /** A picture. */
    IMAGE,
    /** A font. */
    FONT,
    /** Sound or video. */
    MEDIA,
    /** WebAssembly. */
    WASM,
    /** A source map. */
    MAP,
    /** Licence comments taken out of a script. */
    LICENSE,
    /** A hot-module update. */
    HOT_UPDATE,
    /** A {@code .gz}, {@code .br} or {@code .zst} twin of another asset. */
    COMPRESSED,
    /** Anything else. */
    OTHER;

    /** Tells whether files of this kind count in download totals. */
    public boolean isDownloaded() {
        return this != MAP && this != LICENSE && this != HOT_UPDATE && this != COMPRESSED;
    }

    /** Returns the name as the config and the JSON output spell it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
