package dev.bundledoctor.internal.tools.browser;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.tools.support.Child;
import dev.bundledoctor.internal.tools.support.Failures;
import dev.bundledoctor.internal.tools.support.Waiting;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A headless browser with a profile of its own, which is deleted when it stops. */
public final class Chromium implements AutoCloseable {
    private static final Pattern LISTENING = Pattern.compile("DevTools listening on (ws://\\S+)");
    private static final Duration MOST_START = Duration.ofSeconds(60);
    private static final long MILLIS_BETWEEN_LOOKS = 10;
    /** These keep the browser from calling its maker, from asking questions, and from slowing down a page that nobody looks at. */
    private static final List<String> FLAGS = List.of(
            "--headless",
            "--remote-debugging-port=0",
            "--no-startup-window",
            "--no-first-run",
            "--no-default-browser-check",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--disable-extensions",
            "--disable-default-apps",
            "--disable-component-extensions-with-background-pages",
            "--disable-breakpad",
            "--disable-field-trial-config",
            "--disable-dev-shm-usage",
            "--disable-background-timer-throttling",
            "--disable-backgrounding-occluded-windows",
            "--disable-renderer-backgrounding",
            "--disable-features=Translate,MediaRouter,OptimizationHints,BackForwardCache,HttpsUpgrades,SpareRendererForSitePerProcess",
            "--password-store=basic",
            "--use-mock-keychain",
            "--mute-audio",
            "--hide-scrollbars",
            "--disable-gpu",
            "--enable-unsafe-swiftshader");

    private final Child process;
    private final DevTools devTools;

    private Chromium(Child process, DevTools devTools) {
        this.process = process;
        this.devTools = devTools;
    }

    public static Chromium start(Path program, List<String> moreFlags) {
        try {
            Path profile = Files.createTempDirectory("doctor-browser").toAbsolutePath();
            // Chromium refuses to use its sandbox as root, which is the usual user in a container.
            Stream<String> asRoot =
                    "root".equals(System.getProperty("user.name")) ? Stream.of("--no-sandbox") : Stream.empty();
            ProcessBuilder builder = new ProcessBuilder(Stream.of(
                            Stream.of(program.toAbsolutePath().toString(), "--user-data-dir=" + profile),
                            FLAGS.stream(),
                            asRoot,
                            moreFlags.stream())
                    .flatMap(words -> words)
                    .toList());
            // The browser's crash reports and sockets then go away with the profile. The sockets' folder is relative,
            // because the
            // browser does not start if a socket's path has more than 107 bytes.
            Stream.of("XDG_CONFIG_HOME", "XDG_CACHE_HOME")
                    .forEach(variable -> builder.environment().put(variable, profile.toString()));
            builder.directory(profile.toFile()).environment().put("TMPDIR", ".");
            return connect(program, builder, profile);
        } catch (IOException failure) {
            throw new DoctorException(
                    "Cannot start the browser " + program + ": " + Failures.describe(failure)
                            + ". Name another Chrome, Chromium or Edge with --browser.",
                    failure);
        }
    }

    public DevTools devTools() {
        return devTools;
    }

    @Override
    public void close() {
        try (process) {
            devTools.close();
        }
    }

    private static Chromium connect(Path program, ProcessBuilder builder, Path profile) throws IOException {
        CompletableFuture<String> address = new CompletableFuture<>();
        Child process;
        try {
            process = Child.start(
                    builder,
                    line -> LISTENING.matcher(line).results().forEach(found -> address.complete(found.group(1))),
                    () -> delete(profile));
        } catch (IOException failure) {
            delete(profile);
            throw failure;
        }
        try {
            Waiting.until(() -> address.isDone() || process.exitCode().isPresent(), MOST_START, MILLIS_BETWEEN_LOOKS);
            if (!address.isDone()) {
                throw new DoctorException("The browser " + program
                        + " did not start. Name another Chrome, Chromium or Edge with --browser,"
                        + " or a script that starts this one with the flags that it needs." + process.lastOutput());
            }
            return new Chromium(process, DevTools.at(URI.create(address.join())));
        } catch (RuntimeException failure) {
            process.close();
            throw failure;
        }
    }

    private static void delete(Path folder) {
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        } catch (IOException | UncheckedIOException locked) {
            // What is left lies in the temporary folder. Pages are opened in contexts that keep nothing on disk.
        }
    }
}
