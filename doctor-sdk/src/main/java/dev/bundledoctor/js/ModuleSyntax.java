package dev.bundledoctor.js;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds a program's imports and exports. */
final class ModuleSyntax {
    private ModuleSyntax() {}

    static List<Js.Import> imports(Node program) {
        List<Js.Import> imports = new ArrayList<>();
        Js.walk(program, node -> {
            importAt(node).ifPresent(imports::add);
            return true;
        });
        return List.copyOf(imports);
    }

    static List<Js.Export> exports(Node program) {
        return program.children().stream()
                .filter(node -> node.is("export_statement"))
                .flatMap(node -> exportedNames(node)
                        .map(name -> new Js.Export(name, node.field("source").flatMap(Node::stringValue), node)))
                .toList();
    }

    private static Optional<Js.Import> importAt(Node node) {
        if (node.is("import_statement", "export_statement")) {
            Js.Import.Kind kind = node.is("import_statement") ? Js.Import.Kind.STATIC : Js.Import.Kind.REEXPORT;
            return node.field("source")
                    .flatMap(Node::stringValue)
                    .map(request -> new Js.Import(
                            hasPart(node, "type") ? Js.Import.Kind.TYPE : kind, request, bindings(node), node));
        }
        if (node.is("import_require_clause")) {
            return node.field("source")
                    .flatMap(Node::stringValue)
                    .map(request -> new Js.Import(Js.Import.Kind.REQUIRE, request, List.of(), node));
        }
        boolean isDynamic = node.isCallOf("import");
        if (!isDynamic && !node.isCallOf("require")) {
            return Optional.empty();
        }
        return node.field("arguments")
                .flatMap(arguments -> arguments.children().stream().findFirst())
                .flatMap(Node::stringValue)
                .map(request -> new Js.Import(
                        isDynamic ? Js.Import.Kind.DYNAMIC : Js.Import.Kind.REQUIRE, request, List.of(), node));
    }

    private static List<Js.Binding> bindings(Node statement) {
        List<Js.Binding> bindings = new ArrayList<>();
        if (hasPart(statement, "*")) {
            bindings.add(new Js.Binding("*", "*"));
        }
        statement.descendants().forEach(node -> {
            if (node.is("identifier") && node.parent().orElseThrow().is("import_clause")) {
                bindings.add(new Js.Binding("default", node.text()));
            } else if (node.is("namespace_import", "namespace_export")) {
                bindings.add(
                        new Js.Binding("*", nameOf(node.parts().get(node.parts().size() - 1))));
            } else if (node.is("import_specifier", "export_specifier") && !hasPart(node, "type")) {
                node.field("name")
                        .ifPresent(name -> bindings.add(new Js.Binding(
                                nameOf(name), nameOf(node.field("alias").orElse(name)))));
            }
        });
        return List.copyOf(bindings);
    }

    private static Stream<String> exportedNames(Node statement) {
        if (hasPart(statement, "default")) {
            return Stream.of("default");
        }
        Optional<Node> declaration = statement.field("declaration");
        if (declaration.isEmpty()) {
            return hasPart(statement, "type")
                    ? Stream.empty()
                    : bindings(statement).stream().map(Js.Binding::local);
        }
        if (declaration.get().is("interface_declaration", "type_alias_declaration")) {
            return Stream.empty();
        }
        List<Node> declarators = declaration.get().is("lexical_declaration", "variable_declaration")
                ? declaration.get().children()
                : List.of(declaration.get());
        return declarators.stream()
                .flatMap(declarator -> declarator.field("name").stream())
                .flatMap(ModuleSyntax::declaredNames);
    }

    /** Returns the variables of a name or a destructuring pattern, leaving out those read in its default values. */
    private static Stream<String> declaredNames(Node pattern) {
        List<String> names = new ArrayList<>();
        Js.walk(pattern, node -> {
            boolean isValue = node.parent()
                    .flatMap(parent -> parent.field("right"))
                    .filter(node::equals)
                    .isPresent();
            if (!isValue && node.is("identifier", "type_identifier", "shorthand_property_identifier_pattern")) {
                names.add(node.text());
            }
            return !isValue && !node.is("computed_property_name");
        });
        return names.stream();
    }

    private static boolean hasPart(Node node, String keyword) {
        for (Node part : node.parts()) {
            if (part.kind().equals(keyword)) {
                return true;
            }
        }
        return false;
    }

    private static String nameOf(Node name) {
        return name.stringValue().orElseGet(name::text);
    }
}
