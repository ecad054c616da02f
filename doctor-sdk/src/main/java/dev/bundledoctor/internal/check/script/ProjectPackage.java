package dev.bundledoctor.internal.check.script;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.Chunk;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Entry;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.graph.Saving;
import dev.bundledoctor.graph.Size;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The project itself as a package, which is how Rsdoctor's rules expect to find it. */
record ProjectPackage(Build build, Map<String, Object> fields, List<BundleModule> modules) implements BundlePackage {
    /** Lists the build's packages, and then the project if it has a name and a version. */
    static List<BundlePackage> withTheOthers(Build build) {
        List<BundleModule> own = build.moduleGraph().modules().stream()
                .filter(module -> module.isShipped()
                        && module.isOwnCode()
                        && module.owner().isEmpty())
                .toList();
        return Stream.concat(
                        build.packageGraph().packages().stream(),
                        build
                                .manifest()
                                .filter(fields ->
                                        !own.isEmpty() && fields.containsKey("name") && fields.containsKey("version"))
                                .map(fields -> new ProjectPackage(build, fields, own))
                                .stream())
                .toList();
    }

    @Override
    public String name() {
        return String.valueOf(fields.get("name"));
    }

    @Override
    public Optional<String> version() {
        return Optional.of(String.valueOf(fields.get("version")));
    }

    @Override
    public Optional<String> license() {
        return Optional.ofNullable(fields.get("license")).map(String::valueOf);
    }

    @Override
    public Optional<Map<String, Object>> manifest() {
        return Optional.of(fields);
    }

    @Override
    public boolean isWorkspace() {
        return true;
    }

    @Override
    public List<BundlePackage> dependencies() {
        return modules.stream()
                .flatMap(module -> module.dependencies().stream())
                .filter(Dependency::isActive)
                .flatMap(edge -> edge.to().owner().stream())
                .distinct()
                .toList();
    }

    @Override
    public String path() {
        return ".";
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
        return List.of();
    }

    @Override
    public List<Dependency> causes() {
        return List.of();
    }

    @Override
    public List<Dependency> importChain() {
        return List.of();
    }

    @Override
    public Optional<List<Dependency>> importChain(Entry entry) {
        return Optional.of(List.of());
    }

    @Override
    public Size retainedSize() {
        return saving().size();
    }

    @Override
    public Size retainedSize(Entry entry) {
        return saving().initialSize(entry);
    }

    @Override
    public Size savingOn(Page page) {
        return saving().sizeOn(page);
    }

    @Override
    public Map<String, @Nullable Object> toMap() {
        return Map.of(
                "name",
                name(),
                "version",
                version().orElseThrow(),
                "path",
                path(),
                "workspace",
                true,
                "size",
                size().toMap());
    }

    private Saving saving() {
        return build.moduleGraph().savingWithout(modules, List.of());
    }
}
