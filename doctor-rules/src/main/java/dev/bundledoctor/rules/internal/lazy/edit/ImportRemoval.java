package dev.bundledoctor.rules.internal.lazy.edit;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.js.Js;
import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.Reference;
import dev.bundledoctor.js.Variable;
import dev.bundledoctor.rules.internal.advice.ImportEditor;
import dev.bundledoctor.rules.internal.lazy.code.Taken;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Takes names out of an import statement. One that the file also uses as a type stays as {@code import type}. */
final class ImportRemoval {
    private ImportRemoval() {}

    /** {@code others} are statements that take the import's place. */
    static void remove(Changes changes, Js.Import statement, List<Taken> gone, List<String> others) {
        Set<String> locals = gone.stream().map(taken -> taken.binding().local()).collect(toSet());
        List<Node> parts = statement
                .node()
                .descendants()
                .filter(node -> node.is("import_specifier", "namespace_import")
                        || (node.is("identifier") && node.parent().orElseThrow().is("import_clause")))
                .toList();
        List<Node> staying =
                parts.stream().filter(part -> !locals.contains(localOf(part))).toList();
        // An import of nothing but types may still load its module, unless the whole statement says `type`.
        boolean keepsValue = statement.bindings().stream()
                .filter(binding -> !locals.contains(binding.local()))
                .anyMatch(binding -> changes.script
                        .file()
                        .variableOf(statement, binding.local())
                        .filter(variable -> isOnlyAType(variable))
                        .isEmpty());
        List<Node> types = parts.stream()
                .filter(part -> staying.contains(part)
                        ? !keepsValue
                        : gone.stream()
                                .anyMatch(
                                        taken -> taken.binding().local().equals(localOf(part)) && taken.isAlsoAType()))
                .toList();
        List<String> statements = new ArrayList<>();
        if (keepsValue) {
            statements.add(ImportEditor.importLike(
                    statement,
                    String.join(", ", clausesOf(staying, Node::text, statement, changes.style)),
                    statement.request()));
        }
        clausesOf(types, part -> part.text().replaceFirst("^type\\s+", ""), statement, changes.style)
                .forEach(clause ->
                        statements.add(ImportEditor.importLike(statement, "type " + clause, statement.request())));
        statements.addAll(others);
        changes.add(ImportEditor.replace(statement, statements));
    }

    private static boolean isOnlyAType(Variable variable) {
        return !variable.references().isEmpty()
                && variable.references().stream().allMatch(reference -> reference.use() == Reference.Use.TYPE);
    }

    private static List<String> clausesOf(
            List<Node> parts, Function<Node, String> text, Js.Import statement, Style style) {
        List<String> clauses = new ArrayList<>(parts.stream()
                .filter(part -> !part.is("import_specifier"))
                .map(text)
                .toList());
        List<String> named = parts.stream()
                .filter(part -> part.is("import_specifier"))
                .map(text)
                .toList();
        String inLine = style.braces(String.join(", ", named));
        if (!named.isEmpty()) {
            clauses.add(
                    !statement.node().text().contains("\n")
                                    || style.fits(ImportEditor.importLike(statement, inLine, statement.request()))
                            ? inLine
                            : named.stream()
                                    .map(name -> style.indent() + name)
                                    .collect(joining(",\n", "{\n", style.comma() + "\n}")));
        }
        return clauses;
    }

    private static String localOf(Node part) {
        return part.children().isEmpty()
                ? part.text()
                : part.children().get(part.children().size() - 1).text();
    }
}
