package dev.bundledoctor.rules.internal.lazy.edit;

import dev.bundledoctor.js.Js;
import dev.bundledoctor.js.Node;
import dev.bundledoctor.rules.internal.advice.ImportEditor;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Imports the functions of a framework that the new code calls, such as {@code lazy}, unless the file has them. */
final class Helpers {
    private final Changes changes;
    private final Map<String, SortedSet<String>> added = new TreeMap<>();

    Helpers(Changes changes) {
        this.changes = changes;
    }

    /** Returns the expression by which the file will reach an export. A default export is given the name {@code local}. */
    String nameFor(String request, String exported, String local) {
        List<Js.Binding> bindings = statementsOf(request)
                .flatMap(statement -> statement.bindings().stream())
                .toList();
        return bindings.stream()
                .filter(binding -> binding.imported().equals(exported))
                .map(Js.Binding::local)
                .findFirst()
                .or(() -> bindings.stream()
                        .filter(binding -> bindings.size() == 1
                                && binding.imported().matches("default|\\*")
                                && request.equals("react"))
                        .map(binding -> binding.local() + "." + exported)
                        .findFirst())
                .orElseGet(() -> {
                    String name = Stream.iterate(local, taken -> taken + "_")
                            .filter(changes.script.file()::isFree)
                            .findFirst()
                            .orElseThrow();
                    added.computeIfAbsent(request, unused -> new TreeSet<>(String.CASE_INSENSITIVE_ORDER))
                            .add(
                                    exported.equals("default")
                                            ? "default as " + name
                                            : name.equals(exported) ? name : exported + " as " + name);
                    return name;
                });
    }

    void write() {
        added.forEach((request, names) -> {
            String list = String.join(", ", names);
            List<Node> listed = statementsOf(request)
                    .flatMap(statement -> statement.node().descendants())
                    .filter(node -> node.is("named_imports"))
                    .limit(1)
                    .flatMap(braces -> braces.children().stream())
                    .toList();
            Js.Import model = changes.style.model();
            if (list.startsWith("default as ") || listed.isEmpty()) {
                String clause = list.startsWith("default as ")
                        ? list.substring("default as ".length())
                        : changes.style.braces(list);
                changes.insertBefore(
                        model.node().parent().orElseThrow().children().stream()
                                .filter(node -> node.is("import_statement"))
                                .findFirst()
                                .orElseThrow(),
                        ImportEditor.importLike(model, clause, request));
            } else {
                names.forEach(name -> addTo(listed, name));
            }
        });
    }

    /** A list that is in alphabetical order stays so, as a linter may ask. */
    private void addTo(List<Node> listed, String name) {
        Node first = listed.get(0);
        String gap = changes.style.before(first.startOffset()).isEmpty() ? ",\n" + changes.style.marginOf(first) : ", ";
        listed.stream()
                .filter(other -> other.text().replaceFirst("^type ", "").compareToIgnoreCase(name) > 0)
                .findFirst()
                .ifPresentOrElse(
                        next -> changes.insert(next.startOffset(), name + gap),
                        () -> changes.insert(listed.get(listed.size() - 1).endOffset(), gap + name));
    }

    private Stream<Js.Import> statementsOf(String request) {
        return changes.script.file().imports().stream()
                .filter(statement -> statement.kind() == Js.Import.Kind.STATIC
                        && statement.request().equals(request));
    }
}
