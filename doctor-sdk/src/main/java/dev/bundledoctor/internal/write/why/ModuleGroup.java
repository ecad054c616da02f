package dev.bundledoctor.internal.write.why;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Bundled;
import dev.bundledoctor.graph.Chunk;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Entry;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.graph.Saving;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.tools.files.LocalPaths;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The modules of a folder or a pattern, which are explained as one. */
record ModuleGroup(String path, List<BundleModule> modules, Saving saving) implements Bundled {
    /** {@code onDisk} is what the user's words name in the working folder. */
    static Optional<ModuleGroup> of(Build build, String words, Optional<Path> onDisk) {
        Glob pattern = Glob.parse(words);
        Glob anywhere = Glob.parse("**/" + words);
        List<BundleModule> modules = build.moduleGraph().modules().stream()
                .filter(module -> words.matches(".*[*?{].*")
                        ? pattern.matches(module.path()) || (module.isOwnCode() && anywhere.matches(module.path()))
                        : module.path().startsWith(words + "/")
                                || module.portablePath().startsWith("node_modules/" + words + "/")
                                || (module.isOwnCode()
                                        && LocalPaths.resolve(build.root().orElse(null), module.path())
                                                .filter(file -> onDisk.filter(file::startsWith)
                                                        .isPresent())
                                                .isPresent()))
                .toList();
        return modules.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        new ModuleGroup(words, modules, build.moduleGraph().savingWithout(modules, List.of())));
    }

    @Override
    public Size size() {
        return Size.sum(modules.stream().map(BundleModule::size).toList());
    }

    @Override
    public List<Chunk> chunks() {
        return modules.stream()
                .flatMap(module -> module.chunks().stream())
                .distinct()
                .toList();
    }

    @Override
    public List<Dependency> importers() {
        return fromOutside(BundleModule::importers);
    }

    @Override
    public List<Dependency> causes() {
        return fromOutside(BundleModule::causes);
    }

    @Override
    public List<Dependency> importChain() {
        return shortest(module -> Optional.of(module.importChain()).filter(chain -> !chain.isEmpty()))
                .orElse(List.of());
    }

    @Override
    public Optional<List<Dependency>> importChain(Entry entry) {
        return shortest(module -> module.importChain(entry));
    }

    @Override
    public Optional<List<Dependency>> importChainOn(Page page) {
        return shortest(module -> module.importChainOn(page));
    }

    @Override
    public Size retainedSize() {
        return saving.size();
    }

    @Override
    public Size retainedSize(Entry entry) {
        return saving.initialSize(entry);
    }

    @Override
    public Size savingOn(Page page) {
        return saving.sizeOn(page);
    }

    @Override
    public Map<String, @Nullable Object> toMap() {
        return Map.of(
                "path", path, "modules", modules.stream().map(BundleModule::key).toList());
    }

    private List<Dependency> fromOutside(Function<BundleModule, List<Dependency>> imports) {
        Set<BundleModule> members = Set.copyOf(modules);
        return modules.stream()
                .flatMap(module -> imports.apply(module).stream())
                .filter(edge -> !members.contains(edge.from()))
                .distinct()
                .toList();
    }

    private Optional<List<Dependency>> shortest(Function<BundleModule, Optional<List<Dependency>>> chain) {
        return modules.stream()
                .flatMap(module -> chain.apply(module).stream())
                .min(Comparator.comparingInt(List::size));
    }
}
