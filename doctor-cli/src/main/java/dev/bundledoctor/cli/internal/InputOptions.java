package dev.bundledoctor.cli.internal;

import static java.util.Objects.requireNonNullElse;

import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.internal.config.Config;
import dev.bundledoctor.internal.config.ConfigFile;
import dev.bundledoctor.internal.load.BuildLoader;
import dev.bundledoctor.internal.support.Notes;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that reads a build. */
final class InputOptions {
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

    @Option(names = "--brotli", description = "Measure Brotli sizes too. This is slow.")
    private boolean brotli;

    Path configFile(Console console) {
        return console.resolve(requireNonNullElse(config, ConfigFile.DEFAULT_NAME));
    }

    Inputs open(Console console, Notes notes) {
        return open(
                console,
                ConfigFile.load(config == null ? null : console.resolve(config), console.workingFolder()),
                notes);
    }

    Inputs open(Console console, Config settings, Notes notes) {
        Set<Measure> measures = EnumSet.of(Measure.SOURCE, Measure.PARSED, Measure.GZIP);
        if (brotli || settings.sizes().brotli()) {
            measures.add(Measure.BROTLI);
        }
        BuildLoader loader = new BuildLoader(
                root == null ? null : console.resolve(root),
                dist == null ? null : console.resolve(dist),
                console.workingFolder(),
                settings.sizes().gzipLevel(),
                notes);
        return new Inputs(console, settings, measures, loader);
    }
}
