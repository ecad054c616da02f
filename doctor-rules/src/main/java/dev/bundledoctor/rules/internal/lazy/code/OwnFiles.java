package dev.bundledoctor.rules.internal.lazy.code;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.js.Document;
import dev.bundledoctor.rules.internal.advice.OwnScript;
import dev.bundledoctor.rules.internal.advice.Wins;
import dev.bundledoctor.rules.internal.support.Graphs;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The user's scripts and components in one build. Each is parsed once, and only when it is asked for. */
public final class OwnFiles {
    private final Build build;
    private final Map<String, List<BundleModule>> byPath;
    private final Map<String, Optional<OwnScript>> scripts = new HashMap<>();
    private final Map<String, Boolean> shippedPackages = new HashMap<>();

    public OwnFiles(Build build) {
        this.build = build;
        this.byPath = build.moduleGraph().modules().stream()
                .filter(module -> module.isOwnCode() && Graphs.isScript(module))
                .collect(groupingBy(BundleModule::path, LinkedHashMap::new, toList()));
    }

    public Build build() {
        return build;
    }

    public boolean has(BundleModule module) {
        return hasPath(module.path());
    }

    boolean hasPath(String path) {
        return byPath.containsKey(path);
    }

    public Optional<OwnScript> of(BundleModule module) {
        return scripts.computeIfAbsent(module.path(), unused -> has(module) ? OwnScript.of(module) : Optional.empty());
    }

    /** Returns all the modules that one file became, such as a component's script and its styles. */
    public List<BundleModule> modulesOf(BundleModule module) {
        return byPath.getOrDefault(module.path(), List.of(module));
    }

    /** Returns a module for each file whose text has these characters. */
    public List<BundleModule> mentioning(String word) {
        return byPath.values().stream()
                .map(modules -> modules.get(0))
                .filter(module -> textOf(module).contains(word))
                .toList();
    }

    public boolean ships(String packageName) {
        return shippedPackages.computeIfAbsent(
                packageName, name -> Wins.shipped(build, name).isPresent());
    }

    public static String textOf(BundleModule module) {
        return module.source().map(Document::content).orElse("");
    }
}
