package dev.bundledoctor.internal.source.packages;

import static java.util.stream.Collectors.groupingBy;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.ModuleFacts;
import dev.bundledoctor.internal.facts.PackageFacts;
import dev.bundledoctor.internal.facts.Recorded;
import dev.bundledoctor.internal.read.project.Manifests;
import dev.bundledoctor.internal.read.project.ProjectFiles;
import dev.bundledoctor.internal.tools.files.PackagePath;
import dev.bundledoctor.internal.tools.support.Lazy;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Tells which package each module is in, and which modules are the user's own code. Modules and packages are given by
 * their index.
 */
public final class Ownership {
    /** The owner of a module that is in no package. */
    public static final int NO_PACKAGE = -1;

    private static final Pattern GENERATED = Pattern.compile("(^|/)\\.(svelte-kit|nuxt|next|astro|react-router)/");

    private static final class Table {
        final List<PackageFacts> packages;
        final int[] owners;
        final BitSet ownCode;

        Table(List<PackageFacts> packages, int[] owners, BitSet ownCode) {
            this.packages = packages;
            this.owners = owners;
            this.ownCode = ownCode;
        }
    }

    private final BuildFacts build;
    private final ProjectFiles project;
    private final Lazy<Table> table = new Lazy<>(this::tabulate);
    private final Lazy<Map<String, List<Integer>>> ownByPath = new Lazy<>(this::indexOwnCode);

    public Ownership(BuildFacts build, ProjectFiles project) {
        this.build = build;
        this.project = project;
    }

    /** Returns every package, also those of which nothing ships. */
    public List<PackageFacts> packages() {
        return table.get().packages;
    }

    public int ownerOf(int module) {
        return table.get().owners[module];
    }

    public boolean isOwnCode(int module) {
        return table.get().ownCode.get(module);
    }

    /** Returns the modules of a package that some chunk holds. */
    public List<Integer> shippedOf(int bundlePackage) {
        return packages().get(bundlePackage).modules().stream()
                .filter(module -> !build.modules().get(module).chunks().isEmpty())
                .toList();
    }

    /** Returns all the modules that one of the user's files became, as when Next.js builds it for both routers. */
    public List<Integer> twinsOf(int module) {
        return ownByPath.get().getOrDefault(project.shown(build.modules().get(module)), List.of(module));
    }

    /** Writes a package's install folder as {@code node_modules/NAME}, so that the path outlasts an upgrade. */
    public String portablePath(int module) {
        ModuleFacts facts = build.modules().get(module);
        return PackagePath.of(facts.hasRealPath() ? facts.path() : "")
                .map(installed -> "node_modules/"
                        + (ownerOf(module) == NO_PACKAGE
                                ? installed.name()
                                : packages().get(ownerOf(module)).name())
                        + facts.path().substring(installed.folder().length()))
                .orElseGet(() -> project.shown(facts));
    }

    /** Returns the project's own {@code package.json}. The bundler may have run in a folder below it. */
    public Optional<Map<String, Object>> projectManifest() {
        return project.manifest("").or(() -> project.manifest(".."));
    }

    /** Returns the name in the project's {@code package.json}, or the one that a snapshot kept. */
    public Optional<String> projectName() {
        Recorded recorded = build.recorded();
        return recorded != null
                ? Optional.ofNullable(recorded.project())
                : projectManifest().flatMap(manifest -> Manifests.text(manifest, "name"));
    }

    private Table tabulate() {
        Recorded recorded = build.recorded();
        List<PackageFacts> packages = recorded != null ? recorded.packages() : PackageFinder.find(build, project);
        int[] owners = new int[build.modules().size()];
        Arrays.fill(owners, NO_PACKAGE);
        for (int owner = 0; owner < packages.size(); owner++) {
            for (int module : packages.get(owner).modules()) {
                owners[module] = owner;
            }
        }
        BitSet ownCode = new BitSet();
        for (int module = 0; module < owners.length; module++) {
            ModuleFacts facts = build.modules().get(module);
            boolean isUsers = owners[module] == NO_PACKAGE
                    ? !PackagePath.isInstalled(facts.path())
                    : packages.get(owners[module]).isWorkspace();
            ownCode.set(module, isUsers && facts.kind() == BundleModule.Kind.FILE && !isGenerated(facts.path()));
        }
        return new Table(packages, owners, ownCode);
    }

    private Map<String, List<Integer>> indexOwnCode() {
        return table.get().ownCode.stream()
                .boxed()
                .collect(groupingBy(module -> project.shown(build.modules().get(module))));
    }

    /** Frameworks write modules into hidden folders of the project, such as {@code .nuxt}, and the user cannot edit those. */
    private static boolean isGenerated(String path) {
        return (path.startsWith(".") || path.contains("/."))
                && GENERATED.matcher(path).find();
    }
}
