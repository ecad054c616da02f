package dev.bundledoctor.rule;

import dev.bundledoctor.annotation.Experimental;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BuildError;
import dev.bundledoctor.graph.BuiltApp;
import dev.bundledoctor.graph.Exportable;
import dev.bundledoctor.graph.Location;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.util.List;

/** Something that a rule reported. */
public interface Finding extends Exportable {
    /** Returns the rule. */
    RuleMeta<?> rule();

    /** Returns the severity that the rule ran at. */
    Severity severity();

    /** Returns the build that it is about. */
    Build build();

    /** Returns the owners of its file. A finding with no place has those of the app's {@code package.json}. */
    @Experimental
    default List<String> owners() {
        BuiltApp app = build().app();
        return build().codeOwnersOf(data().location()
                .map(Location::path)
                .orElseGet(() -> SlashPaths.relativize(app.root(), SlashPaths.join(app.folder(), "package.json"))));
    }

    /** Returns what the rule reported. */
    ReportData data();

    /** Returns a key that stays the same while the finding does, whatever the lines, sizes, hashes and machine. */
    String fingerprint();

    /** Returns the build's own errors or warnings whose place it takes. */
    List<BuildError> replaced();
}
