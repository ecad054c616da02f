package dev.bundledoctor.rules.internal.advice;

import dev.bundledoctor.graph.Build;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The framework or tool whose config the user edits. */
public enum Toolchain {
    NEXT("Next.js", "next", "webpack|turbopack|rspack"),
    NUXT("Nuxt", "nuxt", "vite"),
    SVELTEKIT("SvelteKit", "@sveltejs/kit", "vite"),
    ASTRO("Astro", "astro", "vite"),
    ANGULAR("Angular", "@angular/build", "esbuild"),
    MODERNJS("Modern.js", "@modern-js/app-tools", "rspack"),
    RSBUILD("Rsbuild", "@rsbuild/core", "rspack"),
    CRA("Create React App", "react-scripts", "webpack"),
    VUECLI("Vue CLI", "@vue/cli-service", "webpack"),
    /** The bundler itself. */
    PLAIN("", "", "");

    private static final Pattern MAJOR = Pattern.compile("\\d+");

    private final String framework;
    private final String packageName;
    private final String bundlers;

    Toolchain(String framework, String packageName, String bundlers) {
        this.framework = framework;
        this.packageName = packageName;
        this.bundlers = bundlers;
    }

    /** The output shows the framework. Stats do not, and then the project's dependencies do. */
    public static Toolchain of(Build build) {
        return Stream.of(values())
                .filter(tool -> build.framework().filter(tool.framework::equals).isPresent())
                .findFirst()
                .or(() -> Stream.of(values())
                        .filter(tool -> build.bundler().name().matches(tool.bundlers)
                                && tool.range(build).isPresent())
                        .findFirst())
                .orElse(PLAIN);
    }

    /** Tells whether it cuts the chunks in a way that its users are not meant to change. */
    public boolean decidesChunks() {
        return this != PLAIN && this != RSBUILD && this != MODERNJS && this != VUECLI;
    }

    /** Returns where its config has the bundler's own settings. */
    String settingsPath() {
        return switch (this) {
            case PLAIN -> "";
            case VUECLI -> "configureWebpack.";
            default -> "tools.rspack.";
        };
    }

    /** Returns the browsers that it builds for unless told otherwise, as a query. */
    Optional<String> defaultBrowsers(Build build) {
        int major = range(build)
                .map(MAJOR::matcher)
                .filter(Matcher::find)
                .map(found -> Integer.parseInt(found.group()))
                .orElse(0);
        String early = "chrome 87, edge 88, firefox 78, safari 14";
        return Optional.ofNullable(
                switch (this) {
                    case NEXT ->
                        major >= 16
                                ? "chrome 111, edge 111, firefox 111, safari 16.4"
                                : "chrome 64, edge 79, firefox 67, opera 51, safari 12";
                    case RSBUILD -> major >= 2 ? "chrome 107, edge 107, firefox 104, safari 16" : early;
                    case MODERNJS -> early;
                    case CRA, VUECLI -> null;
                    // These build with Vite, whose default this has been until version 7, or for newer browsers still.
                    case NUXT, SVELTEKIT, ASTRO, ANGULAR -> early;
                    case PLAIN -> build.bundler().name().equals("vite") ? early : null;
                });
    }

    private Optional<String> range(Build build) {
        return Stream.of("dependencies", "devDependencies")
                .flatMap(list -> build.manifest().map(manifest -> manifest.get(list)).stream())
                .flatMap(list -> list instanceof Map<?, ?> ranges && ranges.get(packageName) instanceof String range
                        ? Stream.of(range)
                        : Stream.empty())
                .findFirst();
    }
}
