package dev.bundledoctor.rules.internal.advice;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.rules.internal.advice.BrowserClue.Weight;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Gathers all that a project and its build say of its browsers. */
record BrowserClues(Build build) {
    private static final Pattern LEGACY_CHUNK = Pattern.compile("-legacy(-[\\w-]{8})?\\.js$");
    private static final Pattern NO_MODULE = Pattern.compile("(?i)<script\\b[^>]*\\snomodule\\b");
    /** The pages of a site come from a few templates, and it may have thousands. */
    private static final int MOST_PAGES = 20;
    /** These are what Vite 6, 7 and 8 fill in where the project sets no target. */
    private static final Set<String> VITE_DEFAULTS = Set.of(
            "es2020 edge88 firefox78 chrome87 safari14",
            "chrome107 edge107 firefox104 safari16",
            "chrome111 edge111 firefox114 safari16.4 ios16.4");

    /** The flag tells whether a plugin found a browserslist, which may be in a place that is not searched here. */
    List<BrowserClue> all(boolean pluginFoundList) {
        List<BrowserClue> clues = new ArrayList<>();
        ToolConfigs configs = build.root().map(ToolConfigs::ofProject).orElse(new ToolConfigs(List.of(), List.of()));
        build.root().ifPresent(root -> {
            BrowserslistConfig browserslist = new BrowserslistConfig(root, System.getenv());
            clues.addAll(browserslist.clues());
            clues.addAll(besideSources(root, browserslist));
        });
        boolean hasBrowserslist = pluginFoundList || clues.stream().anyMatch(clue -> clue.weight() != Weight.ASIDE);
        clues.addAll(configs.clues());
        clues.addAll(ofLegacyOutput(configs, hasBrowserslist));
        if (Toolchain.of(build) == Toolchain.PLAIN && !VITE_DEFAULTS.contains(String.join(" ", resolvedTarget()))) {
            clues.addAll(SyntaxTarget.cluesOf(resolvedTarget(), Weight.ASIDE, "the bundler's config"));
        }
        return clues;
    }

    /** Returns what the bundler or the framework builds for where the project names no browsers. */
    List<BrowserClue> defaults() {
        List<BrowserClue> ofVite = SyntaxTarget.cluesOf(resolvedTarget(), Weight.ASIDE, "Vite's config").stream()
                .filter(clue -> clue.doubt().isEmpty() && setting("build").isPresent())
                .toList();
        return ofVite.isEmpty()
                ? Toolchain.of(build).defaultBrowsers(build).map(query -> BrowserClue.of(Weight.ASIDE, query)).stream()
                        .toList()
                : ofVite;
    }

    /** Compilers search upwards from each file, so they may find a config below the root, or in a workspace package. */
    private List<BrowserClue> besideSources(Path root, BrowserslistConfig browserslist) {
        List<Path> aroundRoot = SettingsFiles.upFrom(root);
        Set<Path> folders = new TreeSet<>(aroundRoot);
        MissingDataException.attempt(() -> build.moduleGraph().modules()).orElse(List.of()).stream()
                .filter(BundleModule::isOwnCode)
                .map(module -> module.path().replaceFirst("[^/]*$", ""))
                .distinct()
                .forEach(folder -> folders.addAll(foldersAround(root, folder)));
        folders.remove(aroundRoot.get(0));
        List<BrowserClue> clues = new ArrayList<>();
        for (Path folder : folders) {
            boolean isAboveRoot = aroundRoot.contains(folder);
            if (!isAboveRoot) {
                clues.addAll(browserslist.cluesIn(folder));
            }
            // Where the root is a whole workspace, the app and its bundler's config are in a folder below it.
            boolean mayBeApp = !isAboveRoot && Files.isRegularFile(folder.resolve("package.json"));
            clues.addAll((mayBeApp ? ToolConfigs.ofProject(folder) : ToolConfigs.ofCompilersIn(folder)).clues());
        }
        return clues.stream().map(BrowserClue::aside).toList();
    }

    private static List<Path> foldersAround(Path root, String folder) {
        try {
            return SettingsFiles.upFrom(root.resolve(folder));
        } catch (InvalidPathException notOnThisSystem) {
            return List.of();
        }
    }

    /** Output for old browsers shows that the project serves some, even where its config does not tell which. */
    private List<BrowserClue> ofLegacyOutput(ToolConfigs configs, boolean hasBrowserslist) {
        if (configs.tools().stream().anyMatch(tool -> !tool.legacyCalls().isEmpty())) {
            return configs.tools().stream()
                    .flatMap(tool -> tool.legacyDefault().stream())
                    .filter(fallback -> !hasBrowserslist)
                    .toList();
        }
        List<Asset> assets =
                MissingDataException.attempt(() -> build.chunkGraph().assets()).orElse(List.of());
        if (textsOf(setting("plugins")).stream().anyMatch(name -> name.startsWith("vite:legacy"))
                || assets.stream()
                        .anyMatch(asset -> LEGACY_CHUNK.matcher(asset.name()).find())) {
            throw BrowserClue.unreadable("the settings that made the legacy scripts");
        }
        // Next.js writes such a script into every page, whatever the project's browsers are.
        boolean hasNoModuleScript = Toolchain.of(build) != Toolchain.NEXT
                && assets.stream()
                        .filter(asset -> asset.type() == AssetType.HTML)
                        .limit(MOST_PAGES)
                        .flatMap(page -> MissingDataException.attempt(page::content).stream())
                        .anyMatch(page -> NO_MODULE.matcher(page.content()).find());
        return hasNoModuleScript ? List.of(BrowserClue.of(Weight.ASIDE, "ie 11")) : List.of();
    }

    /** Returns the target that a plugin saw: Vite's {@code build.target}, or that of webpack, Rspack or esbuild. */
    private List<String> resolvedTarget() {
        return textsOf(setting("build")
                .<Object>map(section -> section instanceof Map<?, ?> settings ? settings.get("target") : null)
                .or(() -> setting("target")));
    }

    private Optional<Object> setting(String key) {
        return build.config().map(config -> config.get(key));
    }

    private static List<String> textsOf(Optional<Object> value) {
        return value.stream()
                .flatMap(one -> one instanceof List<?> list ? list.stream() : Stream.of(one))
                .map(String::valueOf)
                .toList();
    }
}
