package dev.bundledoctor.internal.source.texts;

import static java.util.stream.Collectors.toMap;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.ModuleFacts;
import dev.bundledoctor.internal.facts.StoredText;
import dev.bundledoctor.internal.read.project.ProjectFiles;
import dev.bundledoctor.internal.source.packages.Ownership;
import dev.bundledoctor.internal.tools.files.LocalPaths;
import dev.bundledoctor.internal.tools.support.Lazy;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import dev.bundledoctor.js.Document;
import dev.bundledoctor.js.Js;
import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.Range;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds each module's text: as its author wrote it, and as the bundler parsed it. */
public final class ModuleTexts {
    private static final Pattern SCRIPT = Pattern.compile("[cm]?[jt]sx?");

    private final BuildFacts build;
    private final ProjectFiles project;
    private final Ownership ownership;
    private final BuiltTexts built;
    private final Lazy<Map<String, Integer>> byShownPath = new Lazy<>(this::indexShownPaths);
    private final Map<Integer, Optional<Document>> sources = new ConcurrentHashMap<>();

    public ModuleTexts(BuildFacts build, ProjectFiles project, Ownership ownership, BuiltTexts built) {
        this.build = build;
        this.project = project;
        this.ownership = ownership;
        this.built = built;
    }

    /** Returns the text as its author wrote it, from the stats, the project or a source map. */
    public Optional<Document> source(int module) {
        return sources.computeIfAbsent(module, this::findSource);
    }

    /** Returns the source of the module whose path, relative to the root, is this. */
    public Optional<Document> sourceAt(String path) {
        return Optional.ofNullable(byShownPath.get().get(path)).flatMap(this::source);
    }

    /** Returns the code that the bundler parsed. That is the source, unless a loader ran or the file has been edited. */
    public Optional<Document> transformed(int module) {
        return unlikeSource(module).or(() -> hasLoaders(module) ? Optional.empty() : source(module));
    }

    /** Parses the code that the bundler parsed, or else the source. Returns nothing if the module is not a script. */
    public Optional<Node> syntaxTree(int module) {
        ModuleFacts facts = build.modules().get(module);
        Optional<Document> code = unlikeSource(module);
        boolean isCompiledComponent =
                code.isPresent() && SlashPaths.extension(facts.path()).matches("vue|svelte|mdx");
        if (facts.kind() != BundleModule.Kind.FILE || !(isScript(facts) || isCompiledComponent)) {
            return Optional.empty();
        }
        return Optional.of(Js.parse(code.or(() -> source(module)).orElseThrow(ModuleTexts::notAtHand)));
    }

    /** Returns when the last of the emitted files was written, or 0 if that is unknown. */
    public long lastWrite() {
        return built.lastWrite();
    }

    /** Takes a range of the syntax tree back to the source. */
    public Optional<Range> sourceRange(int module, Range range) {
        Optional<Document> code = unlikeSource(module);
        if (code.isEmpty()) {
            return Optional.of(range);
        }
        Optional<String> map = Optional.ofNullable(
                        build.modules().get(module).transform().codeMap())
                .flatMap(StoredText::read);
        return SourceRanges.map(code.get(), map, source(module), range);
    }

    /**
     * Tells whether a file still has the text that was built and that the rules saw. A file that is newer than the build
     * passes only if a source map holds this very text.
     *
     * @param statsWrittenAt counts beside the emitted files' times, because a bundler does not write an unchanged file again
     */
    public boolean isAsBuilt(String path, String text, long changedAt, long statsWrittenAt) {
        List<Integer> modules = IntStream.range(0, build.modules().size())
                .filter(module -> project.shown(build.modules().get(module)).equals(path))
                .boxed()
                .toList();
        return modules.stream()
                        .flatMap(module -> source(module).stream())
                        .allMatch(seen -> isSame(seen.content(), text))
                && (changedAt <= Math.max(statsWrittenAt, built.lastWrite())
                        || modules.stream()
                                .flatMap(module -> built.textOf(module).stream())
                                .anyMatch(mapped -> isSame(mapped, text)));
    }

    /**
     * Looks for a module's source in the stats, the project and the source maps. If no loader ran, the text in the
     * stats is preferred to the file, which may have been edited since the build.
     */
    private Optional<Document> findSource(int module) {
        ModuleFacts facts = build.modules().get(module);
        if (facts.kind() != BundleModule.Kind.FILE) {
            return Optional.empty();
        }
        return (hasLoaders(module) ? Optional.<String>empty() : codeInStats(facts))
                .or(() -> project.text(facts.path()))
                .or(() -> built.textOf(module))
                .map(text -> Document.of(project.shown(facts.path()), text));
    }

    /** Returns the code that the bundler parsed, if that is known to differ from the source as it is now. */
    private Optional<Document> unlikeSource(int module) {
        ModuleFacts facts = build.modules().get(module);
        return (hasLoaders(module) ? codeInStats(facts) : Optional.<String>empty())
                .or(() -> beforeEdit(module))
                .map(text -> Document.of(project.shown(facts.path()), text));
    }

    /** If one of the user's scripts has been edited since the build, a source map still has the text that was built. */
    private Optional<String> beforeEdit(int module) {
        ModuleFacts facts = build.modules().get(module);
        boolean isNewer = ownership.isOwnCode(module)
                && isScript(facts)
                && LocalPaths.resolve(project.root().orElse(null), project.shown(facts))
                        .filter(file -> built.lastWrite() > 0 && file.toFile().lastModified() > built.lastWrite())
                        .isPresent();
        return (isNewer ? built.textOf(module) : Optional.<String>empty())
                .filter(mapped -> source(module)
                        .filter(now -> isSame(now.content(), mapped))
                        .isEmpty());
    }

    private Map<String, Integer> indexShownPaths() {
        return IntStream.range(0, build.modules().size())
                .boxed()
                .collect(toMap(module -> project.shown(build.modules().get(module)), module -> module, Math::min));
    }

    private boolean hasLoaders(int module) {
        return !build.modules().get(module).transform().loaders().isEmpty();
    }

    private static Optional<String> codeInStats(ModuleFacts module) {
        return Optional.ofNullable(module.transform().code()).flatMap(StoredText::read);
    }

    private static boolean isScript(ModuleFacts module) {
        return SCRIPT.matcher(SlashPaths.extension(module.path())).matches();
    }

    private static boolean isSame(String one, String other) {
        return one.replace("\r\n", "\n").equals(other.replace("\r\n", "\n"));
    }

    private static MissingDataException notAtHand() {
        return new MissingDataException(
                "The sources are not at hand. Pass the project with --root, or the source maps with --dist.");
    }
}
