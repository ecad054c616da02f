package dev.bundledoctor.internal.engine;

import static java.util.Objects.requireNonNull;

import dev.bundledoctor.graph.BuiltApp;
import dev.bundledoctor.internal.check.config.Config;
import dev.bundledoctor.internal.check.config.ConfigFile;
import dev.bundledoctor.internal.check.lint.RuleSetting;
import dev.bundledoctor.internal.check.lint.Subject;
import dev.bundledoctor.internal.read.workspace.Member;
import dev.bundledoctor.internal.read.workspace.Workspace;
import dev.bundledoctor.internal.tools.support.Nearest;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The config of each app. In a workspace, an app's own file goes over the root's overrides, and those over the root's own settings. */
final class Policies {
    private final Session session;
    private final ConfigChoice choice;
    private final Optional<Workspace> workspace;
    private final boolean isLayered;
    private final Config shared;
    private final Map<String, Config> byFolder = new ConcurrentHashMap<>();

    Policies(Session session, ConfigChoice choice) {
        this.session = session;
        this.choice = choice;
        Path here = session.console().workingFolder();
        Path chosen = choice.file(session.console());
        this.workspace = choice.takesDefault() ? Workspace.around(here) : Optional.empty();
        // A plugin names the file that it has found, which is then no choice against the workspace's other files.
        this.isLayered = workspace
                .filter(all -> Files.exists(chosen, LinkOption.NOFOLLOW_LINKS)
                        ? Stream.of(all.top(), all.holding(here).path())
                                .map(ConfigChoice::fileIn)
                                .anyMatch(chosen::equals)
                        : choice.named() == null)
                .isPresent();

        this.shared = isLayered ? in(workspace.orElseThrow().top()) : choice.load(session);
        shared.overrides().forEach(this::requireApps);
    }

    /** Returns the config of the project that the run is in. */
    Config here() {
        return at(session.console().workingFolder());
    }

    /** Returns the config of the project that a file or folder is in. */
    Config at(Path place) {
        return workspace
                .filter(all -> place.startsWith(all.top()))
                .map(all -> of(all.holding(place)))
                .orElse(shared);
    }

    Config of(BuiltApp app) {
        return workspace
                .filter(all -> app.isInWorkspace())
                .map(all -> at(all.top().resolve(app.folder())))
                .orElseGet(this::here);
    }

    boolean requires(Member app) {
        return overridesOf(app).anyMatch(Config.ForApps::requires);
    }

    boolean skips(Member app) {
        return overridesOf(app).anyMatch(Config.ForApps::skips);
    }

    /** Tells whether a rule's options are the root's for every app, while the run lacks some of those apps. */
    boolean alsoServesOthers(String rule, Config config, List<Subject> subjects) {
        RuleSetting setting = shared.rules().get(rule);
        Set<String> folders =
                subjects.stream().map(subject -> subject.build().app().folder()).collect(Collectors.toSet());
        return setting != null
                && Objects.equals(
                        setting.options(),
                        requireNonNull(config.rules().get(rule)).options())
                && workspace.stream()
                        .flatMap(all -> all.members().stream())
                        .anyMatch(app -> app.looksLikeApp() && !skips(app) && !folders.contains(app.folder()));
    }

    /** A config may name code to run, so one outside the run's own folder and workspace is only mentioned. */
    void noteIfUnread(Path project) {
        Path file = ConfigChoice.fileIn(project);
        boolean isRead = file.equals(choice.file(session.console()))
                || (isLayered
                        && workspace.stream()
                                .flatMap(all -> all.members().stream())
                                .anyMatch(app -> app.path().equals(project)));
        if (choice.takesDefault() && !isRead && Files.exists(file) && !ConfigFile.isForeign(file)) {
            session.note(session.console().shown(file)
                    + " is not read. To use it, name it with --config, or run in its folder.");
        }
    }

    private Config of(Member app) {
        return byFolder.computeIfAbsent(app.folder(), folder -> {
            Config overridden = overridesOf(app)
                    .map(Config.ForApps::config)
                    .reduce(shared, (earlier, later) -> later.over(earlier));
            if (!isLayered || folder.isEmpty()) {
                return overridden;
            }
            Config own = in(app.path());
            own.overrides().stream().findFirst().ifPresent(misplaced -> {
                throw misplaced.written().mistake("\"overrides\" belongs in the config at the workspace's root.");
            });
            return own.equals(Config.DEFAULT) ? overridden : own.over(overridden);
        });
    }

    private Stream<Config.ForApps> overridesOf(Member app) {
        return shared.overrides().stream().filter(some -> some.apps().stream().anyMatch(app::answersTo));
    }

    private Config in(Path folder) {
        Path file = ConfigChoice.fileIn(folder);
        return Files.exists(file, LinkOption.NOFOLLOW_LINKS) ? choice.read(file, session) : Config.DEFAULT;
    }

    private void requireApps(Config.ForApps some) {
        List<Member> members = workspace
                .map(Workspace::members)
                .orElseThrow(
                        () -> some.written()
                                .mistake(
                                        "\"overrides\" is for the apps of a workspace, and this folder is in none. List them under \"workspaces\" in package.json, or in pnpm-workspace.yaml."));
        for (String words : some.apps()) {
            if (members.stream().noneMatch(member -> member.answersTo(words))) {
                throw some.written()
                        .member("apps")
                        .mistake("The workspace has no app \"" + words + "\"."
                                + Nearest.hint(
                                        words,
                                        members.stream()
                                                .flatMap(member -> Stream.of(member.folder(), member.name()))
                                                .toList()));
            }
        }
    }
}
