package dev.bundledoctor.internal.model;

import dev.bundledoctor.graph.BuiltApp;
import dev.bundledoctor.internal.read.workspace.CodeOwners;
import java.util.List;
import java.util.function.Supplier;

/** Whose a build is: the app that it is of, and the owners of the files around it. */
public record Belonging(BuiltApp app, Supplier<CodeOwners> owners) {
    List<String> ownersOf(String path) {
        return owners.get().of(app.fromTop(path));
    }
}
