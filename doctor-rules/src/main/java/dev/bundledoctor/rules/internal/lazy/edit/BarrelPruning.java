package dev.bundledoctor.rules.internal.lazy.edit;

import dev.bundledoctor.js.Node;
import dev.bundledoctor.rule.Suggestion;
import dev.bundledoctor.rules.internal.advice.ImportEditor;
import dev.bundledoctor.rules.internal.lazy.code.OwnBarrel;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes the names that are to load later out of a barrel file. */
public final class BarrelPruning {
    private BarrelPruning() {}

    public static List<Suggestion.Fix> of(OwnBarrel barrel) {
        Changes changes = new Changes(
                barrel.script(), barrel.leaving().keySet().iterator().next());
        barrel.leaving().keySet().forEach(statement -> changes.add(ImportEditor.replace(statement, List.of())));
        String code = barrel.script().source().content();
        for (Node specifier : barrel.leavingSpecifiers()) {
            Matcher rest = Pattern.compile("[ \t]*,?[ \t]*(\r?\n)?")
                    .matcher(code)
                    .region(specifier.endOffset(), code.length());
            boolean fillsLine = rest.lookingAt()
                    && rest.group(1) != null
                    && changes.style.before(specifier.startOffset()).isEmpty();
            changes.replace(
                    fillsLine ? changes.style.lineStart(specifier.startOffset()) : specifier.startOffset(),
                    fillsLine || rest.group(1) == null ? rest.end() : rest.start(1),
                    "");
        }
        return changes.asEdits();
    }
}
