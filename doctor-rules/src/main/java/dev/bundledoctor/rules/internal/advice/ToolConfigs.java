package dev.bundledoctor.rules.internal.advice;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The config files of a project's bundler, framework and compilers, with the files that they import.
 *
 * @param doubts one for each config that comes from a package, and so is not read
 */
record ToolConfigs(List<ToolTargets> tools, List<BrowserClue> doubts) {
    private static final Pattern OF_BUNDLER = Pattern.compile(
            "(?!.*\\.(dev|development|test)\\.)(vite|rsbuild|rspack|webpack|modern|rollup|rolldown|esbuild|nuxt|astro|svelte|next|vue|craco)[.-]([\\w.-]+\\.)?[cm]?[jt]s");
    private static final Pattern OF_COMPILER =
            Pattern.compile("\\.swcrc|\\.babelrc(\\.\\w+)?|babel\\.config\\.(json|[cm]?[jt]s)");
    private static final Pattern REQUEST =
            Pattern.compile("\\b(?:from|import|require|extends|presets)[\"']?[\\s(:\\[]+[\"']([@\\w./-]+)[\"']");
    /** Matches {@code @acme/vite-config} and {@code babel-preset-acme}, but not {@code vitest/config}. */
    private static final Pattern SHARED_CONFIG =
            Pattern.compile("(?!@babel/|postcss|@preact/)(@[^/]+/)?[^/@]*\\b(configs?|preset)\\b.*");

    /** Reads the configs of the bundler in the root or in its usual folders, and those of the compilers in the root. */
    static ToolConfigs ofProject(Path root) {
        return read(
                Stream.concat(
                                Stream.of("", "config", "build", "webpack")
                                        .flatMap(folder -> filesIn(root.resolve(folder), OF_BUNDLER)),
                                filesIn(root, OF_COMPILER))
                        .toList(),
                root);
    }

    /** Babel and SWC also look for a config in every folder above a source file. */
    static ToolConfigs ofCompilersIn(Path folder) {
        return read(filesIn(folder, OF_COMPILER).toList(), folder);
    }

    List<BrowserClue> clues() {
        return Stream.concat(tools.stream().flatMap(tool -> tool.clues().stream()), doubts.stream())
                .toList();
    }

    private static ToolConfigs read(List<Path> files, Path folder) {
        List<ToolTargets> tools = new ArrayList<>();
        List<BrowserClue> doubts = new ArrayList<>();
        SettingsFiles.manifestWith("\"babel\"", folder)
                .map(manifest -> manifest.path("babel").toString())
                .filter(ToolTargets.HINT.asPredicate())
                .ifPresent(text -> tools.add(new ToolTargets(ConfigScript.parse("package.json", text))));
        Set<Path> seen = new HashSet<>(files);
        for (Deque<Path> pending = new ArrayDeque<>(files); !pending.isEmpty(); ) {
            Path file = pending.remove();
            String name = file.getFileName().toString();
            String text = SettingsFiles.asciiOf(file);
            if (ToolTargets.HINT.matcher(text).find()) {
                tools.add(new ToolTargets(ConfigScript.parse(name, text)));
            }
            for (String request :
                    REQUEST.matcher(text).results().map(found -> found.group(1)).toList()) {
                if (request.startsWith(".")) {
                    imported(file, request).filter(seen::add).ifPresent(pending::add);
                } else if (SHARED_CONFIG.matcher(request).matches()) {
                    doubts.add(BrowserClue.doubtful("", name + " takes settings from " + request));
                }
            }
        }
        return new ToolConfigs(List.copyOf(tools), List.copyOf(doubts));
    }

    /** TypeScript imports {@code base.ts} as {@code ./base.js}. */
    private static Optional<Path> imported(Path from, String request) {
        return Stream.concat(
                        Stream.of("", ".js", ".ts", ".mjs", ".mts", ".cjs", ".json", "/index.js", "/index.ts")
                                .map(ending -> request + ending),
                        Stream.of(request.replaceFirst("js$", "ts")))
                .map(path -> from.resolveSibling(path).normalize())
                .filter(file -> Files.isRegularFile(file)
                        && !file.endsWith("package.json")
                        && file.getFileName().toString().matches(".*(\\.[cm]?[jt]s|\\.json|rc)"))
                .findFirst();
    }

    private static Stream<Path> filesIn(Path folder, Pattern names) {
        return Stream.of(requireNonNullElse(folder.toFile().list(), new String[0]))
                .filter(names.asMatchPredicate())
                .sorted()
                .map(folder::resolve)
                .filter(Files::isRegularFile);
    }
}
