package dev.bundledoctor.cli.internal.command;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.engine.Visiting;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that can open a build's pages in a browser. */
final class VisitOptions {
    @Option(
            names = "--serve",
            paramLabel = "COMMAND",
            description = "Start the app's own server for the visit. It is given $PORT.")
    private @Nullable String serve;

    @Option(names = "--url", paramLabel = "URL", description = "Visit the server at this address.")
    private @Nullable String url;

    @Option(
            names = "--browser",
            paramLabel = "PATH",
            description = "The Chrome, Chromium or Edge for the visit. Default: the machine's.")
    private @Nullable String browser;

    Visiting visiting(List<String> pages) {
        return new Visiting(Optional.ofNullable(serve), Optional.ofNullable(url), Optional.ofNullable(browser), pages);
    }

    /** Returns how to visit if {@code --visit} was given. Without it the other options would do nothing, so they are refused. */
    Optional<Visiting> visitingIf(boolean isAsked) {
        if (!isAsked && (serve != null || url != null || browser != null)) {
            throw new DoctorException("--serve, --url and --browser are for a visit. Add --visit.");
        }
        return Optional.of(visiting(List.of())).filter(unused -> isAsked);
    }
}
