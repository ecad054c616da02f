package dev.bundledoctor.internal.read.pages.frameworks;

import dev.bundledoctor.internal.read.pages.Deployment;
import dev.bundledoctor.internal.read.pages.Site;
import dev.bundledoctor.internal.read.project.Manifests;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The tools that run webpack with a config of their own. Their pages are read from the HTML, like those of any other
 * build, but the user has no webpack config to edit.
 *
 * @param usualFiles patterns for files that each of its builds has
 * @param statsFiles the names of its stats that are too common to be taken for stats in any other build
 */
public record WebpackKit(
        String title, String packageName, List<String> usualFiles, List<String> statsFiles, Site.Advice advice) {
    private static final WebpackKit CREATE_REACT_APP = new WebpackKit(
            "Create React App",
            "react-scripts",
            List.of("asset-manifest\\.json", "static/js/main\\..*js"),
            List.of(),
            new Site.Advice(
                    "build without `GENERATE_SOURCEMAP=false`, which may be in a .env file",
                    "build with `react-scripts build --stats`"));
    private static final WebpackKit VUE_CLI = new WebpackKit(
            "Vue CLI",
            "@vue/cli-service",
            List.of("(.*/)?js/chunk-vendors[.-].*js"),
            List.of("report.json", "legacy-report.json"),
            new Site.Advice(
                    "set `productionSourceMap: true` in vue.config.js",
                    "build with `vue-cli-service build --report-json`"));

    /**
     * Returns the kit that the project depends on. An ejected app keeps the kit's file names, so those decide only where
     * there is no {@code package.json}.
     */
    public static Optional<WebpackKit> behind(Deployment files, Path project) {
        Optional<Map<String, Object>> manifest = Manifests.in(project);
        return Stream.of(CREATE_REACT_APP, VUE_CLI)
                .filter(kit -> manifest.map(
                                found -> Manifests.dependenciesOf(found, true).contains(kit.packageName))
                        .orElseGet(() -> kit.hasUsualFiles(files)))
                .findFirst();
    }

    /**
     * Gives a site its kit's name. That is done after its files have their accounts, because a framework's spare file is
     * never taken for a left-over, and a kit's may be one, as after {@code vue-cli-service build --no-clean}.
     */
    public static Site named(Site site, Path project) {
        return behind(site.files(), project)
                .filter(kit -> site.advice().equals(kit.advice))
                .map(kit -> new Site(
                        kit.title,
                        site.bundler(),
                        site.files(),
                        site.pages(),
                        site.entries(),
                        site.rest(),
                        site.advice()))
                .orElse(site);
    }

    private boolean hasUsualFiles(Deployment files) {
        return usualFiles.stream()
                .map(pattern -> Pattern.compile(pattern).asMatchPredicate())
                .allMatch(isUsual -> files.sizes().keySet().stream().anyMatch(isUsual));
    }
}
