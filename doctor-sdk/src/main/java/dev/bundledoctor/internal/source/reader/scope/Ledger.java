package dev.bundledoctor.internal.source.reader.scope;

import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.Reference;
import dev.bundledoctor.js.SourceFile.Doubt;
import dev.bundledoctor.js.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Writes down what a walk finds: declarations and mentions in their scopes, and doubts. */
final class Ledger {
    final List<Binding> bindings = new ArrayList<>();
    final List<BlindSpot> blindSpots = new ArrayList<>();
    final Map<Node, Map<String, Binding>> importsByStatement = new HashMap<>();
    /** Names that nothing declares or refers to, but that the markup would start to use if something did. */
    final Set<String> reserved = new HashSet<>();
    /** The offsets of identifiers that were parsed as part of an expression but are written as markup. */
    final Set<Integer> markupOffsets = new HashSet<>();

    Binding declare(Node identifier, Variable.Kind kind, Context context) {
        String name = Syntax.nameOf(identifier);
        Scope home = context.scope().homeOf(name, kind);
        // Under `declare`, a namespace exports its members without the keyword.
        Map<String, Binding> shared = context.isExported() || context.isErased() ? home.members : null;
        Binding binding = (shared == null ? home.bindings : shared).computeIfAbsent(name, unused -> {
            Binding created = new Binding(name, kind, home.isTopLevel());
            bindings.add(created);
            return created;
        });
        binding.declarations.add(identifier);
        binding.meanings.addAll(Meaning.of(kind));
        binding.isExported |= context.isExported() || shared != null || home.kind == Scope.Kind.GLOBAL;
        binding.existsAtRunTime |= !context.isErased() && !Meaning.of(kind).equals(Meaning.AS_TYPE);
        return binding;
    }

    void declareImport(Node statement, Node identifier, Context context) {
        Binding binding = declare(identifier, Variable.Kind.IMPORT, context);
        importsByStatement.computeIfAbsent(statement, unused -> new HashMap<>()).put(identifier.text(), binding);
    }

    void read(Node identifier, Context context) {
        mention(identifier, Reference.Use.READ, Meaning.AS_VALUE, context);
    }

    void mention(Node identifier, Reference.Use use, Set<Meaning> meanings, Context context) {
        String name = Syntax.nameOf(identifier);
        // The parser makes up an identifier with no text where one is missing, as in `a + ;`.
        if (!name.isEmpty()) {
            Reference.Place place =
                    markupOffsets.contains(identifier.startOffset()) ? Reference.Place.MARKUP : context.place();
            Reference reference = new Reference(name, identifier, context.isErased() ? Reference.Use.TYPE : use, place);
            context.scope().mentions.add(new Mention(reference, meanings));
        }
    }

    void doubt(Node node, String reason) {
        blindSpots.add(new BlindSpot(new Doubt(node.range(), reason), Optional.empty()));
    }

    void doubt(Node node, String reason, Set<String> names) {
        blindSpots.add(new BlindSpot(new Doubt(node.range(), reason), Optional.of(names)));
    }
}
