package dev.bundledoctor.internal.source.reader;

import dev.bundledoctor.internal.facts.Doubt;
import dev.bundledoctor.internal.read.script.Script;
import dev.bundledoctor.internal.source.reader.scope.BlindSpot;
import dev.bundledoctor.internal.source.reader.scope.Names;
import dev.bundledoctor.internal.source.reader.scope.Outline;
import dev.bundledoctor.js.Document;
import dev.bundledoctor.js.Js;
import dev.bundledoctor.js.Markup;
import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.Reference;
import dev.bundledoctor.js.SourceFile;
import dev.bundledoctor.js.Variable;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A file whose code has been parsed. Each answer is worked out when it is first asked for, and then kept. */
final class ParsedFile implements SourceFile {
    private final Outline outline;
    private @Nullable List<Js.Import> imports;
    private @Nullable List<Js.Export> exports;
    private @Nullable Names names;
    private @Nullable List<Markup> markup;

    ParsedFile(Outline outline) {
        this.outline = outline;
    }

    @Override
    public Document document() {
        return outline.document();
    }

    @Override
    public List<Script> scripts() {
        return outline.scripts();
    }

    @Override
    public synchronized List<Markup> markup() {
        if (markup == null) {
            markup = outline.elements().withCode(outline.trees());
        }
        return markup;
    }

    @Override
    public synchronized List<Js.Import> imports() {
        if (imports == null) {
            imports = outline.trees().stream()
                    .flatMap(tree -> Js.imports(tree).stream())
                    .sorted(Comparator.comparingInt(found -> found.node().startOffset()))
                    .toList();
        }
        return imports;
    }

    @Override
    public synchronized List<Js.Export> exports() {
        if (exports == null) {
            exports = scripts().stream()
                    .flatMap(script -> Js.exports(script.program()).stream())
                    .toList();
        }
        return exports;
    }

    @Override
    public List<Variable> variables() {
        return names().variables();
    }

    @Override
    public Optional<Variable> variableOf(Js.Import statement, String localName) {
        return names().importedBy(statement.node(), localName);
    }

    @Override
    public Optional<Variable> variableOf(Node identifier) {
        return names().variableOf(identifier);
    }

    @Override
    public List<Reference> freeReferences() {
        return names().freeReferences();
    }

    @Override
    public boolean isFree(String name) {
        return names().isFree(name);
    }

    @Override
    public List<Doubt> doubts() {
        return names().blindSpots().stream().map(BlindSpot::doubt).toList();
    }

    @Override
    public List<Doubt> doubtsAbout(Variable variable) {
        return names().blindSpots().stream()
                .filter(spot -> spot.mayHide(variable.name()))
                .map(BlindSpot::doubt)
                .toList();
    }

    private synchronized Names names() {
        if (names == null) {
            names = outline.resolve();
        }
        return names;
    }
}
