package dev.bundledoctor.internal.edit;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.tools.files.LocalPaths;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** Edits as a unified diff, which {@code git apply} takes in the folder that it was made in. */
public final class Patch {
    private static final int CONTEXT_LINES = 3;

    private Patch() {}

    /** A patch is UTF-8, so it cannot hold a repair that touches a file in another encoding. */
    public static boolean holds(Repair repair) {
        return repair.edits().keySet().stream().allMatch(TextFile::isUtf8);
    }

    /** Returns the one folder that all paths of a patch start from: the working folder if it holds every file, or else the project. */
    public static Path folderFor(List<Repair> repairs, Path workingFolder) {
        Set<TextFile> files = Repair.merged(repairs).keySet();
        Path working = LocalPaths.real(workingFolder).orElse(workingFolder);
        if (files.stream().allMatch(file -> file.path.startsWith(working))) {
            return working;
        }
        return LocalPaths.upFrom(files.iterator().next().root).stream()
                .filter(above -> files.stream().allMatch(file -> file.path.startsWith(above)))
                .findFirst()
                .orElseThrow(() -> new DoctorException(
                        "The builds are on several drives, so one patch cannot hold their edits. Name one build."));
    }

    public static String of(List<Repair> repairs, Path start) {
        StringBuilder patch = new StringBuilder();
        Repair.merged(repairs).forEach((file, edits) -> {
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
