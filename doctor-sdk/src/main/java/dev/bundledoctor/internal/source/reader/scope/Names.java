package dev.bundledoctor.internal.source.reader.scope;

import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.Reference;
import dev.bundledoctor.js.Variable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The finished account of a file's names. Nothing changes it after its constructor. */
public final class Names {
    private static final Pattern IDENTIFIER = Pattern.compile("[\\p{L}\\p{Nl}_$][\\p{L}\\p{Nl}\\p{Nd}_$]*");
    /** A module cannot declare these words, or would change what they mean. */
    private static final Set<String> RESERVED = Set.of("""
            arguments await break case catch class const continue debugger default delete do else enum eval export
            extends false finally for function if implements import in instanceof interface let new null package private
            protected public return static super switch this throw true try typeof undefined var void while with yield
            """.split("\\s+"));

    private final List<Variable> variables;
    private final List<Reference> freeReferences;
    private final List<BlindSpot> blindSpots;
    private final Map<Node, Variable> byNode = new HashMap<>();
    private final Map<Node, Map<String, Variable>> byImport = new HashMap<>();
    private final Set<String> taken;

    Names(Ledger ledger, List<Reference> free) {
        taken = new HashSet<>(ledger.reserved);
        Map<Binding, Variable> finished = new HashMap<>();
        List<Variable> all = new ArrayList<>();
        for (Binding binding : ledger.bindings) {
            Variable variable = binding.toVariable();
            finished.put(binding, variable);
            all.add(variable);
            taken.add(variable.name());
            variable.declarations().forEach(node -> byNode.put(node, variable));
            variable.references().forEach(reference -> byNode.putIfAbsent(reference.node(), variable));
        }
        ledger.importsByStatement.forEach((statement, bindings) -> {
            Map<String, Variable> byName = new HashMap<>();
            bindings.forEach((name, binding) -> byName.put(name, finished.get(binding)));
            byImport.put(statement, byName);
        });
        free.forEach(reference -> taken.add(reference.name()));
        ledger.blindSpots.forEach(spot -> spot.names().ifPresent(taken::addAll));
        variables = all.stream()
                .sorted(Comparator.comparingInt(
                        variable -> variable.declarations().get(0).startOffset()))
                .toList();
        freeReferences = free.stream()
                .sorted(Comparator.comparingInt(reference -> reference.node().startOffset()))
                .toList();
        blindSpots = ledger.blindSpots.stream()
                .sorted(Comparator.comparing(spot -> spot.doubt().range().start()))
                .toList();
    }

    public List<Variable> variables() {
        return variables;
    }

    public List<Reference> freeReferences() {
        return freeReferences;
    }

    public List<BlindSpot> blindSpots() {
        return blindSpots;
    }

    public Optional<Variable> variableOf(Node identifier) {
        return Optional.ofNullable(byNode.get(identifier));
    }

    public Optional<Variable> importedBy(Node statement, String localName) {
        return Optional.ofNullable(byImport.getOrDefault(statement, Map.of()).get(localName));
    }

    public boolean isFree(String name) {
        return !taken.contains(name)
                && !RESERVED.contains(name)
                && IDENTIFIER.matcher(name).matches();
    }
}
