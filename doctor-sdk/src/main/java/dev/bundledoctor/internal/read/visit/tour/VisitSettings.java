package dev.bundledoctor.internal.read.visit.tour;

import dev.bundledoctor.graph.DoctorException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The config's {@code visit} block.
 *
 * @param serve the command that starts the app's own server on {@code $PORT}
 * @param url the address of a server that runs already, or that the command starts
 * @param base the path under which the routes lie, where the build does not show it
 * @param urls an address for each route that needs one
 * @param allow the other origins that pages may reach
 * @param storageState a file of cookies and local storage, in Playwright's format
 * @param timeout the seconds that a page may take
 */
public record VisitSettings(
        Optional<String> serve,
        Optional<String> url,
        Optional<String> base,
        Map<String, String> urls,
        List<String> allow,
        Optional<Path> storageState,
        int timeout) {
    public static final VisitSettings DEFAULT = new VisitSettings(
            Optional.empty(), Optional.empty(), Optional.empty(), Map.of(), List.of(), Optional.empty(), 30);

    public VisitSettings {
        url.ifPresent(Origin::of);
        allow.forEach(Origin::of);
        urls.forEach((route, address) -> {
            if (!route.startsWith("/") || !address.startsWith("/") || address.startsWith("//")) {
                throw new IllegalArgumentException("both \"" + route + "\" and \"" + address
                        + "\" in urls must be paths that start with one slash");
            }
        });
        if (timeout < 1) {
            throw new IllegalArgumentException("timeout must be at least 1 second");
        }
    }

    /** Returns the settings with the command line's server, if it names one, in the place of the config's. */
    public VisitSettings withServer(Optional<String> command, Optional<String> address) {
        try {
            return command.isEmpty() && address.isEmpty()
                    ? this
                    : new VisitSettings(command, address, base, urls, allow, storageState, timeout);
        } catch (IllegalArgumentException invalid) {
            throw new DoctorException("Correct --url: " + invalid.getMessage() + ".", invalid);
        }
    }

    Duration timeLimit() {
        return Duration.ofSeconds(timeout);
    }
}
