package dev.bundledoctor.internal.read.pages.templates;

import dev.bundledoctor.internal.read.pages.Deployment;
import dev.bundledoctor.internal.read.pages.ManifestReader;
import dev.bundledoctor.internal.tools.support.Encodings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** One format in which a bundler tells a server the files of each entry. */
interface Manifest {
    ManifestReader READER = new ManifestReader("Vite, Laravel Mix, webpack-bundle-tracker, Shakapacker and Encore");

    /**
     * What a manifest lists for an entry, as URLs.
     *
     * @param later the files that it names as loaded later, beyond those that the scripts are seen to ask for
     */
    record Listed(String name, List<String> initial, List<String> later) {}

    /** Returns the output folder that a file tells of, if the file is a manifest of this format. */
    Optional<Path> outputOf(Path file);

    String bundler();

    List<Listed> entriesIn(Path file, Deployment files);

    default Deployment filesOf(Path file, Path output) {
        return Deployment.of(output);
    }

    /** Tells whether a file has this name and holds this text. A manifest that is cut short is then still told from other JSON. */
    static boolean is(Path file, String namePattern, String mark) {
        return String.valueOf(file.getFileName()).matches(namePattern)
                && Files.isRegularFile(file)
                && Encodings.decode(Deployment.read(file)).contains(mark);
    }
}
