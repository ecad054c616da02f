package dev.bundledoctor.rules.internal.advice;

import dev.bundledoctor.graph.BundleModule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * Writes the request by which an importer reaches what a barrel re-exports. A file of the project gets a relative path,
 * because nothing may resolve beneath the barrel's own name: an alias may name one file, and {@code exports} may hide the rest.
 */
public final class OnwardRequest {
    private static final String EXTENSION = "\\.[cm]?[jt]sx?$";

    private OnwardRequest() {}

    /** Returns nothing if no request is known to resolve. */
    public static Optional<String> of(BundleModule importer, BundleModule barrel, String written, BundleModule target) {
        boolean isSamePackage = importer.owner().equals(barrel.owner());
        boolean isRelative = written.matches("\\.\\.?/.*[^.]");
        boolean hasQuery = written.matches(".+[?#!].*");
        if (!isRelative && (hasQuery || !target.isOwnCode() || target.kind() != BundleModule.Kind.FILE)) {
            // Another package may have another version of a library installed, or none.
            return Optional.of(written).filter(request -> isSamePackage && !request.contains("!"));
        }
        if (isRelative) {
            List<String> asWritten = segmentsOf(barrel.path() + "/../" + written);
            boolean resolvesAlike =
                    isSamePackage && extensionOf(importer.path()).equals(extensionOf(barrel.path()));
            if (hasQuery || resolvesAlike) {
                return relative(importer, asWritten);
            }
        }
        return relative(importer, segmentsOf(fileName(importer, written, target)));
    }

    /** JavaScript may have to name the file in full, while TypeScript refuses a request that ends in {@code .ts} by default. */
    private static String fileName(BundleModule importer, String written, BundleModule target) {
        return target.path().matches(".*\\.tsx?") && !importer.path().matches(".*\\.[cm]?jsx?")
                ? target.path().replaceFirst(EXTENSION, extensionOf(written))
                : target.path();
    }

    private static Optional<String> relative(BundleModule importer, List<String> target) {
        List<String> folder = segmentsOf(importer.path() + "/..");
        if (folder.contains("..")) {
            return Optional.empty();
        }
        int shared = 0;
        while (shared < folder.size()
                && shared < target.size() - 1
                && folder.get(shared).equals(target.get(shared))) {
            shared++;
        }
        List<String> steps = new ArrayList<>(Collections.nCopies(folder.size() - shared, ".."));
        steps.addAll(target.subList(shared, target.size()));
        String path = String.join("/", steps);
        return Optional.of(path.startsWith("../") ? path : "./" + path);
    }

    /** A last segment that is empty stays, as {@code ./a/} names a folder where {@code ./a} may name {@code a.js}. */
    private static List<String> segmentsOf(String path) {
        List<String> segments = new ArrayList<>();
        for (String segment : path.split("/", -1)) {
            int last = segments.size() - 1;
            if (segment.equals("..") && last >= 0 && !segments.get(last).equals("..")) {
                segments.remove(last);
            } else if (!segment.equals(".")) {
                segments.add(segment);
            }
        }
        return segments;
    }

    private static String extensionOf(String path) {
        return path.substring(path.replaceFirst(EXTENSION, "").length());
    }
}
