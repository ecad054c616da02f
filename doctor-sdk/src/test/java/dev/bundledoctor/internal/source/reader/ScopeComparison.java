package dev.bundledoctor.internal.source.reader;

import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.Reference;
import dev.bundledoctor.js.SourceFile;
import dev.bundledoctor.js.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;

/** Compares the declarations and references of scripts with those that {@code scope-oracle.cjs} lists. */
final class ScopeComparison implements BiConsumer<SourceFile, Set<String>> {
    final List<String> differences = new ArrayList<>();
    int files;
    int unparsed;
    long facts;

    @Override
    public void accept(SourceFile file, Set<String> theirs) {
        if (file.scripts().get(0).program().hasError()) {
            unparsed++;
            if (file.doubts().isEmpty()) {
                differences.add(file.document().path() + " has a syntax error but no doubt");
            }
            return;
        }
        files++;
        facts += theirs.size();
        Set<String> ours = new HashSet<>();
        Set<String> optional = new HashSet<>();
        for (Variable variable : file.variables()) {
            variable.declarations().forEach(name -> ours.add(name.startOffset() + " declares"));
            String target = String.valueOf(variable.declarations().get(0).startOffset());
            variable.references().forEach(use -> (isOptional(use) ? optional : ours).add(describe(use, target)));
        }
        file.freeReferences().forEach(use -> (isOptional(use) ? optional : ours).add(describe(use, "free")));
        theirs.stream()
                .filter(fact -> !ours.contains(fact) && !optional.contains(fact))
                .forEach(fact -> differ(file, "only theirs", fact));
        ours.stream().filter(fact -> !theirs.contains(fact)).forEach(fact -> differ(file, "only ours", fact));
    }

    /** eslint-scope leaves out closing tags, and both oracles take a repeated {@code var} for a declaration alone. */
    private static boolean isOptional(Reference reference) {
        Node owner = reference.node().parent().orElseThrow();
        while (owner.is("member_expression")) {
            owner = owner.parent().orElseThrow();
        }
        return owner.is("jsx_closing_element")
                || (owner.is("variable_declarator") && reference.use() == Reference.Use.WRITE);
    }

    private static String describe(Reference reference, String target) {
        String use = switch (reference.use()) {
            case WRITE -> "writes";
            case READ_WRITE -> "updates";
            default -> "reads";
        };
        return reference.node().startOffset() + " " + use + " " + target;
    }

    private void differ(SourceFile file, String side, String fact) {
        int offset = Integer.parseInt(fact.substring(0, fact.indexOf(' ')));
        String text = file.document().content();
        String excerpt = text.substring(Math.max(0, offset - 40), offset) + "»"
                + text.substring(offset, Math.min(text.length(), offset + 40));
        differences.add(file.document().path() + ", " + side + ": " + fact + " in " + excerpt.replaceAll("\\s+", " "));
    }
}
