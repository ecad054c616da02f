package dev.bundledoctor.internal.source.reader.scope;

import static java.util.stream.Collectors.toUnmodifiableSet;

import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.Reference;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The names that JSX uses: those of its tags, and those that a compiler may turn it into calls of. */
final class Jsx {
    private static final Set<String> USUAL_FACTORIES = Set.of("React", "h", "Fragment");
    private static final Pattern PRAGMA = Pattern.compile("@jsx(?:Frag)?\\s+([\\w$]+)");

    private final Walk walk;
    private @Nullable Node firstTag;

    Jsx(Walk walk) {
        this.walk = walk;
    }

    void tag(Node tag, Context context) {
        if (firstTag == null && context.place() == Reference.Place.SCRIPT) {
            firstTag = tag;
        }
        walk.visitChildren(tag, context, "name", name -> {
            Node first = Syntax.leftmost(name);
            boolean isVariable = name.is("identifier") ? !isElement(name.text()) : first.is("identifier");
            if (isVariable && !first.text().equals("this")) {
                walk.ledger.read(first, context);
            }
        });
    }

    /** Whether {@code <p>} becomes {@code React.createElement('p')} is a setting of the compiler, which is not known. */
    void doubtFactories() {
        if (firstTag == null) {
            return;
        }
        Set<String> factories = new HashSet<>(USUAL_FACTORIES);
        PRAGMA.matcher(firstTag.document().content()).results().forEach(pragma -> factories.add(pragma.group(1)));
        Set<String> declared = walk.ledger.bindings.stream()
                .filter(binding -> binding.isTopLevel && factories.contains(binding.name))
                .map(binding -> binding.name)
                .collect(toUnmodifiableSet());
        for (String name : declared.stream().sorted().toList()) {
            walk.ledger.doubt(firstTag, "JSX may be compiled to code that uses `" + name + "`.", Set.of(name));
        }
    }

    private static boolean isElement(String name) {
        return name.isEmpty() || (name.charAt(0) >= 'a' && name.charAt(0) <= 'z') || name.contains("-");
    }
}
