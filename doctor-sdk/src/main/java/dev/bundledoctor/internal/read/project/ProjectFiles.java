package dev.bundledoctor.internal.read.project;

import dev.bundledoctor.graph.BundlerTrait;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.ModuleFacts;
import dev.bundledoctor.internal.tools.files.LocalPaths;
import dev.bundledoctor.internal.tools.files.OutputFolder;
import dev.bundledoctor.internal.tools.files.PackagePath;
import dev.bundledoctor.internal.tools.support.Encodings;
import dev.bundledoctor.internal.tools.support.Lazy;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Reads a project's files by the paths in the stats, and refuses those outside the project. */
public final class ProjectFiles {
    private static final int BYTE_ORDER_MARK = 3;
    private static final int PROBES = 4;
    private static final Set<String> SCRIPTS = Set.of("js", "cjs", "mjs");
    private static final long MAX_FILE_BYTES = 64_000_000;
    private static final Pattern YARN_VIRTUAL = Pattern.compile("/(?:__virtual__|\\$\\$virtual)/[^/]+/(\\d{1,2})/");

    private final @Nullable Path root;
    private final @Nullable Path context;
    private final @Nullable Path dist;
    private final Standing standing;
    private final String contextInRoot;
    private final Lazy<Optional<ReadableArea>> area;
    private final Map<String, Optional<Map<String, Object>>> manifests = new ConcurrentHashMap<>();
    private final Lazy<Optional<Path>> realContext;
    private final Map<Path, Boolean> shownFolders = new ConcurrentHashMap<>();

    /** How sure it is that the folder holds what was built. */
    enum Standing {
        /** The user named the folder, or the folder has the build's own files. */
        HOME,
        /** The folder only has packages with the right names. */
        LOOKALIKE,
        /** The folder belongs to a base build, and may have changed since that build. */
        EARLIER
    }

    ProjectFiles(@Nullable Path root, @Nullable Path context, @Nullable Path dist, Standing standing) {
        this.standing = standing;
        this.root = root;
        this.context = context;
        this.dist = dist;
        this.realContext = new Lazy<>(() -> Optional.ofNullable(context).flatMap(LocalPaths::real));
        this.contextInRoot = root == null || context == null
                ? ""
                : SlashPaths.normalize(root.relativize(context).toString());
        this.area = new Lazy<>(() ->
                root == null || context == null ? Optional.empty() : Optional.of(new ReadableArea(root, context)));
    }

    public static ProjectFiles none() {
        return new ProjectFiles(null, null, null, Standing.HOME);
    }

    public boolean mayHaveMovedOn() {
        return standing == Standing.EARLIER;
    }

    /**
     * Tells whether an installed package is the copy that these modules came from, so that its {@code package.json}
     * applies to them.
     */
    public boolean vouchesFor(List<ModuleFacts> modules, BuildFacts.Maker maker) {
        boolean sizesAreOfFiles = !maker.has(BundlerTrait.SHAKEN_SOURCE_SIZES);
        boolean sizesAreExact = maker.has(BundlerTrait.EXACT_SOURCE_SIZES);
        List<Boolean> agreements = modules.stream()
                .filter(module -> sizesAreOfFiles
                        && module.sourceSize() > 0
                        && module.transform().loaders().isEmpty()
                        && !module.path().contains(".zip/"))
                .filter(module -> SCRIPTS.contains(SlashPaths.extension(module.path())))
                .limit(standing == Standing.HOME ? PROBES : Long.MAX_VALUE)
                .flatMap(module -> LocalPaths.resolve(context, module.path())
                        .map(LocalPaths::sizeOf)
                        .filter(size -> size >= 0 || standing != Standing.HOME)
                        .map(size -> Math.abs(size - module.sourceSize()) <= BYTE_ORDER_MARK)
                        .stream())
                .toList();
        return switch (standing) {
            case HOME -> !sizesAreExact || !agreements.contains(false);
            case EARLIER -> !agreements.contains(false);
            case LOOKALIKE -> agreements.contains(true) && !agreements.contains(false);
        };
    }

    public Optional<Path> root() {
        return Optional.ofNullable(root);
    }

    /** Returns the folder of the project that was built, which may lie below the root. */
    public Optional<Path> home() {
        return LocalPaths.upFrom(context).stream()
                .limit(2)
                .filter(folder -> Files.isRegularFile(folder.resolve("package.json")))
                .findFirst()
                .or(() -> Optional.ofNullable(context));
    }

    public Optional<OutputFolder> dist() {
        return Optional.ofNullable(dist).map(OutputFolder::new);
    }

    /** Turns a path relative to the build's context into one relative to the root. */
    public String shown(String path) {
        return contextInRoot.isEmpty() ? path : SlashPaths.join(contextInRoot, path);
    }

    /** Returns a module's path relative to the root. A label that names no file or folder is returned unchanged. */
    public String shown(ModuleFacts module) {
        return module.hasRealPath() ? shown(module.path()) : module.path();
    }

    /** Returns the path by which a bundler knows a file, which is the one behind any links. It gives nothing if there is no such file. */
    public Optional<String> realPathOf(String path) {
        return LocalPaths.resolve(context, path)
                .filter(Files::isRegularFile)
                .flatMap(LocalPaths::real)
                .flatMap(file -> realContext
                        .get()
                        .map(folder ->
                                SlashPaths.normalize(folder.relativize(file).toString())));
    }

    public Optional<String> text(String path) {
        return bytes(path).map(Encodings::decode);
    }

    /** Returns a folder's {@code package.json}; a broken one counts as absent. */
    public Optional<Map<String, Object>> manifest(String folder) {
        return manifests.computeIfAbsent(folder, unused -> {
            try {
                Optional<byte[]> bytes = bytes(SlashPaths.join(folder, "package.json"));
                return bytes.isEmpty() ? Optional.empty() : Optional.of(Manifests.parse(bytes.get()));
            } catch (IOException broken) {
                return Optional.empty();
            }
        });
    }

    /** Tells whether a file's package says that its modules, or all but some that it lists, have no side effects. */
    public boolean isDeclaredPure(String path) {
        String folder = PackagePath.of(path).map(PackagePath::folder).orElse("");
        Object declared =
                manifest(folder).map(manifest -> manifest.get("sideEffects")).orElse(true);
        String inPackage = path.substring(folder.isEmpty() ? 0 : Math.min(path.length(), folder.length() + 1));
        return declared instanceof List<?> patterns
                ? patterns.stream()
                        .map(String::valueOf)
                        .noneMatch(pattern -> Glob.parse(pattern.contains("/") ? pattern : "**/" + pattern)
                                .matches(inPackage))
                : declared.equals(false);
    }

    /**
     * Treats a package's {@code package.json} as absent from now on, because it belongs to another copy of the package.
     */
    public void disown(String folder) {
        manifests.put(folder, Optional.empty());
    }

    /** Tells whether a folder under {@code node_modules} is a link to code that is not installed there. */
    public boolean isLinkedWorkspace(String folder) {
        return LocalPaths.resolve(context, folder)
                .filter(Files::isSymbolicLink)
                .flatMap(LocalPaths::real)
                .filter(target -> !PackagePath.isInstalled(SlashPaths.normalize(target.toString())))
                .isPresent();
    }

    /** Tells whether a file lies in the project or the output folder, so that its text may be shown. */
    public boolean mayShow(Path file) {
        return LocalPaths.real(file)
                .filter(real -> (dist != null
                                && LocalPaths.real(dist)
                                        .filter(real::startsWith)
                                        .isPresent())
                        || area.get().filter(known -> known.contains(real)).isPresent())
                .isPresent();
    }

    public Optional<byte[]> bytes(String path) {
        String actual = withoutYarnVirtual(path);
        int zip = actual.indexOf(".zip/");
        Optional<Path> file =
                LocalPaths.resolve(context, zip < 0 ? actual : actual.substring(0, zip + ".zip".length()));
        try {
            if (file.isEmpty()) {
                return Optional.empty();
            }
            if (zip < 0) {
                return bytesOfFile(file.get());
            }
            return Files.isRegularFile(file.get()) && (mayShow(file.get()) || PackagePath.isInstalled(actual))
                    ? fromYarnCache(file.get(), actual.substring(zip + ".zip/".length()))
                    : Optional.empty();
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }

    /**
     * Reads a file if it may be shown. Finding a real path asks the system about every folder on the path, so for files
     * that are not links, that check is made once for each folder.
     */
    private Optional<byte[]> bytesOfFile(Path file) throws IOException {
        BasicFileAttributes own = Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
        boolean isReadable = own.isRegularFile()
                ? own.size() <= MAX_FILE_BYTES && shownFolders.computeIfAbsent(file.getParent(), this::mayShow)
                : Files.isRegularFile(file) && Files.size(file) <= MAX_FILE_BYTES && mayShow(file);
        return isReadable ? Optional.of(Files.readAllBytes(file)) : Optional.empty();
    }

    private static String withoutYarnVirtual(String path) {
        Matcher virtual = path.contains("virtual") ? YARN_VIRTUAL.matcher(path) : null;
        return virtual != null && virtual.find()
                ? path.substring(0, virtual.start() + 1)
                        + "../".repeat(Integer.parseInt(virtual.group(1)))
                        + path.substring(virtual.end())
                : path;
    }

    private static Optional<byte[]> fromYarnCache(Path archive, String name) throws IOException {
        try (ZipFile zip = new ZipFile(archive.toFile())) {
            ZipEntry entry = zip.getEntry(name);
            return entry == null || entry.isDirectory() || !name.startsWith("node_modules/")
                    ? Optional.empty()
                    : Optional.of(zip.getInputStream(entry).readNBytes((int) MAX_FILE_BYTES));
        }
    }
}
