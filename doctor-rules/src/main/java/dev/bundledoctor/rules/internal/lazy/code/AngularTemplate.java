package dev.bundledoctor.rules.internal.lazy.code;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.js.Node;
import dev.bundledoctor.rules.internal.advice.Expressions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;

/** Tells how an Angular component's template uses one of the component's methods. */
final class AngularTemplate {
    private static final Pattern EVENT = Pattern.compile("(?<!\\[)\\(([\\w]+)[\\w.]*\\)\\s*=\\s*\"([^\"]*)\"");

    private AngularTemplate() {}

    /** Returns nothing for a file that is no component, and for a template that does not name the method. */
    static Optional<FunctionUse> useOf(Code method, String name, Build build) {
        Optional<Node> settings = method.file().scripts().stream()
                .flatMap(script -> script.program().descendants())
                .filter(node -> node.isCallOf("Component"))
                .flatMap(call -> Expressions.argumentsOf(call).stream())
                .findFirst();
        if (settings.isEmpty()) {
            return Optional.empty();
        }
        Optional<String> template = Nodes.valueIn(settings.get(), "template")
                .flatMap(Node::stringValue)
                .or(() -> Nodes.valueIn(settings.get(), "templateUrl")
                        .flatMap(Node::stringValue)
                        .flatMap(url -> read(build, method.script().source().path(), url)));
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

    private static Optional<String> read(Build build, String component, String url) {
        try {
            Optional<Path> file =
                    build.root().map(root -> root.resolve(component).resolveSibling(url));
            return file.isEmpty() ? Optional.empty() : Optional.of(Files.readString(file.get()));
        } catch (IOException | InvalidPathException unreadable) {
            return Optional.empty();
        }
    }
}
