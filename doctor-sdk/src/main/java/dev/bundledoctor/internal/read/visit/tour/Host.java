package dev.bundledoctor.internal.read.visit.tour;

import static java.util.stream.Collectors.joining;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.read.pages.Hosting;
import dev.bundledoctor.internal.tools.files.LocalPaths;
import dev.bundledoctor.internal.tools.support.Child;
import dev.bundledoctor.internal.tools.support.Failures;
import dev.bundledoctor.internal.tools.support.Waiting;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What serves the app during a visit: our own server of files, the app's server, or one that runs already.
 *
 * @param base the path under which the routes lie
 */
record Host(Origin origin, String base, Optional<FileServer> files, Optional<Child> process) implements AutoCloseable {
    private static final long MILLIS_BETWEEN_LOOKS = 50;
    /** A server may compile or migrate as it starts, so it gets this many times as long as a page. */
    private static final int START_FACTOR = 2;

    static Host start(VisitSettings settings, Hosting hosting, Path folder, Map<String, String> environment) {
        String base = hosting.under(settings.base()
                        .or(() -> settings.url().map(Origin::pathOf).filter(path -> path.length() > 1))
                        .orElse(hosting.base()))
                .base();
        Optional<Origin> named = settings.url().map(Origin::of);
        if (settings.serve().isPresent()) {
            return startOwn(
                    settings.serve().get(),
                    named,
                    base,
                    settings.timeLimit().multipliedBy(START_FACTOR),
                    folder,
                    environment);
        }
        if (named.isPresent()) {
            if (!Ports.isOpen(named.get())) {
                throw new DoctorException("Nothing listens at " + named.get()
                        + ". Start the app's server first, or give its command with --serve.");
            }
            return new Host(named.get(), base, Optional.empty(), Optional.empty());
        }
        FileServer files = new FileServer(
                hosting.folder()
                        .orElseThrow(() -> new DoctorException(
                                "This build needs its own server. Give the command that starts that on $PORT"
                                        + hosting.command()
                                                .map(command -> ", as in --serve '" + command + "'")
                                                .orElse(" with --serve")
                                        + ", or the address of one that runs with --url.")),
                base);
        return new Host(files.origin(), base, Optional.of(files), Optional.empty());
    }

    /** Returns the address of a path of the app. */
    String urlOf(String path) {
        boolean hasBase = !base.isEmpty() && (path + "/").startsWith(base + "/");
        boolean needsSlash = !path.endsWith("/")
                && files.filter(server -> server.hasIndexAt(path)).isPresent();
        return origin + (hasBase ? "" : base) + path + (needsSlash ? "/" : "");
    }

    /** Throws if the app's server has ended. A command may leave it in the background, and then ends with 0. */
    void requireAlive() {
        process.filter(child -> child.exitCode().isPresent() && !Ports.isOpen(origin))
                .ifPresent(child -> {
                    throw new AppFailure(
                            "The app's server ended during the visit. Mend what it says below, and visit again."
                                    + child.lastOutput());
                });
    }

    @Override
    public void close() {
        files.ifPresent(FileServer::close);
        process.ifPresent(Child::close);
    }

    private static Host startOwn(
            String command,
            Optional<Origin> named,
            String base,
            Duration most,
            Path folder,
            Map<String, String> environment) {
        if (named.filter(Ports::isOpen).isPresent()) {
            throw new DoctorException(
                    "The port of " + named.get()
                            + " is in use, so another server would be visited. Stop that one, or leave out --serve to visit it.");
        }
        int port = named.map(Origin::port).orElseGet(Ports::free);
        // A server that listens on "localhost" may have only the IPv6 address.
        List<Origin> candidates = named.map(List::of)
                .orElse(List.of(new Origin(false, "127.0.0.1", port), new Origin(false, "localhost", port)));
        Child child = spawn(command, port, folder, environment);
        try {
            Waiting.until(
                    () -> candidates.stream().anyMatch(Ports::isOpen)
                            || child.exitCode().orElse(0) != 0,
                    most,
                    MILLIS_BETWEEN_LOOKS);
            Origin origin = candidates.stream()
                    .filter(Ports::isOpen)
                    .findFirst()
                    .orElseThrow(() -> new AppFailure("`" + command + "` "
                            + (child.exitCode().orElse(0) != 0
                                    ? "ended with exit code " + child.exitCode().orElse(0)
                                            + " before it listened. Mend the command."
                                    : "did not listen on port " + port + " within " + most.toSeconds()
                                            + " s. Make it listen on $PORT, or name its address with --url.")
                            + child.lastOutput()));
            return new Host(origin, base, Optional.empty(), Optional.of(child));
        } catch (RuntimeException failure) {
            child.close();
            throw failure;
        }
    }

    private static Child spawn(String command, int port, Path folder, Map<String, String> environment) {
        // Windows's shell spells a variable in another way.
        String line = File.separatorChar == '\\' ? command.replace("$PORT", Integer.toString(port)) : command;
        ProcessBuilder builder = new ProcessBuilder(Child.inShell(line)).directory(folder.toFile());
        Map<String, String> own = builder.environment();
        own.putAll(environment);
        own.putAll(Map.of("PORT", Integer.toString(port), "HOST", "127.0.0.1", "HOSTNAME", "127.0.0.1"));
        // As in an npm script, the project's own commands are at hand.
        own.merge(
                "PATH",
                LocalPaths.upFrom(folder).stream()
                        .map(above -> above.resolve("node_modules/.bin").toString())
                        .collect(joining(File.pathSeparator)),
                (usual, projects) -> projects + File.pathSeparator + usual);
        try {
            return Child.start(builder, output -> {}, () -> {});
        } catch (IOException failure) {
            throw new DoctorException("Cannot run `" + command + "`: " + Failures.describe(failure) + ".", failure);
        }
    }
}
