package dev.bundledoctor.rules.internal.advice;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Location;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.js.Document;
import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.Range;
import dev.bundledoctor.js.Reference;
import dev.bundledoctor.js.SourceFile;
import dev.bundledoctor.js.Variable;
import dev.bundledoctor.rules.internal.support.Graphs;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds code that leans on the global {@code _}. All of lodash sets it wherever it sees an AMD {@code define}, which
 * webpack, Rspack and some pages supply. The file of one function never does.
 */
final class GlobalLodash {
    private static final String PROBLEM = "may need the global `_`, which only all of lodash sets";
    private static final Set<String> GLOBAL_OBJECTS = Set.of("window", "globalThis", "self", "global", "top", "parent");

    /** Only a text with a {@code _} is parsed, and not for a mere parameter, as in {@code (_, index) =>}. */
    private static final Pattern UNDERSCORE =
            Pattern.compile("_(?<![\\w$]_)(?![\\w$]|\\s*=>|[\\w$\\s,]{0,80}\\)\\s*=>|,[\\w$\\s,]{0,80}\\)\\s*\\{)");

    /** In a language that cannot be parsed, such as MDX, what looks like a call of lodash counts as one. */
    private static final Pattern CALL = Pattern.compile("_(?<![\\w$]_)\\.[a-z]\\w+[( ]");

    private GlobalLodash() {}

    /**
     * Looks in the user's modules, in the pages, and in the scripts that were copied beside them. To look in the libraries too
     * would triple the time of a check on a large build, so that is left to the run that makes the edit.
     */
    static Optional<Obstacle> firstUse(Build build, boolean inLibraries) {
        return build.moduleGraph().modules().stream()
                .filter(module -> inLibraries || module.isOwnCode())
                .filter(module -> module.isShipped() && module.kind() == BundleModule.Kind.FILE && !isOfLodash(module))
                .flatMap(module -> useIn(build, module).stream())
                .findFirst()
                .or(() -> Stream.concat(pagesOf(build), unbundledFilesOf(build))
                        .flatMap(text -> useIn(build, text).stream())
                        .findFirst());
    }

    private static boolean isOfLodash(BundleModule module) {
        return module.portablePath().matches("node_modules/lodash(-es|\\.\\w+)?/.*");
    }

    private static Stream<Document> pagesOf(Build build) {
        return MissingDataException.attempt(() -> build.chunkGraph().pages()).stream()
                .flatMap(List::stream)
                .flatMap(page -> page.html().stream());
    }

    private static Stream<Document> unbundledFilesOf(Build build) {
        return MissingDataException.attempt(() -> build.chunkGraph().assets()).stream()
                .flatMap(List::stream)
                .filter(asset -> asset.type() == AssetType.HTML || (asset.type() == AssetType.JS && hasNoModule(asset)))
                .flatMap(asset -> MissingDataException.attempt(asset::content).stream());
    }

    private static boolean hasNoModule(Asset script) {
        return script.chunks().stream().allMatch(chunk -> chunk.modules().isEmpty());
    }

    private static Optional<Obstacle> useIn(Build build, BundleModule module) {
        if (module.source().isEmpty()
                && Graphs.isScript(module)
                && module.size().rank() > 0) {
            return Optional.of(new Obstacle(module.path() + " cannot be read, and " + PROBLEM));
        }
        return module.source().flatMap(text -> useIn(build, text));
    }

    private static Optional<Obstacle> useIn(Build build, Document text) {
        if (text.path().matches(".*\\.(json|s?css|less|svg|txt)")
                || !UNDERSCORE.matcher(text.content()).find()) {
            return Optional.empty();
        }
        return build.sourceFileOf(text)
                .map(file -> usesIn(file).map(Node::range))
                .orElseGet(() -> CALL.matcher(text.content())
                        .results()
                        .map(call -> new Range(text.positionAt(call.start()), text.positionAt(call.end()))))
                .findFirst()
                .map(range -> Obstacle.at(Location.of(text.path(), range), PROBLEM));
    }

    private static Stream<Node> usesIn(SourceFile file) {
        Stream<Node> byName = file.freeReferences().stream()
                .filter(reference -> reference.use() != Reference.Use.TYPE)
                .flatMap(reference -> reference.name().equals("_")
                        ? Stream.of(reference.node()).filter(node -> !isIdleProbe(node))
                        : Stream.of(reference.node())
                                .filter(node -> GLOBAL_OBJECTS.contains(reference.name()))
                                .flatMap(global -> Stream.concat(Stream.of(global), aliasesOf(global, file)))
                                .filter(GlobalLodash::givesUnderscore));
        Stream<Node> byThis = file.scripts().stream()
                .flatMap(script -> script.program().descendants())
                .filter(node -> node.is("this") && isOutsideOfFunctions(node))
                .flatMap(global -> Stream.concat(Stream.of(global), aliasesOf(global, file)))
                .filter(GlobalLodash::givesUnderscore);
        return Stream.concat(byName, byThis);
    }

    /** Workbox marks its version with <code>try { self['workbox:…'] && _() } catch (e) {}</code>, which works with no global. */
    private static boolean isIdleProbe(Node underscore) {
        Optional<Node> statement = Expressions.callOf(underscore)
                .filter(call -> Expressions.argumentsOf(call).isEmpty())
                .flatMap(call -> call.parent()
                        .filter(and -> and.is("binary_expression")
                                && and.field("right").equals(Optional.of(call))))
                .flatMap(Node::parent)
                .filter(node -> node.is("expression_statement"));
        return statement
                .flatMap(Node::parent)
                .filter(block -> block.children().size() == 1)
                .flatMap(Node::parent)
                .flatMap(attempt -> attempt.field("handler"))
                .flatMap(handler -> handler.field("body"))
                .filter(body -> body.children().isEmpty())
                .isPresent();
    }

    /** Recognises {@code window._}, {@code '_' in window} and <code>const { _ } = window</code>. */
    private static boolean givesUnderscore(Node global) {
        Node holder = Expressions.wrapped(global).parent().orElse(global);
        return Expressions.memberOf(global)
                        .flatMap(Expressions::propertyOf)
                        .filter("_"::equals)
                        .isPresent()
                || (holder.is("binary_expression", "variable_declarator", "assignment_expression", "arguments")
                        && holder.children().stream().anyMatch(GlobalLodash::namesUnderscore));
    }

    private static boolean namesUnderscore(Node node) {
        return node.is("object_pattern")
                ? node.children().stream().anyMatch(entry -> entry.text().matches("(?s)['\"]?_(?![\\w$]).*"))
                : node.stringValue().filter("_"::equals).isPresent();
    }

    /** Returns the uses of {@code root} after {@code var root = window} or in <code>(function (root) {})(window)</code>. */
    private static Stream<Node> aliasesOf(Node global, SourceFile file) {
        Node value = Expressions.wrapped(global);
        while (value.parent()
                .filter(choice -> choice.is("binary_expression", "ternary_expression"))
                .isPresent()) {
            value = Expressions.wrapped(value.parent().orElseThrow());
        }
        return receiverOf(value).flatMap(file::variableOf).stream()
                .map(Variable::references)
                .flatMap(List::stream)
                .map(Reference::node);
    }

    private static Optional<Node> receiverOf(Node value) {
        Node holder = value.parent().orElse(value);
        if (!holder.is("arguments")) {
            return holder.field(holder.is("variable_declarator") ? "name" : "left");
        }
        return holder.parent()
                .flatMap(call -> call.field("function"))
                .map(callee -> callee.is("parenthesized_expression")
                        ? callee.children().get(0)
                        : callee)
                .flatMap(function -> function.field("parameters")
                        .flatMap(parameters -> parameters.children().stream()
                                .skip(holder.children().indexOf(value))
                                .findFirst())
                        .or(() -> function.field("parameter")))
                .map(parameter -> parameter.field("pattern").orElse(parameter));
    }

    private static boolean isOutsideOfFunctions(Node node) {
        return Stream.iterate(Optional.of(node), Optional::isPresent, at -> at.flatMap(Node::parent))
                .map(Optional::orElseThrow)
                .noneMatch(around -> around.isClass() || (around.isFunction() && !around.is("arrow_function")));
    }
}
