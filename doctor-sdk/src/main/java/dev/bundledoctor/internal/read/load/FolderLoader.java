package dev.bundledoctor.internal.read.load;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.bundledoctor.graph.ByteSize;
import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.Doubt;
import dev.bundledoctor.internal.facts.SiteFacts;
import dev.bundledoctor.internal.read.ingest.folder.FolderFacts;
import dev.bundledoctor.internal.read.pages.Documents;
import dev.bundledoctor.internal.read.pages.Folders;
import dev.bundledoctor.internal.read.pages.Site;
import dev.bundledoctor.internal.read.pages.frameworks.Frameworks;
import dev.bundledoctor.internal.read.pages.frameworks.WebpackKit;
import dev.bundledoctor.internal.read.pages.templates.ServerTemplates;
import dev.bundledoctor.internal.read.project.Places;
import dev.bundledoctor.internal.read.project.ProjectFiles;
import dev.bundledoctor.internal.read.project.ProjectFinder;
import dev.bundledoctor.internal.read.workspace.Member;
import dev.bundledoctor.internal.tools.support.Words;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Loads the production build in a folder, in as much detail as the stats, source maps and files there allow. */
public final class FolderLoader {
    /**
     * What was found.
     *
     * @param label the output folder, as messages name it
     * @param summary one line that says what was taken
     */
    public record Found(String label, String summary, List<ReadBuild> builds) {}

    private final BuildLoader loader;
    private final Witnesses witnesses;

    public FolderLoader(BuildLoader loader) {
        this.loader = loader;
        this.witnesses = new Witnesses(loader.notes(), loader.workingFolder());
    }

    /** Returns the folder that an argument stands for: itself, or the output of a server's manifest. */
    public static Optional<Path> folderOf(Path named) {
        return Files.isDirectory(named) ? Optional.of(named) : ServerTemplates.outputOf(named);
    }

    public Found load(Path folder) {
        List<Path> outputs = Locator.outputsIn(requireNonNullElse(loader.dist(), folder), witnesses::recordedOutputs);
        if (outputs.size() > 1) {
            throw new DoctorException(described(folder) + " has " + outputs.size() + " builds: "
                    + outputs.stream().map(witnesses::shown).collect(joining(", "))
                    + ". Name the one to read, or each that is to be read.");
        }
        return outputs.isEmpty() ? loadStatsIn(folder) : loadOutput(outputs.get(0));
    }

    /** Loads the builds of a workspace's project, unless it has none for a browser, as a library or a server has not. */
    public List<Found> loadApp(Member member, Predicate<Path> isOfAnother) {
        List<Path> outputs = Stream.concat(member.outputsElsewhere(), Stream.of(member.path()))
                .filter(Files::isDirectory)
                .map(folder -> Locator.ownOutputs(folder, witnesses::recordedOutputs).stream()
                        .filter(output -> !output.equals(member.path())
                                && !isOfAnother.test(output)
                                && isForBrowsers(output, member))
                        .toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
        return outputs.stream().map(this::loadOutput).toList();
    }

    private boolean isForBrowsers(Path output, Member member) {
        return !Frameworks.behind(output).equals(Frameworks.PLAIN)
                || Folders.has(output, "index.html")
                || (!member.isLibrary()
                        && (Folders.filesIn(output).keySet().stream().anyMatch(Documents::isPage)
                                || Stream.of(output, member.path())
                                        .anyMatch(folder -> Locator.STATS_FILES.stream()
                                                .anyMatch(name -> Folders.has(folder, name)))
                                || witnesses.recordedOutputs(member.path()).anyMatch(output::equals)));
    }

    private Found loadStatsIn(Path folder) {
        Path stats = Locator.STATS_FILES.stream()
                .map(folder::resolve)
                .filter(Files::isRegularFile)
                .findFirst()
                .orElseThrow(() -> new DoctorException(
                        described(folder) + " has no production build. Run the project's build first,"
                                + " or name its output folder or its stats file."));
        String name = witnesses.shown(stats);
        return new Found(name, "Reading " + name + ".", loader.load(stats, name, bytes -> {}));
    }

    private Found loadOutput(Path output) {
        Path project = Locator.projectOf(output);
        Site read = Site.of(Frameworks.behind(output), output, project);
        List<Witnesses.Witness> found = witnesses.of(read, project).stream()
                .sorted(Comparator.comparingLong(witness -> -SiteJoin.share(witness.build(), read)))
                .toList();
        List<BuildFacts> all = found.stream()
                .map(witness -> LegacyTwins.named(witness.build(), read))
                .toList();
        Site site = WebpackKit.named(SiteJoin.inTheLightOf(all, read), project);
        noteLeftOver(site);
        noteUnlisted(site);
        Places places = new Places(
                project,
                requireNonNullElse(loader.root(), project),
                output,
                loader.workingFolder(),
                loader.isForBase());
        List<ReadBuild> builds = new ArrayList<>();
        String depth;
        if (found.isEmpty()) {
            FolderFacts folder = new FolderFacts(site, project, loader.notes());
            BuildFacts facts = folder.current();
            builds.add(loader.handOn(facts, ProjectFinder.find(facts, places), Optional.of(site)));
            folder.legacy()
                    .ifPresent(twin -> builds.add(
                            loader.withoutPages().handOn(twin, ProjectFinder.find(twin, places), Optional.empty())));
            depth = facts.modules().isEmpty() ? "files alone" : "files and source maps";
        } else {
            all.forEach(build -> builds.add(join(build, all, site, places)));
            depth = "files and " + witnesses.shown(found.get(0).file());
        }
        String label = witnesses.shown(output);
        return new Found(
                label,
                "Reading the " + (site.framework() == null ? "" : site.framework() + " ") + "build in " + label
                        + ", from its " + depth + ".",
                builds);
    }

    /**
     * Joins one build with the deployed site. The first build in {@code all} has most of what the pages load, so it
     * gets the pages, and also the files that no build lists.
     */
    private ReadBuild join(BuildFacts build, List<BuildFacts> all, Site site, Places places) {
        ProjectFiles project = ProjectFinder.find(build, places);
        if (build.hasFailed()) {
            return loader.handOn(build, project, Optional.empty());
        }
        BuildFacts deployed = SiteJoin.asDeployed(build, site);
        if (!build.equals(all.get(0))) {
            return loader.withoutPages()
                    .handOn(deployed.withSite(SiteFacts.withoutPages(site.framework())), project, Optional.empty());
        }
        Set<String> listed = SiteJoin.namesIn(all);
        BuildFacts whole =
                SiteJoin.withFiles(deployed, site, FolderFacts.assetNames(site).filter(name -> !listed.contains(name)));
        Optional<Doubt> unseen = FolderFacts.unseen(site, name -> !listed.contains(name), "is not in the stats");
        return loader.handOn(
                SiteJoin.withPages(whole, site).withDoubts(unseen.stream().toList()), project, Optional.of(site));
    }

    private void noteLeftOver(Site site) {
        List<String> names = site.rest().leftOver().stream().sorted().toList();
        if (!names.isEmpty()) {
            loader.notes()
                    .add("An earlier build left " + new ByteSize(site.files().bytesOf(names)) + " in "
                            + witnesses.shown(site.files().folder()) + ", which is not counted: "
                            + Words.firstFew(names)
                            + ". Empty that folder before you build.");
        }
    }

    /** A build without pages has no place for a caveat. */
    private void noteUnlisted(Site site) {
        List<String> names = site.rest().unnamed().stream().sorted().toList();
        if (!site.entries().isEmpty() && !names.isEmpty()) {
            loader.notes()
                    .add("No entry of the manifest has " + Words.firstFew(names)
                            + ", so no entry's budget counts those "
                            + new ByteSize(site.files().bytesOf(names)) + ".");
        }
    }

    private String described(Path folder) {
        return folder.equals(loader.workingFolder()) ? "This folder" : witnesses.shown(folder);
    }
}
