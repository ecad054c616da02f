package dev.bundledoctor.internal.read.pages.templates;

import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.facts.AssetTypes;
import dev.bundledoctor.internal.read.pages.Deployment;
import dev.bundledoctor.internal.read.pages.EntryFiles;
import dev.bundledoctor.internal.read.pages.Folders;
import dev.bundledoctor.internal.read.pages.Framework;
import dev.bundledoctor.internal.read.pages.Site;
import dev.bundledoctor.internal.read.pages.Survey;
import dev.bundledoctor.internal.read.pages.Visit;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A build with no page of its own, whose manifest tells a server's templates which files each entry needs. */
public final class ServerTemplates implements Framework {
    private static final List<Manifest> FORMATS =
            List.of(new ViteManifest(), new MixManifest(), new TrackerManifest(), new EntrypointsManifest());

    /** These hold other people's manifests, copies of the project's, or those of builds for development and tests. */
    private static final Pattern PASSED_OVER =
            Pattern.compile("vendor|v?env|site-packages|staticfiles|storage|tmp|.*-(dev|test)");

    /** Chosen by judgement. It reaches the manifest in {@code shop/catalog/static/catalog/dist}. */
    private static final int MOST_LEVELS = 5;

    private record Found(Manifest format, Path file, Path output) {}

    /** Returns the output folder that a file tells of, if the file is such a manifest. */
    public static Optional<Path> outputOf(Path file) {
        return read(file).map(Found::output).findFirst();
    }

    /** Tells whether a file that has the name of stats is a manifest instead. */
    public static boolean isNoStats(Path file) {
        return TrackerManifest.isOne(file);
    }

    @Override
    public Stream<Path> placesIn(Path folder) {
        return foldersFrom(folder, MOST_LEVELS)
                .flatMap(ServerTemplates::manifestsIn)
                .map(Found::output);
    }

    @Override
    public boolean made(Path output) {
        return manifestOf(output).isPresent();
    }

    @Override
    public Survey read(Path output, Path project) {
        Found found = manifestOf(output).orElseThrow();
        Deployment files = found.format().filesOf(found.file(), output);
        List<EntryFiles> entries = found.format().entriesIn(found.file(), files).stream()
                .flatMap(listed -> {
                    List<String> initial = namesOf(listed.initial(), files, found);
                    Visit reach = new Visit(files)
                            .fetch(initial)
                            .fetch(namesOf(listed.later(), files, found))
                            .followAll();
                    // Vite also takes a picture or a font as an entry.
                    return initial.isEmpty()
                            ? Stream.empty()
                            : Stream.of(new EntryFiles(listed.name(), initial, reach));
                })
                .sorted(Comparator.comparing(EntryFiles::name))
                .toList();
        Manifest.READER.require(!entries.isEmpty(), found.file());
        String bundler = found.format().bundler();
        return new Survey(
                null,
                bundler,
                files,
                List.of(),
                entries,
                List.of(),
                bundler.equals("vite") ? Site.Advice.VITE : Site.Advice.WEBPACK);
    }

    private static List<String> namesOf(List<String> urls, Deployment files, Found found) {
        return urls.stream()
                .filter(url -> List.of(AssetType.JS, AssetType.CSS).contains(AssetTypes.of(url, Set.of())))
                .map(url -> files.find(url)
                        .or(() -> files.find(url.substring(url.lastIndexOf('/') + 1)))
                        .orElseThrow(() -> new DoctorException(found.file() + " names " + url + ", which "
                                + found.output() + " lacks. Make a production build again.")))
                .distinct()
                .toList();
    }

    /** A build with a home page is read by its HTML. The tracker's file may lie in a folder above the output, or beside one. */
    private static Optional<Found> manifestOf(Path output) {
        if (Folders.has(output, "index.html")) {
            return Optional.empty();
        }
        Stream<Found> trackers = Stream.iterate(output.getParent(), Objects::nonNull, Path::getParent)
                .limit(MOST_LEVELS)
                .flatMap(above -> Stream.of(above, above.resolve("frontend")))
                .flatMap(Folders::children)
                .filter(TrackerManifest::isOne)
                .flatMap(ServerTemplates::read);
        return Stream.concat(manifestsIn(output), trackers)
                .filter(found -> found.output().equals(output))
                .findFirst();
    }

    private static Stream<Found> manifestsIn(Path folder) {
        return Stream.concat(Stream.of(folder.resolve(".vite/manifest.json")), Folders.named(folder, ".*\\.json"))
                .flatMap(ServerTemplates::read);
    }

    private static Stream<Found> read(Path file) {
        return FORMATS.stream()
                .flatMap(format -> format.outputOf(file).map(output -> new Found(format, file, output)).stream());
    }

    /** A folder with its own {@code package.json} is another project, which is searched in its own turn. */
    private static Stream<Path> foldersFrom(Path folder, int levels) {
        return Stream.concat(
                Stream.of(folder),
                Folders.subfolders(folder)
                        .filter(inner -> levels > 0
                                && !PASSED_OVER
                                        .matcher(String.valueOf(inner.getFileName()))
                                        .matches()
                                && !Folders.has(inner, "package.json"))
                        .flatMap(inner -> foldersFrom(inner, levels - 1)));
    }
}
