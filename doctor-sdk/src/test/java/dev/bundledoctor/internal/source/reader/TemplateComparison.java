package dev.bundledoctor.internal.source.reader;

import dev.bundledoctor.js.Reference;
import dev.bundledoctor.js.SourceFile;
import dev.bundledoctor.js.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;

/** Compares a template's uses of the scripts' variables with those that {@code template-oracle.cjs} lists. */
final class TemplateComparison implements BiConsumer<SourceFile, Set<String>> {
    final List<String> differences = new ArrayList<>();
    int files;
    long facts;

    @Override
    public void accept(SourceFile file, Set<String> theirs) {
        files++;
        facts += theirs.size();
        Set<String> unmatched = new HashSet<>(theirs);
        for (Variable variable : file.variables()) {
            if (variable.isTopLevel() && isDeclaredInScript(file, variable)) {
                List<String> differing = compare(file, variable, theirs, unmatched);
                if (file.doubtsAbout(variable).isEmpty()) {
                    differing.forEach(fact -> differences.add(file.document().path() + ", only ours: " + fact));
                } else {
                    unmatched.removeIf(fact -> fact.startsWith(variable.name() + " "));
                }
            }
        }
        unmatched.forEach(fact -> differences.add(file.document().path() + ", only theirs: " + fact));
    }

    /** Removes what our references account for from {@code unmatched}, and returns those that the oracle lacks. */
    private static List<String> compare(SourceFile file, Variable variable, Set<String> theirs, Set<String> unmatched) {
        List<String> onlyOurs = new ArrayList<>();
        int count = 0;
        for (Reference use : variable.references()) {
            if (!isListedByOracle(file, use)) {
                continue;
            }
            int offset = use.node().startOffset();
            String placed = use.name() + " at " + offset;
            List<String> forms = new ArrayList<>(List.of(placed, use.name() + " #" + ++count));
            if (use.place() == Reference.Place.MARKUP || isInStyle(file, offset)) {
                forms.add(use.name() + " somewhere");
            }
            forms.forEach(unmatched::remove);
            if (forms.stream().noneMatch(theirs::contains)) {
                onlyOurs.add(placed);
            }
        }
        return onlyOurs;
    }

    /** No compiler lists closing tags. Vue and Svelte drop types, and Vue links {@code ref="x"} only for production. */
    private static boolean isListedByOracle(SourceFile file, Reference use) {
        String text = file.document().content();
        int offset = use.node().startOffset();
        return use.place() != Reference.Place.SCRIPT
                && (use.use() != Reference.Use.TYPE || file.document().path().endsWith(".astro"))
                && !text.startsWith("</", offset - 2)
                && !(use.place() == Reference.Place.MARKUP && text.startsWith("ref=", offset - 5));
    }

    private static boolean isInStyle(SourceFile file, int offset) {
        String text = file.document().content();
        return text.lastIndexOf("<style", offset) > text.lastIndexOf("</style", offset);
    }

    private static boolean isDeclaredInScript(SourceFile file, Variable variable) {
        int offset = variable.declarations().get(0).startOffset();
        return file.scripts().stream()
                .map(SourceFile.Script::program)
                .anyMatch(program -> program.startOffset() <= offset && offset < program.endOffset());
    }
}
