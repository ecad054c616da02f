package dev.bundledoctor.rules.internal.lazy.code;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Location;
import dev.bundledoctor.js.Js;
import dev.bundledoctor.js.Reference;
import dev.bundledoctor.js.Variable;
import dev.bundledoctor.rules.internal.advice.OwnScript;
import java.util.List;
import java.util.Optional;

/**
 * One name that an import statement takes.
 *
 * @param origin the module that has it, behind any barrel file of the user's that the bundler skips
 * @param exported its name there
 * @param request what an {@code import()} of that module would say
 */
public record Taken(
        OwnScript script,
        Js.Import statement,
        Js.Binding binding,
        BundleModule origin,
        String exported,
        String request) {
    public Variable variable() {
        return script.file().variableOf(statement, binding.local()).orElseThrow();
    }

    public boolean isAlsoAType() {
        return variable().references().stream().anyMatch(reference -> reference.use() == Reference.Use.TYPE);
    }

    public Location location() {
        return Location.of(script.source().path(), statement.node().range());
    }

    Optional<List<Code>> uses() {
        return script.file().variableOf(statement, binding.local()).flatMap(new Code(script, statement.node())::usesOf);
    }
}
