package dev.bundledoctor.cli.internal.command;

import dev.bundledoctor.internal.engine.ConfigChoice;
import dev.bundledoctor.internal.engine.Reading;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that reads a build. */
final class InputOptions {
    static final String STATS =
            "A project's folder or its output, a stats file, or - for standard input. Default: this folder.";

    @Option(names = "--config", paramLabel = "FILE", description = "Default: doctor.config.json, if there is one.")
    private @Nullable String config;

    @Option(
            names = "--dist",
            paramLabel = "DIR",
            description = "The emitted files. Default: beside the stats, then their outputPath.")
    private @Nullable String dist;

    @Option(
            names = "--root",
            paramLabel = "DIR",
            description = "The project, for package.json files and sources. Default: inferred.")
    private @Nullable String root;

    @Option(names = "--plugin-options", hidden = true)
    private @Nullable String pluginOptions;

    @Option(names = "--brotli", description = "Measure Brotli sizes too. This is slow.")
    private boolean brotli;

    @Option(
            names = "--coverage",
            paramLabel = "FILE",
            description = "Take unused code from this file of DevTools, Playwright or Puppeteer. Repeatable.")
    private List<String> coverage = new ArrayList<>();

    Reading reading() {
        return new Reading(
                pluginOptions == null ? ConfigChoice.namedOrDefault(config) : ConfigChoice.inline(pluginOptions),
                root,
                dist,
                brotli,
                coverage);
    }
}
