package dev.bundledoctor.internal.engine;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.model.BuildModel;
import dev.bundledoctor.internal.read.load.BuildLoader;
import dev.bundledoctor.internal.read.load.Federation;
import dev.bundledoctor.internal.read.load.FolderLoader;
import dev.bundledoctor.internal.read.load.ReadBuild;
import dev.bundledoctor.internal.read.workspace.Member;
import dev.bundledoctor.internal.read.workspace.Workspace;
import dev.bundledoctor.internal.tools.compress.Gzip;
import dev.bundledoctor.internal.tools.support.Lazy;
import dev.bundledoctor.internal.tools.support.Parallel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Reads the builds that some arguments stand for. The root of a workspace stands for every app there that has a build.
 *
 * @param isForBase whether they are earlier builds, of which nothing is said on the console
 */
record Loading(Session session, Reading reading, Policies policies, Pipeline pipeline, boolean isForBase) {
    /**
     * The builds of one file or output folder.
     *
     * @param place the file or folder that tells whose they are
     */
    private record Read(String label, Path place, Homes homes, List<ReadBuild> builds) {}

    /**
     * What was read.
     *
     * @param byFile each file's or folder's builds, by its name for people
     * @param isWhole whether a workspace's root was among the arguments
     * @param members the projects of the workspaces that the arguments are in
     */
    record Loaded(Map<String, List<BuildModel>> byFile, boolean isWhole, List<Member> members) {
        List<BuildModel> builds() {
            return byFile.values().stream().flatMap(List::stream).toList();
        }
    }

    Loaded load(List<String> names, boolean wantsBrotli) {
        List<Read> all = new ArrayList<>();
        Map<Path, Homes> homesByTop = new HashMap<>();
        boolean isWhole = false;
        for (String name : names) {
            boolean isPiped = name.equals(Inputs.STANDARD_INPUT);
            Path place = console()
                    .resolve(
                            isPiped
                                    ? Stream.of(reading.dist(), reading.root())
                                            .filter(Objects::nonNull)
                                            .findFirst()
                                            .orElse(".")
                                    : name);
            Optional<Workspace> workspace = Workspace.around(place)
                    .or(() -> Files.isDirectory(place)
                            ? Optional.empty()
                            : Workspace.around(console().workingFolder()));
            Path top = workspace.map(Workspace::top).orElseGet(this::plainTop);
            Homes homes = homesByTop.computeIfAbsent(top, unused -> new Homes(workspace, top, session.notes));
            List<Read> apps = !isPiped && reading.dist() == null && workspace.isPresent() && top.equals(place)
                    ? readApps(workspace.get(), homes)
                    : List.of();
            isWhole |= !apps.isEmpty();
            all.addAll(apps.isEmpty() ? List.of(read(name, place, homes)) : apps);
        }
        Federation federation = new Federation(
                all.stream().flatMap(read -> read.builds().stream()).toList(), pipeline.gzip(), wantsBrotli);
        Map<String, List<BuildModel>> byFile = new LinkedHashMap<>();
        all.forEach(read -> byFile.put(
                read.label(),
                read.builds().stream()
                        .map(build -> model(federation.withRemotes(build), read))
                        .toList()));
        Loaded loaded = new Loaded(
                byFile,
                isWhole,
                homesByTop.values().stream()
                        .flatMap(homes -> homes.workspace().stream())
                        .flatMap(one -> one.members().stream())
                        .toList());
        if (!isForBase) {
            loaded.builds()
                    .forEach(build -> build.stages().sources().project().home().ifPresent(policies::noteIfUnread));
        }
        return loaded;
    }

    private BuildModel model(ReadBuild build, Read read) {
        int level = policies.at(read.place()).sizes().gzipLevel();
        Pipeline own = level == pipeline.gzip().level()
                ? pipeline
                : new Pipeline(new Gzip(level), pipeline.notes(), pipeline.coverage());
        return own.model(build, stages -> read.homes().of(stages, read.place()));
    }

    /** Returns the folder that a config's paths start at: its own if it lies above the run's, as a plugin's may. */
    private Path plainTop() {
        Path ofConfig = reading.config().file(console()).getParent();
        return ofConfig != null
                        && !reading.config().isInline()
                        && console().workingFolder().startsWith(ofConfig)
                ? ofConfig
                : console().workingFolder();
    }

    private List<Read> readApps(Workspace workspace, Homes homes) {
        List<Member> members = workspace.members().stream()
                .filter(member -> !policies.skips(member))
                .sorted(Comparator.comparing(Member::name))
                .toList();
        List<Lazy<List<FolderLoader.Found>>> found = members.stream()
                .map(member -> new Lazy<>(() -> new FolderLoader(loaderAt(member.path()))
                        .loadApp(member, output -> isOfAnother(output, member, workspace))))
                .toList();
        Parallel.run(found.stream().<Runnable>map(one -> one::get).toList());
        List<Read> all = new ArrayList<>();
        List<String> unbuilt = new ArrayList<>();
        for (int index = 0; index < members.size(); index++) {
            Member member = members.get(index);
            found.get(index).get().forEach(one -> all.add(announced(one, member.path(), homes)));
            if (found.get(index).get().isEmpty() && !isForBase && policies.requires(member)) {
                throw new DoctorException(
                        "The app " + member.name()
                                + " has no build, and the config requires one. Build it, or take \"required\" out of its override.");
            }
            if (found.get(index).get().isEmpty() && member.looksLikeApp()) {
                unbuilt.add(member.name());
            }
        }
        if (!isForBase && !all.isEmpty() && !unbuilt.isEmpty()) {
            session.notes.add("Not built for a browser, and so not in this run: " + String.join(", ", unbuilt)
                    + ". Build each, or give it \"skip\": true under \"overrides\" in the config.");
        }
        return all;
    }

    /** Nx builds every app into the root's {@code dist}, which is then no build of the root's own. */
    private static boolean isOfAnother(Path output, Member member, Workspace workspace) {
        return workspace.members().stream()
                .filter(other -> !other.equals(member) && !other.folder().isEmpty())
                .flatMap(Member::outputsElsewhere)
                .anyMatch(theirs -> Files.exists(theirs) && (theirs.startsWith(output) || output.startsWith(theirs)));
    }

    private Read read(String name, Path place, Homes homes) {
        BuildLoader loader = loaderAt(place);
        boolean isPiped = name.equals(Inputs.STANDARD_INPUT);
        Optional<Path> folder = isPiped ? Optional.empty() : FolderLoader.folderOf(place);
        if (folder.isPresent()) {
            return announced(new FolderLoader(loader).load(folder.get()), place, homes);
        }
        String label = isPiped ? "standard input" : name;
        try (Progress progress =
                new Progress(console(), label, isPiped ? 0 : place.toFile().length(), System::nanoTime)) {
            return new Read(
                    label,
                    place,
                    homes,
                    isPiped ? loader.load(console().in(), label, null, progress) : loader.load(place, name, progress));
        }
    }

    private Read announced(FolderLoader.Found found, Path place, Homes homes) {
        if (!isForBase) {
            console().tell(found.summary());
        }
        return new Read(found.label(), place, homes, found.builds());
    }

    private BuildLoader loaderAt(Path place) {
        BuildLoader loader = new BuildLoader(
                reading.root() == null ? null : console().resolve(reading.root()),
                reading.dist() == null ? null : console().resolve(reading.dist()),
                console().workingFolder(),
                policies.at(place).pages(),
                session.notes,
                false);
        return isForBase ? loader.forBase() : loader;
    }

    private Console console() {
        return session.console();
    }
}
