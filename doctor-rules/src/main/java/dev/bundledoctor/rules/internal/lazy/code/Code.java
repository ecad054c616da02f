package dev.bundledoctor.rules.internal.lazy.code;

import dev.bundledoctor.graph.Location;
import dev.bundledoctor.js.Markup;
import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.Reference;
import dev.bundledoctor.js.SourceFile;
import dev.bundledoctor.js.Variable;
import dev.bundledoctor.rules.internal.advice.OwnScript;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** A node, with the file of the user's that it stands in. */
public record Code(OwnScript script, Node node) {
    public Code at(Node other) {
        return new Code(script, other);
    }

    public SourceFile file() {
        return script.file();
    }

    public Location location() {
        return Location.of(script.source().path(), node.range());
    }

    /** Returns the template's elements and branches that it stands in, nearest first. */
    public List<Markup> markupAround() {
        return file().markup().stream()
                .filter(part -> part.holds(node.startOffset()))
                .sorted(Comparator.comparingInt(part -> -part.startOffset()))
                .toList();
    }

    Optional<Markup.Attribute> attributeAround() {
        return markupAround().stream()
                .limit(1)
                .flatMap(part -> part.attributes().stream())
                .filter(attribute -> attribute.holds(node))
                .findFirst();
    }

    /** Returns a variable's uses as a value, or nothing if some may be hidden. */
    Optional<List<Code>> usesOf(Variable variable) {
        return file().doubtsAbout(variable).isEmpty()
                ? Optional.of(variable.references().stream()
                        .filter(reference -> reference.use() != Reference.Use.TYPE)
                        .map(reference -> at(reference.node()))
                        .toList())
                : Optional.empty();
    }
}
