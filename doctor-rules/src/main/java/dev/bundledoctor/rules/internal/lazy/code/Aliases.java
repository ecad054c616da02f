package dev.bundledoctor.rules.internal.lazy.code;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.js.Js;
import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.Reference;
import dev.bundledoctor.js.SourceFile;
import dev.bundledoctor.rules.internal.advice.Expressions;
import dev.bundledoctor.rules.internal.advice.OwnScript;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds where else a value goes by a name: as an export in other files, or as a member of some object. */
final class Aliases {
    /** Chosen for speed. A name that more files spell is too common to follow. */
    private static final int MOST_FILES = 40;
    /** A framework calls these by itself. */
    private static final Pattern LIFECYCLE = Pattern.compile(
            "constructor|render|setup|data|toString|toJSON|then|ng[A-Z].*|componentDid.*|componentWill.*|(before)?([cC]reated?|[mM]ount(ed)?|[uU]pdated?)|activated|.*Callback");

    private final OwnFiles files;

    Aliases(OwnFiles files) {
        this.files = files;
    }

    /** Returns the uses of an export in the files that import it, or nothing if one of them cannot be followed. */
    Optional<List<Code>> ofExport(OwnScript owner, String name) {
        List<Code> uses = new ArrayList<>();
        for (Dependency edge : files.modulesOf(owner.module()).stream()
                .flatMap(module -> module.importers().stream())
                .toList()) {
            Optional<OwnScript> importer = files.of(edge.from());
            if (importer.isEmpty()) {
                return Optional.empty();
            }
            for (Js.Import statement : importer.get().file().imports()) {
                if (statement.request().equals(edge.request())
                        && statement.kind() != Js.Import.Kind.TYPE
                        && !collect(new Code(importer.get(), statement.node()), statement, name, uses)) {
                    return Optional.empty();
                }
            }
        }
        return Optional.of(uses);
    }

    /** Returns every read of a member of this name in the user's code, whichever object it is read from. */
    Optional<List<Code>> ofMember(String name) {
        List<BundleModule> holders = files.mentioning(name);
        if (name.isEmpty() || LIFECYCLE.matcher(name).matches() || holders.size() > MOST_FILES) {
            return Optional.empty();
        }
        List<Code> uses = new ArrayList<>();
        for (OwnScript script :
                holders.stream().flatMap(module -> files.of(module).stream()).toList()) {
            for (Node node : treesOf(script.file()).flatMap(Node::descendants).toList()) {
                Code code = new Code(script, node);
                if (node.isMember()
                        && Expressions.propertyOf(node).filter(name::equals).isPresent()) {
                    uses.add(code);
                } else if (node.is("pair_pattern", "shorthand_property_identifier_pattern")
                        && Nodes.keyOf(node).equals(name)) {
                    Optional<List<Code>> unpacked = script.file()
                            .variableOf(node.field("value").orElse(node))
                            .flatMap(code::usesOf);
                    if (unpacked.isEmpty()) {
                        return Optional.empty();
                    }
                    uses.addAll(unpacked.get());
                }
            }
            // In a Vue template, a name that nothing declares is a member of the component.
            script.file().freeReferences().stream()
                    .filter(free -> free.name().equals(name) && free.place() != Reference.Place.SCRIPT)
                    .forEach(free -> uses.add(new Code(script, free.node())));
        }
        return Optional.of(uses);
    }

    /** A barrel's own importers are among the file's if the bundler skips the barrel, and else the name is lost from sight. */
    private static boolean collect(Code place, Js.Import statement, String name, List<Code> uses) {
        if (statement.kind() != Js.Import.Kind.STATIC) {
            return statement.kind() == Js.Import.Kind.REEXPORT
                    && !place.script().module().isShipped()
                    && statement.bindings().stream()
                            .allMatch(binding -> binding.imported().equals(binding.local()));
        }
        for (Js.Binding binding : statement.bindings()) {
            Optional<List<Code>> own =
                    place.file().variableOf(statement, binding.local()).flatMap(place::usesOf);
            if (binding.imported().equals(name) || binding.imported().equals("*")) {
                if (own.isEmpty()) {
                    return false;
                }
                own.get().stream()
                        .flatMap(use -> binding.imported().equals(name) ? Stream.of(use) : memberNamed(use, name))
                        .forEach(uses::add);
            }
        }
        return true;
    }

    private static Stream<Code> memberNamed(Code namespace, String name) {
        Optional<Node> member = Expressions.memberOf(namespace.node());
        return member.isEmpty()
                ? Stream.of(namespace)
                : member
                        .filter(one -> Expressions.propertyOf(one).orElse(name).equals(name))
                        .map(namespace::at)
                        .stream();
    }

    static Stream<Node> treesOf(SourceFile file) {
        return Stream.concat(
                file.scripts().stream().map(SourceFile.Script::program),
                file.markup().stream()
                        .flatMap(part -> part.attributes().stream())
                        .flatMap(attribute -> attribute.code().stream()));
    }
}
