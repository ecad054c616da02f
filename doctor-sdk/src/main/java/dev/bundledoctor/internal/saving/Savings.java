package dev.bundledoctor.internal.saving;

import dev.bundledoctor.internal.attribution.BuildSizes;
import dev.bundledoctor.internal.emitted.Emitted;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.source.Sources;
import dev.bundledoctor.internal.tools.compress.Gzip;

/**
 * What the saving stage hands on.
 *
 * @param loads what keeps what in the build, in each entry and on each page
 * @param importers why a module is there
 * @param packageLinks why a package is there
 * @param removals what goes if something is removed
 * @param lazyImports what leaves a first load if an import waits
 */
public record Savings(
        Loads loads, Importers importers, PackageLinks packageLinks, Removals removals, LazyImports lazyImports) {
    public static Savings of(Emitted emitted, Sources sources, BuildSizes sizes, Gzip gzip) {
        BuildFacts build = emitted.build();
        Loads loads = new Loads(build, sizes);
        Importers importers = new Importers(build, sources.ownership(), loads);
        PackageLinks links = new PackageLinks(build, sources.ownership(), importers);
        Departures departures = new Departures(
                build,
                emitted.placement(),
                new ManualChunks(build, emitted.placement()),
                new LossSizes(build, sizes, gzip),
                new Regrouping(build, importers));
        return new Savings(
                loads,
                importers,
                links,
                new Removals(emitted, sources, loads, importers, links, departures),
                new LazyImports(build, importers, departures));
    }
}
