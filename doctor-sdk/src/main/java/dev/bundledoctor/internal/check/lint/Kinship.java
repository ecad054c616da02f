package dev.bundledoctor.internal.check.lint;

import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.internal.model.BuildModel;
import dev.bundledoctor.internal.tools.files.PackagePath;
import java.util.Collections;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Tells whether a base is an earlier build of the same project. */
public final class Kinship {
    private Kinship() {}

    /**
     * Returns the reason why a comparison with this base would be meaningless, if there is such a reason. A difference
     * that only weakens the comparison is passed to {@code note}.
     */
    static Optional<String> objection(BuildModel base, BuildModel head, Consumer<String> note) {
        Optional<String> before = base.stages().sources().ownership().projectName();
        Optional<String> now = head.stages().sources().ownership().projectName();
        if (before.isPresent() && before.equals(now)) {
            return Optional.empty();
        }
        Set<String> earlier = ownFiles(base);
        Set<String> present = ownFiles(head);
        if (!earlier.isEmpty() && !present.isEmpty() && Collections.disjoint(earlier, present)) {
            return Optional.of(
                    "The base shares none of its own files with this build. Is it of the same project, and made with the same --root?");
        }
        if (before.isPresent() && now.isPresent()) {
            note.accept("The base is of the project " + before.get() + ", and this build of " + now.get() + ".");
        }
        return Optional.empty();
    }

    /** Returns the user's files without their endings, which a move to TypeScript would change. */
    public static Set<String> ownFiles(BuildModel build) {
        return build.facts().modules().stream()
                .filter(module -> module.kind() == BundleModule.Kind.FILE && !PackagePath.isInstalled(module.path()))
                .map(module -> build.stages().sources().project().shown(module).replaceFirst("\\.\\w+$", ""))
                .collect(toSet());
    }
}
