package dev.bundledoctor.internal.read.pages;

import dev.bundledoctor.internal.facts.AssetNames;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells the files that an earlier build left, in a folder that the bundler does not empty. */
final class EarlierFiles {
    /** Many chunks of one build have such a name, so the name alone does not make one the successor of another. */
    private static final Pattern COMMON_NAME = Pattern.compile("(.*/)?(index|chunk)?[.-]?\\[hash].*");

    /** Chosen by judgement. A bundler writes the files of one build within this time of each other. */
    private static final long MOST_MILLIS_IN_ONE_BUILD = 500;

    private final Deployment files;
    private final Map<String, Long> latestByShape = new HashMap<>();

    /** @param current the files that are known to be of this build */
    EarlierFiles(Deployment files, Set<String> current) {
        this.files = files;
        current.forEach(name -> shapeOf(name).ifPresent(shape -> latestByShape.merge(shape, timeOf(name), Math::max)));
    }

    /** Tells whether a file of this build has taken this one's place, as {@code main.5e6f.js} does for {@code main.1a2b.js}. */
    boolean isReplaced(String name) {
        return shapeOf(name)
                .filter(latestByShape::containsKey)
                .filter(shape -> !COMMON_NAME.matcher(shape).matches()
                        || latestByShape.getOrDefault(shape, 0L) - timeOf(name) > MOST_MILLIS_IN_ONE_BUILD)
                .isPresent();
    }

    private static Optional<String> shapeOf(String name) {
        return Optional.of(AssetNames.withoutHashes(name)).filter(shape -> !shape.equals(name));
    }

    private long timeOf(String name) {
        return files.folder().resolve(name).toFile().lastModified();
    }
}
