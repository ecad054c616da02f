package dev.bundledoctor.internal.read.pages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElseGet;

import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.ByteSize;
import dev.bundledoctor.internal.facts.AssetTypes;
import dev.bundledoctor.internal.read.markup.HtmlTags;
import dev.bundledoctor.internal.read.markup.SheetImports;
import dev.bundledoctor.internal.read.markup.Tag;
import dev.bundledoctor.internal.read.markup.WrittenMarkup;
import dev.bundledoctor.internal.read.script.Script;
import dev.bundledoctor.internal.tools.lexer.Tokens;
import dev.bundledoctor.internal.tools.support.Parallel;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import dev.bundledoctor.internal.tools.support.Words;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Opens a build's HTML pages as a browser does. */
public final class Documents {
    private static final Pattern PAGE = Pattern.compile("(?i)\\.html?$");
    /** A classic inline script is parsed only if it has one of these marks, because most such scripts are just data. */
    private static final List<String> REQUEST_MARKS = List.of("import(", "import (", ".u=", ".u =", "webpackJsonp");

    private static final int MOST_KEPT_SCRIPTS = 1000;
    private static final int LEAST_INLINE_BUNDLE_BYTES = 20_000;
    /** Chosen by judgement. Frames that hold frames multiply, and a page may even frame itself. */
    private static final int MOST_FRAME_LEVELS = 3;

    /** Lets a framework act on the tags that only it knows. */
    public interface Extension {
        void see(Tag tag, Visit visit);
    }

    private final Deployment files;
    private final Extension extension;
    private final Map<String, Script> inlined = new ConcurrentHashMap<>();
    private final Map<Map.Entry<String, Integer>, Visit> frames = new ConcurrentHashMap<>();

    public Documents(Deployment files) {
        this(files, (tag, visit) -> {});
    }

    public Documents(Deployment files, Extension extension) {
        this.files = files;
        this.extension = extension;
    }

    public static boolean isPage(String name) {
        return PAGE.matcher(name).find();
    }

    /** Returns the URL path of a page: {@code /about} for {@code about/index.html}. */
    public static String routeOf(String name) {
        return "/" + name.replaceFirst("(^|/)index\\.html?$", "");
    }

    /** Opens the deployed pages, by their routes. */
    public SortedMap<String, Visit> openAll() {
        return openAll(files.folder(), files.sizes().keySet(), Documents::routeOf);
    }

    /** Opens the pages that a framework keeps for its server, which sends {@code about.html} for {@code /about}. */
    public SortedMap<String, Visit> openPrerendered(Path folder) {
        return openPrerendered(folder, page -> true);
    }

    public SortedMap<String, Visit> openPrerendered(Path folder, Predicate<Path> counts) {
        return openAll(
                folder,
                Folders.filesIn(folder).keySet().stream()
                        .filter(name -> counts.test(folder.resolve(name)))
                        .collect(Collectors.toSet()),
                name -> routeOf(name).replaceFirst("\\.html$", ""));
    }

    public Visit open(byte[] html, String name) {
        return open(HtmlTags.in(html), SlashPaths.parent(name), 0);
    }

    private SortedMap<String, Visit> openAll(Path folder, Set<String> names, UnaryOperator<String> route) {
        SortedMap<String, Visit> visits = new ConcurrentSkipListMap<>();
        Parallel.run(names.stream()
                .filter(Documents::isPage)
                .<Runnable>map(name ->
                        () -> visits.put(route.apply(name), open(Deployment.read(folder.resolve(name)), name)))
                .toList());
        fetchOwnFilesFromOtherHosts(visits.values());
        return visits;
    }

    /**
     * Counts {@code main.js} for a page that loads {@code https://cdn.example/app/main.js}, if no page reaches that file on the
     * site's own server. If one does, the other host's file only happens to have the same name.
     */
    private void fetchOwnFilesFromOtherHosts(Collection<Visit> pages) {
        if (pages.stream().allMatch(page -> page.hints().elsewhere().isEmpty())) {
            return;
        }
        Visit all = new Visit(files);
        pages.forEach(all::include);
        Set<String> reached =
                all.fetch(all.lazy()).fetch(all.hints().later()).followAll().fetched();
        for (Visit page : pages) {
            page.fetch(page.hints().elsewhere().stream()
                    .filter(name -> !reached.contains(name))
                    .toList());
        }
    }

    private Visit open(List<Tag> tags, String ownFolder, int level) {
        Visit visit = new Visit(files);
        String folder = ownFolder;
        boolean hasBase = false;
        for (Tag tag : tags) {
            // Only the first base counts, and only for the tags after it.
            if (tag.name().equals("base") && tag.has("href") && !hasBase) {
                hasBase = true;
                folder = Urls.folderOf(tag.attribute("href"), ownFolder);
            }
            see(tag, folder, visit, level);
            extension.see(tag, visit);
        }
        List<Tag> scripts = tags.stream().filter(Tag::isJavaScript).toList();
        if (visit.endOfMarkup().scripts().isEmpty() && scripts.stream().allMatch(Tag::isLegacy)) {
            List<String> legacy = visit.hints().legacy().stream().sorted().toList();
            if (!legacy.isEmpty()) {
                visit.warn("All its scripts are nomodule, so a current browser skips them, and they are not counted: "
                        + Words.firstFew(legacy) + ".");
            }
        }
        long inline =
                scripts.stream().mapToLong(tag -> tag.text().length()).max().orElse(0);
        return inline > Math.max(LEAST_INLINE_BUNDLE_BYTES, visit.bytes())
                ? visit.warn(
                        "Its HTML holds a script of " + new ByteSize(inline) + ", which is no file and is not counted.")
                : visit;
    }

    private void see(Tag tag, String folder, Visit visit, int level) {
        switch (tag.name()) {
            case "script" -> script(tag, folder, visit, level);
            case "link" -> link(tag, folder, visit);
            case "style" -> SheetImports.in(tag.text()).forEach(url -> visit.request(url, folder));
            case "iframe", "frame", "object", "embed" ->
                frame(tag, folder, level + 1).ifPresent(frame -> {
                    if (tag.keyword("loading").equals("lazy") && !tag.has("srcdoc")) {
                        visit.mayFetch(frame.fetched(), "if a lazy frame is in view");
                    } else {
                        visit.includeFrame(frame);
                    }
                });
            default -> {}
        }
    }

    private void link(Tag tag, String folder, Visit visit) {
        String url = tag.attribute("href");
        if (tag.isFetchedLink() && !url.isEmpty()) {
            visit.request(url, folder);
        } else {
            files.find(url, folder)
                    .filter(file -> AssetTypes.of(file, Set.of()) == AssetType.JS || file.endsWith(".css"))
                    .ifPresent(visit.hints().later()::add);
        }
    }

    private Optional<Visit> frame(Tag tag, String folder, int level) {
        if (level > MOST_FRAME_LEVELS) {
            return Optional.empty();
        }
        if (tag.has("srcdoc")) {
            return Optional.of(open(HtmlTags.in(tag.attribute("srcdoc")), folder, level));
        }
        String url = tag.attribute(tag.name().equals("object") ? "data" : "src");
        if (url.isEmpty() || Urls.isElsewhere(url)) {
            return Optional.empty();
        }
        return files.find(url, folder)
                .filter(Documents::isPage)
                .or(() -> Optional.of(SlashPaths.join(Urls.pathOf(url, folder).replaceFirst("^/", ""), "index.html"))
                        .filter(page -> files.sizes().containsKey(page)))
                .map(name -> framed(name, level));
    }

    private Visit framed(String name, int level) {
        Visit frame = requireNonNullElseGet(
                frames.get(Map.entry(name, level)),
                () -> open(HtmlTags.in(Deployment.read(files.folder().resolve(name))), SlashPaths.parent(name), level));
        frames.putIfAbsent(Map.entry(name, level), frame);
        return frame;
    }

    private void script(Tag tag, String folder, Visit visit, int level) {
        if (tag.keyword("type").equals("importmap")) {
            visit.importMap().add(new Tokens(tag.text().getBytes(UTF_8)).expressionAt(0), folder);
        }
        Set<String> hints =
                tag.isLegacy() ? visit.hints().legacy() : visit.hints().mentioned();
        hints.addAll(files.mentionedIn(tag.text()));
        tag.attributes()
                .forEach((attribute, value) -> hints.addAll(
                        attribute.equals("src")
                                ? files.find(value, folder).stream().toList()
                                : files.mentionedIn(value)));
        if (!tag.isJavaScript() || tag.isLegacy()) {
            return;
        }
        if (!tag.attribute("src").isEmpty()) {
            visit.request(tag.attribute("src"), folder);
        } else if (!tag.has("src")) {
            inlineScript(tag, folder, visit, level);
        }
    }

    private void inlineScript(Tag tag, String folder, Visit visit, int level) {
        String code = tag.text();
        // Vite starts a legacy build with System.import(document.getElementById(…).getAttribute("data-src")).
        if (tag.has("data-src") && code.contains("System.import(")) {
            visit.request(tag.attribute("data-src"), folder);
        }
        if (tag.keyword("type").equals("module") || REQUEST_MARKS.stream().anyMatch(code::contains)) {
            Script script = scriptOf(code);
            if (!script.requests().isEmpty() || script.chunkNames().isPresent()) {
                visit.run(script, folder);
            }
        }
        if (code.contains("document.write") && level < MOST_FRAME_LEVELS) {
            WrittenMarkup written = WrittenMarkup.by(scriptOf(code).tokens());
            written.certain().forEach(one -> see(one, folder, visit, level + 1));
            visit.mayFetch(
                    open(written.possible(), folder, level + 1).fetched(), "if a script writes the tags for that");
        }
    }

    private Script scriptOf(String code) {
        Script script = requireNonNullElseGet(inlined.get(code), () -> new Script(() -> code.getBytes(UTF_8)));
        if (inlined.size() < MOST_KEPT_SCRIPTS) {
            inlined.putIfAbsent(code, script);
        }
        return script;
    }
}
