package dev.bundledoctor.rules.internal.advice;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Location;
import dev.bundledoctor.js.Js;
import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.Range;
import dev.bundledoctor.js.Reference;
import dev.bundledoctor.js.Variable;
import dev.bundledoctor.rule.Suggestion;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Follows one import of all of lodash to the functions that it is used for. */
final class LodashUse {
    /** These functions work only with the whole library behind them, so they cannot be imported alone. */
    private static final Set<String> WHOLE =
            Set.of("chain", "mixin", "lodash", "templateSettings", "runInContext", "noConflict");

    private final OwnScript.Use use;
    private final OwnScript script;
    private final Predicate<String> isFunction;
    /** The functions, by the name that each gets in the file. */
    private final Map<String, String> functions = new TreeMap<>();

    private final List<Suggestion.Fix> renamings = new ArrayList<>();
    private final Set<String> typeImports = new TreeSet<>();
    private final List<Range> obstacles = new ArrayList<>();

    LodashUse(OwnScript.Use use, Set<String> files) {
        this.use = use;
        this.script = use.script();
        this.isFunction = name -> files.contains(name) && !name.startsWith("_") && !WHOLE.contains(name);
        Js.Import statement = use.statement();
        if (statement.kind() != Js.Import.Kind.STATIC
                || statement.bindings().isEmpty()
                || use.takesTypes()
                || script.file().scripts().stream()
                        .anyMatch(block -> block.program().hasError())) {
            obstacles.add(statement.node().range());
            return;
        }
        for (Js.Binding binding : statement.bindings()) {
            if (binding.imported().matches("default|\\*")) {
                follow(binding);
            } else if (isFunction.test(binding.imported())) {
                functions.put(binding.local(), binding.imported());
            } else {
                obstacles.add(statement.node().range());
            }
        }
    }

    Collection<String> functions() {
        return functions.values();
    }

    BundleModule module() {
        return script.module();
    }

    /** Returns the first use that cannot be followed. */
    Optional<Location> obstacle() {
        return obstacles.stream()
                .findFirst()
                .map(range -> Location.of(script.source().path(), range));
    }

    /** Each request ends in {@code .js}, so that Node can resolve it too when it runs a server build. */
    Stream<Suggestion.Fix> edits() {
        List<String> imports = Stream.concat(
                        typeImports.stream(),
                        functions.entrySet().stream()
                                .map(function ->
                                        use.restyled(function.getKey(), "lodash/" + function.getValue() + ".js")))
                .toList();
        return Stream.concat(Stream.of(use.replacedBy(imports)), renamings.stream());
    }

    private void follow(Js.Binding binding) {
        Variable variable =
                script.file().variableOf(use.statement(), binding.local()).orElseThrow();
        // Both scripts of a Vue component may import the same name, and an edit of one import would leave the other.
        if (variable.declarations().size() > 1) {
            obstacles.add(use.statement().node().range());
        }
        variable.references().forEach(reference -> follow(reference, binding));
        script.file().doubtsAbout(variable).forEach(doubt -> obstacles.add(doubt.range()));
    }

    private void follow(Reference reference, Js.Binding binding) {
        Node parent = reference.node().parent().orElseThrow();
        Optional<String> function = parent.field("property").map(Node::text).filter(isFunction);
        if (parent.is("member_expression") && function.isPresent() && canBeRenamed(reference, parent)) {
            rename(parent.range(), function.get());
        } else if (parent.is("nested_type_identifier")) {
            typeImports.add(use.restyled(
                    "type " + (binding.imported().equals("*") ? "* as " : "") + binding.local(),
                    use.statement().request()));
        } else {
            obstacles.add(reference.node().range());
        }
    }

    /** A template gives some expressions a meaning of their own, as in {@code v-model="_.trim"}, but never a call. */
    private static boolean canBeRenamed(Reference reference, Node member) {
        return reference.use() != Reference.Use.STORE
                && (reference.place() == Reference.Place.SCRIPT ? !isAssigned(member) : isCalled(member));
    }

    private void rename(Range range, String function) {
        String name = functions.entrySet().stream()
                .filter(known -> known.getValue().equals(function) && !isImportedByName(known.getKey()))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElseGet(() -> Stream.concat(
                                Stream.of(function),
                                Stream.iterate(
                                        "lodash" + Character.toUpperCase(function.charAt(0)) + function.substring(1),
                                        taken -> taken + "_"))
                        .filter(script.file()::isFree)
                        .findFirst()
                        .orElseThrow());
        functions.put(name, function);
        renamings.add(new Suggestion.Fix(script.source().path(), range, name));
    }

    /** A name that the user imported is not reused, as a local variable may hide it where the function is needed. */
    private boolean isImportedByName(String local) {
        return use.statement().bindings().stream()
                .anyMatch(binding -> binding.local().equals(local));
    }

    private static boolean isAssigned(Node member) {
        return member.parent()
                .filter(parent -> parent.kind().endsWith("assignment_expression"))
                .flatMap(parent -> parent.field("left"))
                .filter(member::equals)
                .isPresent();
    }

    private static boolean isCalled(Node member) {
        return member.parent()
                .flatMap(parent -> parent.field("function"))
                .filter(member::equals)
                .isPresent();
    }
}
