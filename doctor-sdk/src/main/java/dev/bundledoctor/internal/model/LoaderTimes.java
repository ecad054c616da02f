package dev.bundledoctor.internal.model;

import static java.util.stream.Collectors.joining;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.LoaderTime;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.ModuleFacts;
import dev.bundledoctor.internal.facts.Transform;
import dev.bundledoctor.internal.tools.files.PackagePath;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Gives the loaders' times as the plugin measured them, or else as the bundler's profile has them. */
final class LoaderTimes {
    private static final double NANOS_PER_MILLI = 1e6;

    private LoaderTimes() {}

    static List<LoaderTime> of(Views views) {
        BuildFacts build = views.stages.facts();
        build.require(Build.Part.MODULES);
        List<ModuleFacts> modules = build.modules();
        boolean isMeasured = build.plugin().timesLoaders();
        List<Transform> transforms =
                modules.stream().map(ModuleFacts::transform).toList();
        boolean hasProfile = transforms.stream().anyMatch(transform -> transform.profiledMillis() >= 0);
        if (!isMeasured && !hasProfile) {
            throw new MissingDataException(
                    "The stats have no loader times. They need webpack or Rspack, with the bundler plugin or `profile: true`.");
        }
        // Modules build side by side and the profile counts their waiting too, so its sum can far exceed the build.
        long profiled = transforms.stream()
                .mapToLong(transform -> Math.max(0, transform.profiledMillis()))
                .sum();
        double scale = Math.min(
                1,
                Optional.ofNullable(build.outcome().time())
                                .map(Duration::toMillis)
                                .orElse(profiled)
                        / Math.max(1.0, (double) profiled));
        List<LoaderTime> times = new ArrayList<>();
        for (int index = 0; index < modules.size(); index++) {
            BundleModule module = views.module(index);
            Transform transform = transforms.get(index);
            transform
                    .loaderMillis()
                    .forEach((loader, millis) ->
                            times.add(new LoaderTime(nameOf(loader), module, duration(millis), false)));
            if (!isMeasured
                    && transform.profiledMillis() >= 0
                    && !transform.loaders().isEmpty()) {
                String chain = transform.loaders().stream()
                        .map(LoaderTimes::nameOf)
                        .distinct()
                        .collect(joining(" + "));
                times.add(new LoaderTime(chain, module, duration(transform.profiledMillis() * scale), true));
            }
        }
        return List.copyOf(times);
    }

    static String nameOf(String file) {
        return PackagePath.of(file).map(PackagePath::name).orElse(file);
    }

    private static Duration duration(double millis) {
        return Duration.ofNanos(Math.round(millis * NANOS_PER_MILLI));
    }
}
