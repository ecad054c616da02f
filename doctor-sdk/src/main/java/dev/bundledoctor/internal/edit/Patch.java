package dev.bundledoctor.internal.edit;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import dev.bundledoctor.internal.tools.files.LocalPaths;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.nio.file.Path;
import java.util.List;

/** Edits as a unified diff, which {@code git apply} takes in the folder that it was made in. */
public final class Patch {
    private static final int CONTEXT_LINES = 3;

    private Patch() {}

    /** A patch is UTF-8, so it cannot hold a repair that touches a file in another encoding. */
    public static boolean holds(Repair repair) {
        return repair.edits().keySet().stream().allMatch(TextFile::isUtf8);
    }

    public static String of(List<Repair> repairs, Path folder) {
        StringBuilder patch = new StringBuilder();
        Repair.merged(repairs).forEach((file, edits) -> {
            Path start = LocalPaths.real(folder).filter(file.path::startsWith).orElse(file.root);
            String name = SlashPaths.normalize(start.relativize(file.path).toString());
            String end = name.contains(" ") ? "\t\n" : "\n";
            List<String> before = linesOf(file.with(List.of()));
            UnifiedDiffUtils.generateUnifiedDiff(
                            "a/" + name + end,
                            "b/" + name + end,
                            before,
                            DiffUtils.diff(before, linesOf(file.with(edits))),
                            CONTEXT_LINES)
                    .forEach(line -> patch.append(line)
                            .append(
                                    line.endsWith("\n")
                                            ? ""
                                            : line.startsWith("@@") ? "\n" : "\n\\ No newline at end of file\n"));
        });
        return patch.toString();
    }

    /** Each line keeps its end, so that the patch does too. */
    private static List<String> linesOf(byte[] bytes) {
        return List.of(new String(bytes, UTF_8).split("(?<=\n)"));
    }
}
