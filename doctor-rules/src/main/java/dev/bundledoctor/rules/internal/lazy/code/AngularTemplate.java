package dev.bundledoctor.rules.internal.lazy.code;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.js.Document;
import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.SourceFile;
import dev.bundledoctor.rules.internal.advice.Expressions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** An Angular component's template, which is a file of its own or a stretch of the component's. */
public record AngularTemplate(Document document, int start, int end) {
    private static final Pattern EVENT = Pattern.compile("(?<!\\[)\\(([\\w]+)[\\w.]*\\)\\s*=\\s*\"([^\"]*)\"");
    private static final String ATTRIBUTES = "(?:\\s(?:\"[^\"]*+\"|'[^']*+'|/(?!>)|[^>\"'/])*+)?";

    /** Tells how the template uses a method. It gives nothing for a file that is no component, and for a template that does not name it. */
    static Optional<FunctionUse> useOf(Code method, String name, Build build) {
        Optional<Node> settings = settingsIn(method.file()).findFirst();
        if (settings.isEmpty()) {
            return Optional.empty();
        }
        Optional<String> template = of(method.at(settings.get()), build).map(AngularTemplate::text);
        Pattern mention = Pattern.compile("\\b" + Pattern.quote(name) + "\\b");
        Pattern lastCall = Pattern.compile("(.*;)?\\s*" + Pattern.quote(name) + "\\([^;]*\\);?\\s*", Pattern.DOTALL);
        long all = template.map(text -> mention.matcher(text).results().count()).orElse(-1L);
        long inHandlers = template.stream()
                .flatMap(text -> EVENT.matcher(text).results())
                .filter(event -> Events.isAction(event.group(1))
                        && lastCall.matcher(event.group(2)).matches())
                .count();
        return all == 0
                ? Optional.empty()
                : Optional.of(new FunctionUse(
                        all == inHandlers ? FunctionUse.Kind.HANDLER : FunctionUse.Kind.UNKNOWN,
                        method.at(settings.get())));
    }

    /** Returns the template of the component in whose list of {@code imports} a name stands. */
    public static Optional<AngularTemplate> importing(Code name, Build build) {
        return name.node()
                .parent()
                .filter(list -> list.is("array"))
                .flatMap(Node::parent)
                .filter(pair -> Nodes.keyOf(pair).equals("imports"))
                .flatMap(Node::parent)
                .filter(settings -> Nodes.callTaking(settings)
                        .filter(call -> call.isCallOf("Component"))
                        .isPresent())
                .flatMap(settings -> of(name.at(settings), build));
    }

    /** Returns the element's name of a file's only component. */
    public static Optional<String> tagOf(BundleModule component, OwnFiles files) {
        List<Node> settings = files.of(component).stream()
                .flatMap(script -> settingsIn(script.file()))
                .toList();
        return settings.size() == 1
                ? Nodes.valueIn(settings.get(0), "selector")
                        .flatMap(Node::stringValue)
                        .filter(selector -> selector.matches("[\\w-]+"))
                : Optional.empty();
    }

    /** Returns each element of this name that is in no comment, with its offsets in the document. */
    public List<MatchResult> elements(String tag) {
        return Pattern.compile("(?s)<!--.*?-->|<" + tag + ATTRIBUTES + "(?:/>|>.*?</" + tag + "\\s*>)")
                .matcher(document.content())
                .region(start, end)
                .results()
                .filter(found -> !found.group().startsWith("<!--"))
                .toList();
    }

    /** The compiler loads a component later only if nothing outside the {@code @defer} block can reach it or its import. */
    Optional<String> obstacleToDeferring(String tag, Taken taken) {
        List<MatchResult> elements = elements(tag);
        if (elements.isEmpty()
                || elements.stream().anyMatch(element -> element.group().matches("(?s).+<" + tag + "[\\s/>].*"))) {
            return Optional.of("cannot be followed into the template");
        }
        if (elements.stream().anyMatch(element -> element.group().matches("(?s).*\\s(#|ref-)\\w.*"))) {
            return Optional.of("has a template variable, which `@defer` would hide");
        }
        return Optional.of("shares its import with other names, so Angular would load it at once")
                .filter(unused -> taken.statement().bindings().size() > 1
                        || !taken.request().equals(taken.statement().request()));
    }

    private String text() {
        return document.content().substring(start, end);
    }

    private static Stream<Node> settingsIn(SourceFile file) {
        return file.scripts().stream()
                .flatMap(script -> script.program().descendants())
                .filter(node -> node.isCallOf("Component"))
                .flatMap(call -> Expressions.argumentsOf(call).stream());
    }

    private static Optional<AngularTemplate> of(Code settings, Build build) {
        Document component = settings.script().source();
        return Nodes.valueIn(settings.node(), "template")
                .filter(text -> text.stringValue().isPresent())
                .map(text -> new AngularTemplate(component, text.startOffset() + 1, text.endOffset() - 1))
                .or(() -> Nodes.valueIn(settings.node(), "templateUrl")
                        .flatMap(Node::stringValue)
                        .flatMap(url -> read(build, component.path(), url))
                        .map(file -> new AngularTemplate(file, 0, file.content().length())));
    }

    private static Optional<Document> read(Build build, String component, String url) {
        try {
            Path file = Path.of(component).resolveSibling(url).normalize();
            return build.root().isEmpty()
                    ? Optional.empty()
                    : Optional.of(Document.of(
                            file.toString().replace('\\', '/'),
                            Files.readString(build.root().get().resolve(file)).replaceFirst("^\uFEFF", "")));
        } catch (IOException | InvalidPathException unreadable) {
            return Optional.empty();
        }
    }
}
