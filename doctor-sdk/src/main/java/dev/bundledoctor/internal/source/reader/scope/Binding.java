package dev.bundledoctor.internal.source.reader.scope;

import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.Reference;
import dev.bundledoctor.js.Variable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A variable whose declarations and references are still being collected. */
final class Binding {
    final String name;
    final Variable.Kind kind;
    final Set<Meaning> meanings = EnumSet.noneOf(Meaning.class);
    final List<Node> declarations = new ArrayList<>(1);
    final List<Reference> references = new ArrayList<>();
    final boolean isTopLevel;
    boolean isExported;
    /** Whether a declaration of it leaves a value in the running code, which {@code import type} does not. */
    boolean existsAtRunTime;

    private @Nullable Map<Variable.Kind, Map<String, Binding>> members;

    Binding(String name, Variable.Kind kind, boolean isTopLevel) {
        this.name = name;
        this.kind = kind;
        this.isTopLevel = isTopLevel;
    }

    /** Returns the members that all enums, or all namespaces, of this name share. */
    Map<String, Binding> membersAs(Variable.Kind container) {
        if (members == null) {
            members = new HashMap<>();
        }
        return members.computeIfAbsent(container, unused -> new HashMap<>());
    }

    Variable toVariable() {
        declarations.sort(Comparator.comparingInt(Node::startOffset));
        references.sort(Comparator.comparingInt(reference -> reference.node().startOffset()));
        return new Variable(name, kind, declarations, references, isTopLevel, isExported);
    }
}
