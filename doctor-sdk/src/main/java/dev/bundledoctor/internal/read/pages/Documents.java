package dev.bundledoctor.internal.read.pages;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElseGet;

import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.ByteSize;
import dev.bundledoctor.internal.facts.AssetTypes;
import dev.bundledoctor.internal.read.script.Script;
import dev.bundledoctor.internal.tools.lexer.Tokens;
import dev.bundledoctor.internal.tools.support.Parallel;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Opens a build's HTML pages as a browser does. */
public final class Documents {
    private static final Set<String> SCRIPT_TYPES = Set.of("", "module", "text/javascript", "application/javascript");
    /** An inline script is parsed only if it contains one of these marks, because most inline scripts are just data. */
    private static final List<String> REQUEST_MARKS =
            List.of("import(", "import ", "import{", "import\"", "import'", "import*", ".u=", ".u =");

    private static final Pattern BLANKS = Pattern.compile("\\s+");
    private static final int MOST_KEPT_SCRIPTS = 1000;
    private static final int LEAST_INLINE_BUNDLE_BYTES = 20_000;

    /** Lets a framework act on the tags that only it knows. */
    public interface Extension {
        void see(HtmlTags.Tag tag, Visit visit);
    }

    private final Deployment files;
    private final Extension extension;
    private final Map<String, Script> inlined = new ConcurrentHashMap<>();

    public Documents(Deployment files) {
        this(files, (tag, visit) -> {});
    }

    public Documents(Deployment files, Extension extension) {
        this.files = files;
        this.extension = extension;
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
        return openAll(
                folder, Folders.filesIn(folder).keySet(), name -> routeOf(name).replaceFirst("\\.html$", ""));
    }

    public Visit open(byte[] html, String name) {
        Visit visit = new Visit(files);
        List<HtmlTags.Tag> tags = HtmlTags.in(html);
        String own = SlashPaths.parent(name);
        String folder = tags.stream()
                .filter(tag ->
                        tag.name().equals("base") && !tag.attribute("href").isEmpty())
                .findFirst()
                .map(base -> SlashPaths.parent(Deployment.pathOf(base.attribute("href") + "_", own)))
                .orElse(own);
        for (HtmlTags.Tag tag : tags) {
            if (tag.name().equals("script")) {
                script(tag, folder, visit);
            } else if (tag.name().equals("link") && isFetched(tag)) {
                visit.request(tag.attribute("href"), folder);
            } else if (tag.name().equals("link")) {
                files.find(tag.attribute("href"), folder)
                        .filter(file -> AssetTypes.of(file, Set.of()) == AssetType.JS || file.endsWith(".css"))
                        .ifPresent(visit.hints().later()::add);
            }
            extension.see(tag, visit);
        }
        long inline = tags.stream()
                .filter(tag -> tag.name().equals("script") && SCRIPT_TYPES.contains(tag.attribute("type")))
                .mapToLong(tag -> tag.text().length())
                .max()
                .orElse(0);
        return inline > Math.max(LEAST_INLINE_BUNDLE_BYTES, visit.endOfMarkup().bytes())
                ? visit.warn(
                        "Its HTML holds a script of " + new ByteSize(inline) + ", which is no file and is not counted.")
                : visit;
    }

    private SortedMap<String, Visit> openAll(Path folder, Set<String> names, UnaryOperator<String> route) {
        SortedMap<String, Visit> visits = new ConcurrentSkipListMap<>();
        Parallel.run(names.stream()
                .filter(name -> name.endsWith(".html") || name.endsWith(".htm"))
                .<Runnable>map(name ->
                        () -> visits.put(route.apply(name), open(Deployment.read(folder.resolve(name)), name)))
                .toList());
        return visits;
    }

    private void script(HtmlTags.Tag tag, String folder, Visit visit) {
        String type = tag.attribute("type").toLowerCase(Locale.ROOT);
        if (type.equals("importmap")) {
            Map<String, String> imports = new HashMap<>();
            new Tokens(tag.text().getBytes(ISO_8859_1))
                    .expressionAt(0)
                    .get("imports")
                    .members()
                    .forEach((name, target) -> target.text()
                            .ifPresent(url ->
                                    imports.put(name, url.startsWith(".") ? "/" + SlashPaths.join(folder, url) : url)));
            visit.importMap().add(imports);
        }
        boolean isLegacy = tag.attributes().containsKey("nomodule") && !type.equals("module");
        Set<String> hints = isLegacy ? visit.hints().legacy() : visit.hints().mentioned();
        hints.addAll(files.mentionedIn(tag.text()));
        tag.attributes()
                .forEach((attribute, value) -> hints.addAll(
                        attribute.equals("src")
                                ? files.find(value, folder).stream().toList()
                                : files.mentionedIn(value)));
        if (!SCRIPT_TYPES.contains(type) || isLegacy) {
            return;
        }
        if (!tag.attribute("src").isEmpty()) {
            visit.request(tag.attribute("src"), folder);
        } else if (REQUEST_MARKS.stream().anyMatch(tag.text()::contains)) {
            Script script = requireNonNullElseGet(
                    inlined.get(tag.text()), () -> new Script(() -> tag.text().getBytes(ISO_8859_1)));
            if (inlined.size() < MOST_KEPT_SCRIPTS) {
                inlined.putIfAbsent(tag.text(), script);
            }
            if (!script.requests().isEmpty() || script.chunkNames().isPresent()) {
                visit.run(script, folder);
            }
        }
    }

    private static boolean isFetched(HtmlTags.Tag link) {
        List<String> relations = List.of(BLANKS.split(link.attribute("rel").toLowerCase(Locale.ROOT)));
        return !link.attribute("href").isEmpty()
                && ((relations.contains("stylesheet") && !link.attributes().containsKey("disabled"))
                        || relations.contains("modulepreload")
                        || (relations.contains("preload")
                                && Set.of("script", "style").contains(link.attribute("as"))));
    }
}
