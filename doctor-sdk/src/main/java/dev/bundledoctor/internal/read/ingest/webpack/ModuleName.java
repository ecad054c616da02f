package dev.bundledoctor.internal.read.ingest.webpack;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A module's identifier, taken apart.
 *
 * @param path the file or folder, as absolute as the stats have it; for kinds without one, a label
 * @param suffix a file's query, or a context's mode and pattern
 * @param isStyle whether it is CSS on its way to a style sheet
 */
record ModuleName(BundleModule.Kind kind, String path, String suffix, List<String> loaders, boolean isStyle) {
    private static final Pattern TYPE_PREFIX = Pattern.compile("[a-z]+(/[a-z-]+)?\\|");
    private static final Pattern CONCATENATION_NAME = Pattern.compile(" \\+ \\d+ modules?$");
    private static final Pattern CONCATENATION_HASH = Pattern.compile("[| ][0-9a-f]{16,64}$");
    private static final Pattern CONTEXT = Pattern.compile(
            "[| ](sync|lazy|lazy-once|eager|weak|async-weak)(?=\\||$| (non)?recursive| /[^|]*/[a-z]*( |$))"
                    + "| (?=/\\^\\\\\\.\\\\/)");
    private static final Pattern FEDERATION = Pattern.compile(
            "(consume[- ]shared[- ]module|provide (shared )?module|remote|container entry|fallback|shared entry)[ |]");
    private static final Pattern MADE_UP = Pattern.compile("(multi|dll|delegated|missing|lazy-compilation-proxy)[ |]");
    private static final Pattern SCHEME = Pattern.compile("[a-z][a-z0-9+.-]+:");

    static boolean isConcatenation(RawModule module) {
        return !module.members.isEmpty()
                || (module.name.endsWith(" modules")
                        && CONCATENATION_HASH.matcher(module.identifier).find());
    }

    /** Returns the identifier of the module that a concatenation was built around. */
    static String rootOf(String concatenation) {
        return CONCATENATION_HASH.matcher(concatenation).replaceFirst("");
    }

    static ModuleName of(RawModule module) {
        String identifier = isConcatenation(module) ? rootOf(module.identifier) : module.identifier;
        if (!SlashPaths.isAbsolute(identifier)) {
            String label = module.name.isEmpty() ? identifier : plainName(module);
            if (identifier.startsWith("external ")) {
                return labelled(BundleModule.Kind.EXTERNAL, label);
            }
            if (FEDERATION.matcher(identifier).lookingAt()) {
                return labelled(BundleModule.Kind.FEDERATION, label);
            }
            if (identifier.startsWith("ignored")) {
                return labelled(BundleModule.Kind.VIRTUAL, label);
            }
        }
        // Most identifiers are just the file's path, and need none of the regular expressions below.
        if (identifier.equals(module.file) && identifier.startsWith("/") && !SlashPaths.hasMarks(identifier)) {
            return new ModuleName(
                    BundleModule.Kind.FILE,
                    SlashPaths.normalize(identifier),
                    "",
                    List.of(),
                    module.moduleType.startsWith("css"));
        }
        boolean isExtracted = identifier.startsWith("css ") || module.moduleType.equals("css/mini-extract");
        Matcher prefix = TYPE_PREFIX.matcher(identifier);
        String request = identifier.startsWith("css ")
                ? identifier.substring("css ".length()).replaceFirst(" \\d+$", "")
                : identifier.substring(prefix.lookingAt() ? prefix.end() : 0);
        return ofRequest(module, request, isExtracted || module.moduleType.startsWith("css"));
    }

    /** Returns the path in a module's display name, which is relative to the build's context. */
    static String relativePath(RawModule module) {
        String name = plainName(module);
        return SlashPaths.withoutQuery(name.substring(name.lastIndexOf('!') + 1));
    }

    private static ModuleName ofRequest(RawModule module, String request, boolean isStyle) {
        if (request.startsWith("data:")) {
            return labelled(BundleModule.Kind.DATA, request);
        }
        Matcher context = module.file == null ? CONTEXT.matcher(request) : null;
        if (context != null && context.find()) {
            String folder = request.substring(0, context.start());
            return new ModuleName(
                    BundleModule.Kind.CONTEXT,
                    SlashPaths.normalize(folder.substring(folder.lastIndexOf('!') + 1)),
                    request.substring(context.start()).replaceFirst("^\\|([a-z-]+)\\|", " $1 "),
                    List.of(),
                    false);
        }
        int lastBang = request.lastIndexOf('!');
        String resource = withoutTrailers(module, request.substring(lastBang + 1), isStyle);
        if (resource.startsWith("data:") || request.contains("!data:")) {
            return labelled(BundleModule.Kind.DATA, request.substring(request.indexOf("data:")));
        }
        if (resource.isEmpty()
                || SCHEME.matcher(resource).lookingAt()
                || MADE_UP.matcher(request).lookingAt()) {
            return labelled(BundleModule.Kind.VIRTUAL, module.name.isEmpty() ? request : plainName(module));
        }
        List<String> loaders = lastBang < 0
                ? List.of()
                : Stream.of(request.substring(0, lastBang).split("!", -1))
                        .filter(loader -> !loader.isEmpty())
                        .map(loader -> SlashPaths.normalize(SlashPaths.withoutQuery(loader)))
                        .toList();
        String file = SlashPaths.withoutQuery(resource);
        if (module.file != null && file.startsWith(module.file + "#")) {
            file = module.file;
        }
        String path = SlashPaths.normalize(file.replace("\0#", "#").replace("\u200b#", "#"));
        return new ModuleName(BundleModule.Kind.FILE, path, resource.substring(file.length()), loaders, isStyle);
    }

    /**
     * Removes the layer and the CSS plugins' counters, which follow a {@code |} in an identifier. A file's name may
     * contain that character too.
     */
    private static String withoutTrailers(RawModule module, String resource, boolean isStyle) {
        int known = module.file != null && resource.startsWith(module.file) ? module.file.length() : 0;
        int bar = resource.indexOf('|', known);
        boolean hasTrailers = known > 0 || isStyle || module.layer != null;
        return bar >= 0 && (hasTrailers || !module.name.contains("|")) ? resource.substring(0, bar) : resource;
    }

    private static String plainName(RawModule module) {
        return module.name.endsWith(" modules")
                ? CONCATENATION_NAME.matcher(module.name).replaceFirst("")
                : module.name;
    }

    private static ModuleName labelled(BundleModule.Kind kind, String label) {
        return new ModuleName(kind, label, "", List.of(), false);
    }
}
