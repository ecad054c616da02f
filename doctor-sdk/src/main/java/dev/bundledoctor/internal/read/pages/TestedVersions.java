package dev.bundledoctor.internal.read.pages;

import dev.bundledoctor.internal.read.project.Manifests;
import dev.bundledoctor.internal.tools.files.LocalPaths;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The major versions of each framework whose builds are held against a browser in {@code frameworks/apps}. */
public enum TestedVersions {
    NEXT_JS("Next.js", "next", 14, 16),
    NUXT("Nuxt", "nuxt", 3, 4),
    SVELTE_KIT("SvelteKit", "@sveltejs/kit", 2, 3),
    ASTRO("Astro", "astro", 5, 7),
    REACT_ROUTER("React Router", "@react-router/dev", 7, 8),
    ANGULAR("Angular", "@angular/core", 20, 22),
    MODERN_JS("Modern.js", "@modern-js/app-tools", 3, 3);

    private static final Pattern MAJOR = Pattern.compile("[~^=v]*(\\d{1,4})(\\..*)?");

    private final String title;
    private final String packageName;
    private final int oldest;
    private final int newest;

    TestedVersions(String title, String packageName, int oldest, int newest) {
        this.title = title;
        this.packageName = packageName;
        this.oldest = oldest;
        this.newest = newest;
    }

    /** Returns a caveat if the project has a major version of its framework that is not among the tested ones. */
    static Optional<String> caveatOn(@Nullable String framework, Path project) {
        return Stream.of(values())
                .filter(tested -> tested.title.equals(framework))
                .findFirst()
                .flatMap(tested -> tested.majorIn(project)
                        .filter(major -> major < tested.oldest || major > tested.newest)
                        .map(major -> "Bundle Doctor was tested on " + tested.span() + ", and this is version " + major
                                + ". Compare a page with what your browser fetches."));
    }

    public ManifestReader reader() {
        return new ManifestReader(span());
    }

    private String span() {
        return title + " " + oldest + (newest == oldest ? "" : (newest == oldest + 1 ? " and " : " to ") + newest);
    }

    /** Returns the installed major version, or the wanted one in a job that has no packages installed. */
    public Optional<Integer> majorIn(Path project) {
        Stream<String> installed = LocalPaths.upFrom(project).stream()
                .flatMap(above -> Manifests.in(above.resolve("node_modules/" + packageName)).stream())
                .flatMap(manifest -> Manifests.text(manifest, "version").stream());
        Stream<String> wanted = Manifests.in(project).stream()
                .flatMap(
                        manifest -> Stream.of("dependencies", "devDependencies").map(manifest::get))
                .flatMap(list -> list instanceof Map<?, ?> ranges
                        ? Stream.ofNullable(ranges.get(packageName)).map(String::valueOf)
                        : Stream.empty());
        return Stream.concat(installed, wanted)
                .findFirst()
                .map(MAJOR::matcher)
                .filter(Matcher::matches)
                .map(found -> Integer.valueOf(found.group(1)));
    }
}
