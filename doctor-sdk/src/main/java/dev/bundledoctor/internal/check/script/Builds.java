package dev.bundledoctor.internal.check.script;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.model.BuildModel;
import dev.bundledoctor.internal.tools.json.Fields;
import dev.bundledoctor.js.Document;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The builds that Node has been told of, by number. Node keeps what it has read of each, for all of its rules. */
final class Builds {
    private final Path workingFolder;

    /** A proof reads a new build for each rebuild, and the old ones must not pile up. */
    private final List<WeakReference<Build>> known = new ArrayList<>();

    private @Nullable Tables latest;

    Builds(Path workingFolder) {
        this.workingFolder = workingFolder;
    }

    /** Returns what Node needs to ask for a build. Stats from another machine have no root, so their paths start here. */
    synchronized Map<String, Object> introduce(Build build) {
        int id = IntStream.range(0, known.size())
                .filter(one -> build.equals(known.get(one).get()))
                .findFirst()
                .orElse(known.size());
        if (id == known.size()) {
            known.add(new WeakReference<>(build));
        }
        return Map.of(
                "id",
                id,
                "root",
                build.root().orElse(workingFolder).toAbsolutePath().normalize().toString());
    }

    @Nullable
    Object read(Fields question) {
        return tablesFor(question).read(question);
    }

    Object row(Fields reference) {
        return tablesFor(reference).row(reference);
    }

    Size size(Fields reference) {
        if (reference.has("member") && tablesFor(reference).cell(reference) instanceof Size size) {
            return size;
        }
        throw new IllegalArgumentException(
                "A finding's savings must be a size, such as getRetainedSize() gives, or a number.");
    }

    Optional<Document> sourceAt(Build build, String path) {
        return build instanceof BuildModel model
                ? model.stages().sources().texts().sourceAt(path)
                : Optional.empty();
    }

    private synchronized Tables tablesFor(Fields question) {
        Build build = known.get(question.index("build", known.size())).get();
        if (build == null) {
            throw new IllegalArgumentException("This belongs to a build that an earlier check was given.");
        }
        if (latest == null || !latest.build.equals(build)) {
            latest = new Tables(build);
        }
        return latest;
    }
}
