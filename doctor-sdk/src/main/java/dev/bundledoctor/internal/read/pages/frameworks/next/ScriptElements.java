package dev.bundledoctor.internal.read.pages.frameworks.next;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bundledoctor.internal.read.pages.Deployment;
import dev.bundledoctor.internal.read.pages.Visit;
import dev.bundledoctor.internal.tools.files.LocalPaths;
import dev.bundledoctor.internal.tools.lexer.Tokens;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds the files of the public folder that a route's components load, as in {@code <Script src="/chat.js" />}. No manifest
 * lists them, and prerendered markup shows only some.
 */
final class ScriptElements {
    /** @param isPreloaded whether the App Router writes a tag for it into the markup, if it is rendered */
    private record Element(String file, boolean isPreloaded) {}

    private final Deployment files;
    private final ServerCode server;
    private final List<String> publicNames;
    private final Map<Path, List<Element>> elementsByCode = new HashMap<>();
    private final Map<Path, Boolean> areWhole = new HashMap<>();
    private final Map<Visit, List<String>> unseen = new HashMap<>();

    ScriptElements(Deployment files, ServerCode server) {
        this.files = files;
        this.server = server;
        this.publicNames = files.code().stream()
                .filter(name -> !name.startsWith("static/"))
                .map(SlashPaths::fileName)
                .distinct()
                .toList();
    }

    /** Fetches what the elements in a route's scripts ask for, and those in the server's code for it. */
    void addTo(Visit route, String serverFile, boolean isAppRouter) {
        if (publicNames.isEmpty()) {
            return;
        }
        List<Element> elements = Stream.concat(
                        server.filesOf(serverFile),
                        route.fetched().stream()
                                .filter(name -> name.startsWith("static/") && name.endsWith(".js"))
                                .map(files.folder()::resolve))
                .filter(Files::isRegularFile)
                .flatMap(code -> elementsByCode.computeIfAbsent(code, this::elementsIn).stream())
                .toList();
        route.fetch(elements.stream().map(Element::file).toList());
        if (server.filesOf(serverFile)
                .skip(1)
                .anyMatch(chunk -> !areWhole.computeIfAbsent(chunk, ScriptElements::isWhole))) {
            route.mayFetch(
                    files.code().stream()
                            .filter(name -> !name.startsWith("static/"))
                            .toList(),
                    "if the server's code that is missing or damaged asks for it");
        }
        unseen.put(
                route,
                elements.stream()
                        .filter(element -> !(isAppRouter && element.isPreloaded()))
                        .map(Element::file)
                        .toList());
    }

    /** Returns those of a route's files that its prerendered markup would not show. */
    List<String> unseenInMarkup(Visit route) {
        return unseen.getOrDefault(route, List.of());
    }

    private static boolean isWhole(Path chunk) {
        return LocalPaths.sizeOf(chunk) > 0 && new Tokens(Deployment.read(chunk)).isWhole();
    }

    private List<Element> elementsIn(Path code) {
        byte[] bytes = Deployment.read(code);
        if (publicNames.stream().noneMatch(new String(bytes, UTF_8)::contains)) {
            return List.of();
        }
        Tokens tokens = new Tokens(bytes);
        return Stream.concat(
                        tokens.objectsWith("src"),
                        tokens.objectsWith("href")
                                .filter(link -> link.get("rel").text().equals(Optional.of("stylesheet"))))
                .filter(props -> tokens.kind(tokens.parent(props.from())) == '('
                        && tokens.kind(props.from() - 1) == ','
                        && !props.get("noModule").isTrue())
                .flatMap(props -> props
                        .get("src")
                        .text()
                        .or(props.get("href")::text)
                        .flatMap(files::find)
                        .filter(name -> publicNames.contains(SlashPaths.fileName(name)))
                        .map(name ->
                                new Element(name, !props.get("strategy").text().equals(Optional.of("lazyOnload"))))
                        .stream())
                .toList();
    }
}
