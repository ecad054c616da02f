package dev.bundledoctor.rules.internal.lazy.code;

import static java.util.stream.Collectors.joining;

import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.Variable;
import dev.bundledoctor.rules.internal.advice.Expressions;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Where a function can wait for an import: before the first statement that needs it.
 *
 * @param next that statement, or the body of an arrow function that has no braces
 */
public record AwaitPoint(Code function, Node next) {
    /** Browsers allow these only in the very task of a click. */
    private static final Pattern GESTURE = Pattern.compile(
            "window\\.open\\b|navigator\\.(clipboard|share)|execCommand|[rR]equestFull[sS]creen|requestPointerLock|show\\w+Picker|signInWithPopup|new (AudioContext|PaymentRequest)");

    private static final Pattern GESTURE_PACKAGE =
            Pattern.compile("(?i)clipboard|\\bcopy\\b|screenfull|fullscreen|\\bshare\\b|fs-access");
    /** An event has lost these once its dispatch is over, and React has reset a controlled input by then. */
    private static final Pattern FLEETING = Pattern.compile(
            "dataTransfer|clipboardData|returnValue|composedPath|[tT]arget\\.(value|checked)\\b(?!\\s*=[^=])");

    private static final Pattern CANCELLING = Pattern.compile("preventDefault|stop(Immediate)?Propagation");

    public static AwaitPoint in(Code function, List<Node> uses) {
        Node body = function.node().field("body").orElseThrow();
        if (!body.is("statement_block")) {
            return new AwaitPoint(function, body);
        }
        List<Node> around = Nodes.above(uses.get(0))
                .takeWhile(node -> !node.equals(function.node()))
                .toList();
        Node block = body;
        for (int at = around.size() - 1;
                at >= 0
                        && !around.get(at).isFunction()
                        && !around.get(at).kind().matches("(for|while|do).*_statement");
                at--) {
            Node outer = around.get(at);
            block = outer.is("statement_block") && uses.stream().allMatch(use -> Nodes.holds(outer, use))
                    ? outer
                    : block;
        }
        List<Node> needing = block.children().stream()
                .filter(statement -> uses.stream().anyMatch(use -> Nodes.holds(statement, use)))
                .toList();
        // A declared function can be called before the line on which it stands.
        return new AwaitPoint(
                function,
                needing.stream().anyMatch(statement -> statement.is("function_declaration"))
                        ? block.children().get(0)
                        : needing.get(0));
    }

    /** Returns the later statements that cancel the event, which have to move ahead of the wait. */
    public List<Node> cancellations() {
        List<Node> rest = next.parent()
                .filter(parent -> parent.is("statement_block") && !hasWaited())
                .map(Node::children)
                .orElse(List.of());
        return rest.stream()
                .filter(statement -> statement.startOffset() >= next.startOffset())
                .takeWhile(statement ->
                        statement.descendants().noneMatch(node -> node.is("return_statement", "await_expression")))
                .filter(statement -> statement.text().matches("\\w+\\??\\.(" + CANCELLING + ")\\(\\);?"))
                .toList();
    }

    /** Returns the later reads of an event's {@code currentTarget}, which is null after the wait. */
    public List<Node> currentTargets() {
        return later().filter(node -> node.isMember()
                        && Nodes.textOf(node, "property").equals("currentTarget")
                        && node.field("object").filter(this::isParameter).isPresent())
                .toList();
    }

    /** Says what the function does later that cannot wait. {@code imported} is the code that it would wait for. */
    public Optional<String> obstacle(String request, String imported) {
        if (hasWaited()) {
            return Optional.empty();
        }
        String rest = function.script()
                .source()
                .content()
                .substring(next.startOffset(), function.node().endOffset());
        if (GESTURE.matcher(rest + helpers() + imported).find()
                || GESTURE_PACKAGE.matcher(request).find()) {
            return Optional.of("needs the visitor's gesture, which is lost while code loads");
        }
        List<Node> targets = currentTargets();
        boolean needsEvent = FLEETING.matcher(rest).find()
                || CANCELLING.matcher(rest).results().count() > cancellations().size()
                || Pattern.compile("currentTarget").matcher(rest).results().count() > targets.size()
                || targets.stream().map(Node::text).distinct().count() > 1
                || (!targets.isEmpty() && !function.file().isFree("currentTarget"))
                || later().anyMatch(node -> node.is("identifier")
                        && node.text().matches("e|ev|evt|event")
                        && isParameter(node)
                        && Expressions.memberOf(node).isEmpty());
        return Optional.of("reads its event afterwards, which is over once code has loaded")
                .filter(unused -> needsEvent);
    }

    private boolean hasWaited() {
        return function.node()
                .descendants()
                .anyMatch(node -> node.is("await_expression")
                        && node.endOffset() <= next.startOffset()
                        && Nodes.above(node)
                                .takeWhile(outer -> !Nodes.holds(outer, next))
                                .noneMatch(outer -> outer.isFunction() || outer.is("if_statement")));
    }

    private Stream<Node> later() {
        return function.node().descendants().filter(node -> node.startOffset() >= next.startOffset());
    }

    private boolean isParameter(Node identifier) {
        return function.file()
                .variableOf(identifier)
                .filter(variable -> variable.kind() == Variable.Kind.PARAMETER)
                .map(variable -> variable.declarations().get(0))
                .filter(name -> Nodes.holds(function.node(), name) && !Nodes.isIn(function.node(), "body", name))
                .isPresent();
    }

    /** Returns the text of the file's own functions that it calls later. */
    private String helpers() {
        return later().filter(Node::isCall)
                .flatMap(call -> call.field("function").flatMap(function.file()::variableOf).stream())
                .filter(variable ->
                        variable.kind() != Variable.Kind.IMPORT && variable.kind() != Variable.Kind.PARAMETER)
                .flatMap(variable -> variable.declarations().get(0).parent().stream())
                .map(Node::text)
                .collect(joining("\n"));
    }
}
