package dev.bundledoctor.rules.internal.lazy.code;

import static java.util.Objects.requireNonNull;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.graph.UnusedCode;
import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.Range;
import dev.bundledoctor.js.SourceFile;
import dev.bundledoctor.rules.internal.advice.OwnScript;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** What the sound visits of a build tell of the user's code. A coverage file does not count, as it includes what tests clicked. */
public final class Visits {
    /** Chosen by judgement. Of a component that never rendered, only the definition runs. */
    private static final double LEAST_UNUSED_SHARE = 0.6;

    private final OwnFiles files;
    private final Map<Page, UnusedCode> byPage = new LinkedHashMap<>();
    private final Map<Page, Map<BundleModule, Size>> unusedByPage = new HashMap<>();

    public Visits(OwnFiles files, List<Page> pages) {
        this.files = files;
        pages.stream()
                .filter(Page::isVisited)
                .forEach(page -> page.unused().ifPresent(unused -> byPage.put(page, unused)));
    }

    /** Tells whether a function's body ran as any page loaded. It gives nothing if no visit can tell. */
    Optional<Boolean> hasRun(Code function) {
        return anywhere(page -> hasRun(function, page));
    }

    /** Tells the same of a component, given its file and the name under which that exports it. */
    Optional<Boolean> hasRendered(BundleModule component, String name) {
        return anywhere(page -> hasRendered(component, name, page));
    }

    public Optional<Boolean> hasRendered(BundleModule component, String name, Page page) {
        Optional<OwnScript> script = byPage.containsKey(page) ? files.of(component) : Optional.empty();
        if (script.isEmpty()) {
            return Optional.empty();
        }
        if (component.path().matches(".*\\.(vue|svelte)")) {
            return hasSetUp(script.get(), page);
        }
        return Components.renderOf(script.get(), name).flatMap(function -> hasRun(function, page));
    }

    /** Returns the place of a React component, if every page that rendered it drew it far below the first screen. */
    Optional<UnusedCode.Place> placeBelowFold(BundleModule component, String name) {
        Optional<Range> body = byPage.isEmpty()
                ? Optional.empty()
                : files.of(component)
                        .flatMap(script -> Components.renderOf(script, name))
                        .flatMap(function -> function.node().field("body"))
                        .map(Node::range);
        List<Optional<UnusedCode.Place>> places = body.stream()
                .flatMap(range -> byPage.entrySet().stream()
                        .filter(page ->
                                hasRendered(component, name, page.getKey()).orElse(false))
                        .map(page -> page.getValue().placeBelowFold(component, range)))
                .toList();
        return places.isEmpty() || places.stream().anyMatch(Optional::isEmpty) ? Optional.empty() : places.get(0);
    }

    /** Returns the place of an Angular component, if a page drew it only there. On any other page, it would load at once. */
    Optional<UnusedCode.Place> placeBelowFold(String tag) {
        return byPage.values().stream()
                .flatMap(unused -> unused.placeBelowFold(tag).stream())
                .findFirst();
    }

    /** Tells whether the component or function around some code was at work as a page loaded. */
    boolean isInRunningCode(Code code) {
        return code.script().source().path().matches(".*\\.(vue|svelte)")
                ? hasRendered(code.script().module(), "default").orElse(false)
                : Nodes.above(code.node())
                        .filter(Node::isFunction)
                        .anyMatch(function -> hasRun(code.at(function)).orElse(false));
    }

    private Optional<Boolean> anywhere(Function<Page, Optional<Boolean>> question) {
        return byPage.keySet().stream()
                .flatMap(page -> question.apply(page).stream())
                .reduce(Boolean::logicalOr);
    }

    private Optional<Boolean> hasRun(Code function, Page page) {
        return function.node()
                .field("body")
                .flatMap(body ->
                        hasRun(function.script(), body.is("statement_block") ? body.children() : List.of(body), page));
    }

    /** A minifier may map what follows a function to the function's last bracket, so that one is left out. */
    private Optional<Boolean> hasRun(OwnScript script, List<Node> parts, Page page) {
        UnusedCode unused = requireNonNull(byPage.get(page));
        return parts.stream()
                .map(part -> new Range(
                        part.range().start(),
                        script.source()
                                .positionAt(part.startOffset()
                                        + Math.max(
                                                1,
                                                part.text()
                                                        .replaceFirst("[\\s;)\\]}>/]{1,20}$", "")
                                                        .length()))))
                .flatMap(range -> files.modulesOf(script.module()).stream()
                        .flatMap(module -> unused.hasRun(module, range).stream()))
                .reduce(Boolean::logicalOr);
    }

    /** A compiler moves a component's constants, props and static markup out of it, and leaves its calls inside. */
    private Optional<Boolean> hasSetUp(OwnScript script, Page page) {
        List<Node> calls = script.file().scripts().stream()
                .filter(block -> block.role() == SourceFile.Script.Role.INSTANCE)
                .flatMap(block -> block.program().children().stream())
                .filter(statement -> !statement.is("import_statement")
                        && !statement.text().matches("(?s).*\\bdefine[A-Z].*")
                        && statement
                                .descendants()
                                .anyMatch(node -> node.isCall()
                                        && Nodes.functionAround(node).isEmpty()))
                .toList();
        return hasRun(script, calls, page).or(() -> {
            Map<BundleModule, Size> unused = unusedByPage.computeIfAbsent(
                    page, one -> requireNonNull(byPage.get(one)).byModule());
            List<BundleModule> modules = files.modulesOf(script.module()).stream()
                    .filter(module -> !module.key().contains("type=style"))
                    .toList();
            long idle = modules.stream()
                    .flatMap(module -> Stream.ofNullable(unused.get(module)))
                    .mapToLong(Size::rank)
                    .sum();
            boolean isLoaded = modules.stream()
                    .flatMap(module -> module.chunks().stream())
                    .anyMatch(chunk -> page.assets().stream()
                            .anyMatch(asset -> asset.chunks().contains(chunk)));
            return Optional.of(idle
                            < LEAST_UNUSED_SHARE
                                    * modules.stream()
                                            .mapToLong(module -> module.size().rank())
                                            .sum())
                    .filter(ran -> isLoaded);
        });
    }
}
