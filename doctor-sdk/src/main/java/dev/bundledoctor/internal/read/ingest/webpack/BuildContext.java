package dev.bundledoctor.internal.read.ingest.webpack;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.internal.facts.Labels;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The folder that a build ran in. The stats do not name it, so it is inferred from the difference between each module's
 * absolute and relative paths.
 */
record BuildContext(@Nullable String folder) {
    private static final Pattern COLOUR_CODES = Pattern.compile("\u001b\\[[0-9;]*m");

    static BuildContext infer(Map<RawModule, ModuleName> names) {
        Map<String, Integer> votes = new TreeMap<>();
        names.forEach((module, name) -> {
            String relative = ModuleName.relativePath(module).replace('\\', '/');
            if (name.kind() == BundleModule.Kind.FILE
                    && SlashPaths.isAbsolute(name.path())
                    && relative.startsWith("./")
                    && name.path().endsWith(relative.substring(1))) {
                votes.merge(name.path().substring(0, name.path().length() - relative.length() + 1), 1, Integer::sum);
            }
        });
        return new BuildContext(votes.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(winner -> winner.getKey().isEmpty() ? "/" : winner.getKey())
                .orElse(null));
    }

    String relative(String path) {
        return folder != null && SlashPaths.isAbsolute(path) ? SlashPaths.relativize(folder, path) : path;
    }

    String pathOf(RawModule module, ModuleName name) {
        return switch (name.kind()) {
            case FILE -> {
                String shown = folder == null ? ModuleName.relativePath(module) : "";
                boolean useShown = shown.startsWith(".") && SlashPaths.isAbsolute(name.path());
                yield useShown ? SlashPaths.normalize(shown) : relative(name.path());
            }
            case CONTEXT -> Labels.shorten(relative(name.path()) + clean(name.suffix()));
            default -> Labels.shorten(clean(name.path()).replaceFirst("^\\./", ""));
        };
    }

    /** Takes colour codes and this folder out of a text. */
    String clean(String text) {
        String plain =
                text.indexOf('\u001b') < 0 ? text : COLOUR_CODES.matcher(text).replaceAll("");
        if (folder == null || folder.equals("/") || !plain.contains(SlashPaths.fileName(folder))) {
            return plain;
        }
        String backslashed = folder.replace('/', '\\');
        return plain.replace(folder + "/", "./")
                .replace(backslashed + "\\", ".\\")
                .replace(folder.replace("/", "%2F") + "%2F", "")
                .replace("'" + folder + "'", "'.'");
    }
}
