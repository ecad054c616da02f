package dev.bundledoctor.rules.internal.advice;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.js.Js;
import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.Reference;
import dev.bundledoctor.js.SourceFile;
import dev.bundledoctor.js.Variable;
import dev.bundledoctor.rule.Suggestion;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Follows one import of all of lodash to the functions that it is used for. */
final class LodashUse {
    private final OwnScript.Use use;
    private final SourceFile file;
    private final LodashFunctions lodash;
    /** The functions that are imported by name, by the name that each has in the file. */
    private final Map<String, String> named = new HashMap<>();
    /** The function behind each expression such as {@code _.trim}. */
    private final Map<Node, String> members = new LinkedHashMap<>();

    private final Set<Js.Binding> types = new LinkedHashSet<>();
    private final List<Obstacle> obstacles = new ArrayList<>();

    LodashUse(OwnScript.Use use, LodashFunctions lodash) {
        this.use = use;
        this.file = use.script().file();
        this.lodash = lodash;
        Js.Import statement = use.statement();
        if (statement.kind() != Js.Import.Kind.STATIC
                || file.variablesOf(statement).isEmpty()
                || ImportEditor.hasAttributes(statement)
                || file.scripts().stream().anyMatch(block -> block.program().hasError())) {
            obstacles.add(Obstacle.unknownUse(statement.node()));
        } else {
            statement.bindings().forEach(this::follow);
        }
    }

    List<String> functions() {
        return Stream.concat(named.values().stream(), members.values().stream()).toList();
    }

    BundleModule module() {
        return use.script().module();
    }

    Optional<Obstacle> obstacle() {
        return obstacles.stream().findFirst();
    }

    /** A name that the user imported is not reused for a member, as a local variable may hide it there. */
    List<Suggestion.Fix> edits(ImportEditor editor) {
        Map<String, String> nameByFunction = new HashMap<>();
        List<Suggestion.Fix> edits = new ArrayList<>();
        members.forEach((member, function) -> edits.add(new Suggestion.Fix(
                file.document().path(),
                member.range(),
                nameByFunction.computeIfAbsent(function, unused -> editor.freeName(file, function, "lodash")))));
        Map<String, String> functionByName = new TreeMap<>(named);
        nameByFunction.forEach((function, name) -> functionByName.put(name, function));
        edits.add(0, ImportEditor.replace(use.statement(), importsOf(functionByName)));
        return edits;
    }

    /** Each request ends in {@code .js}, so that Node can resolve it too when it runs a server build. */
    private List<String> importsOf(Map<String, String> functionByName) {
        Js.Import statement = use.statement();
        List<String> imports = new ArrayList<>();
        ImportEditor.markedTypesOf(statement).ifPresent(imports::add);
        types.forEach(binding -> imports.add(ImportEditor.asType(statement, binding)));
        functionByName.forEach((name, function) ->
                imports.add(ImportEditor.importLike(statement, name, "lodash/" + function + ".js")));
        return imports.isEmpty() && isAModuleOnlyByLodash()
                ? List.of(ImportEditor.statementLike(statement, "export {}"))
                : imports;
    }

    /** A script with no import and no export is not strict, and in TypeScript its variables are global. */
    private boolean isAModuleOnlyByLodash() {
        return file.document().path().matches(".*\\.[jt]sx?")
                && file.exports().isEmpty()
                && file.imports().stream()
                        .filter(other -> other.kind() == Js.Import.Kind.STATIC)
                        .allMatch(other -> WholeLodash.isRequestOfWhole(other.request()));
    }

    private void follow(Js.Binding binding) {
        Variable variable = file.variableOf(use.statement(), binding.local()).orElseThrow();
        boolean isLibrary = binding.imported().matches("default|\\*");
        if (isLibrary) {
            variable.references().forEach(reference -> followLibrary(reference, binding));
        } else if (lodash.standsAlone(binding.imported())) {
            named.put(binding.local(), binding.imported());
            variable.references().stream()
                    .filter(reference -> reference.use() != Reference.Use.TYPE)
                    .forEach(reference -> compare(binding.imported(), reference.node()));
        } else if (use.script().isOnlyAType(variable)) {
            types.add(binding);
        } else {
            obstacles.add(Obstacle.unknownUse(use.statement().node()));
        }
        // Both scripts of a Vue component may import the same name, and an edit of one import would leave the other.
        if (variable.declarations().size() > 1) {
            obstacles.add(Obstacle.unknownUse(use.statement().node()));
        }
        file.doubtsAbout(variable).forEach(doubt -> obstacles.add(Obstacle.of(file, doubt)));
    }

    private void followLibrary(Reference reference, Js.Binding binding) {
        if (reference.use() == Reference.Use.TYPE) {
            types.add(binding);
            return;
        }
        Optional<Node> member = Expressions.memberOf(reference.node()).filter(found -> canBeRenamed(reference, found));
        Optional<String> function = member.flatMap(Expressions::propertyOf).filter(lodash::standsAlone);
        if (function.isPresent()) {
            members.put(member.orElseThrow(), function.get());
            compare(function.get(), member.orElseThrow());
        } else {
            obstacles.add(Obstacle.unknownUse(reference.node()));
        }
    }

    private void compare(String function, Node expression) {
        if (!LodashFunctions.behavesTheSame(function, expression, file)) {
            obstacles.add(Obstacle.at(expression, "may behave differently with lodash/" + function + ".js"));
        }
    }

    /** A template gives some expressions a meaning of their own, as in {@code v-model="_.trim"}, but never a call. */
    private static boolean canBeRenamed(Reference reference, Node member) {
        return reference.use() == Reference.Use.READ
                && switch (reference.place()) {
                    case SCRIPT -> !Expressions.isWritten(member) && !Expressions.isTagName(member);
                    case TEMPLATE -> Expressions.callOf(member).isPresent();
                    case MARKUP -> false;
                };
    }
}
