package dev.bundledoctor.rules.internal.advice;

import dev.bundledoctor.graph.Build;
import java.util.List;
import java.util.Locale;

/** A change to the build's settings. {@code remedies.tsv} words each for the tool at hand. */
public enum Remedy {
    SHARE_CHUNKS,
    SPLIT_VENDORS,
    SPLIT_BY_SIZE,
    JOIN_CHUNKS,
    RELEASE_CHUNK,
    SPLIT_STYLES,
    HASH_NAMES,
    DROP_LOCALES,
    NO_INJECTED_POLYFILLS,
    MODERN_SYNTAX,
    RUNTIME_CHUNK,
    STABLE_IDS,
    STABLE_EXPORTS,
    CONTENT_HASH;

    public String wordedFor(Build build) {
        Toolchain toolchain = Toolchain.of(build);
        String tool = toolchain == Toolchain.PLAIN
                ? build.bundler().name()
                : toolchain.name().toLowerCase(Locale.ROOT);
        return DataTable.rows("remedies").stream()
                .filter(row -> row.get(0).equals(name())
                        && (row.get(1).equals("*")
                                || List.of(row.get(1).split(" ")).contains(tool)))
                .findFirst()
                .orElseThrow()
                .get(2)
                .replace("`@", "`" + toolchain.settingsPath());
    }

    public String wordedFor(Build build, long number) {
        return wordedFor(build).replace("{}", Long.toString(number));
    }
}
