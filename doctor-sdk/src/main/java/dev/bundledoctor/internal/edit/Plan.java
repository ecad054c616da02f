package dev.bundledoctor.internal.edit;

import static java.util.Objects.requireNonNull;

import dev.bundledoctor.internal.check.lint.ReportedFinding;
import dev.bundledoctor.internal.model.BuildModel;
import dev.bundledoctor.internal.tools.support.Encodings;
import dev.bundledoctor.internal.tools.support.Failures;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import dev.bundledoctor.js.Document;
import dev.bundledoctor.rule.Suggestion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sorts the findings into those whose edits can be made, and the others, each with its reason. */
public final class Plan {
    private final Map<Path, TextFile> files = new HashMap<>();
    private final long statsWrittenAt;
    private final List<Repair> repairs = new ArrayList<>();
    private final List<Leftover> left = new ArrayList<>();

    /** Why a finding's edits are not made. */
    private static final class Refusal extends Exception {
        private static final long serialVersionUID = 1;

        Refusal(String reason) {
            super(reason);
        }
    }

    public Plan(List<ReportedFinding> findings, boolean takesUnsafe, long statsWrittenAt) {
        this.statsWrittenAt = statsWrittenAt;
        for (ReportedFinding finding : findings) {
            if (finding.data().edits().isEmpty()) {
                left.add(Leftover.withoutEdit(finding));
            } else if (!finding.data().areEditsSafe() && !takesUnsafe) {
                left.add(Leftover.of(
                        Leftover.Kind.UNSAFE, finding, "its edit may change what the code does, and needs --unsafe."));
            } else {
                try {
                    add(finding);
                } catch (Refusal refusal) {
                    left.add(Leftover.of(Leftover.Kind.REFUSED, finding, String.valueOf(refusal.getMessage())));
                }
            }
        }
    }

    public List<Repair> repairs() {
        return Collections.unmodifiableList(repairs);
    }

    /** Returns each edited file's text before and after, and writes nothing. */
    public Map<Document, Document> preview() {
        Map<Document, Document> texts = new LinkedHashMap<>();
        Repair.merged(repairs)
                .forEach((file, edits) -> texts.put(
                        Document.of(file.name(), file.asRead()),
                        Document.of(file.name(), Encodings.decode(file.with(edits)))));
        return texts;
    }

    /** Tells whether some finding has edits that may not be made as things are, as in a file that has changed since the build. */
    public boolean hasRefusals() {
        return left.stream().anyMatch(one -> one.kind() == Leftover.Kind.REFUSED);
    }

    public List<String> left() {
        return left.stream()
                .map(one -> Leftover.lineOf(List.of(one)))
                .distinct()
                .toList();
    }

    /** Says in few lines what was left, with what the user can mend first. */
    public List<String> summaryOfLeft() {
        return Leftover.summaryOf(left.stream().distinct().toList());
    }

    private void add(ReportedFinding finding) throws Refusal {
        Map<TextFile, List<Suggestion.Fix>> edits = new LinkedHashMap<>();
        for (Suggestion.Fix edit : finding.data().edits().stream().distinct().toList()) {
            edits.computeIfAbsent(open(finding.build(), edit.path()), unused -> new ArrayList<>())
                    .add(edit);
        }
        // Two compilers may find the same.
        if (repairs.stream().anyMatch(earlier -> earlier.edits().equals(edits))) {
            repairs.replaceAll(earlier -> earlier.edits().equals(edits) ? earlier.alsoFor(finding) : earlier);
            return;
        }
        Map<TextFile, List<Suggestion.Fix>> taken = Repair.merged(repairs);
        for (Map.Entry<TextFile, List<Suggestion.Fix>> file : edits.entrySet()) {
            vet(file.getKey(), file.getValue(), taken.getOrDefault(file.getKey(), List.of()));
        }
        repairs.add(Repair.of(finding, edits));
    }

    private static void vet(TextFile file, List<Suggestion.Fix> edits, List<Suggestion.Fix> taken) throws Refusal {
        if (!file.bears(edits)) {
            throw new Refusal(file.name() + " is in an encoding that the edit would damage. Save it as UTF-8.");
        }
        if (!edits.stream().allMatch(file::holds) || overlap(edits)) {
            throw new Refusal("the rule's edits overlap, or lie outside the text of " + file.name() + ".");
        }
        if (overlap(Stream.concat(edits.stream(), taken.stream()).distinct().toList())) {
            throw new Refusal("another edit changes the same text in " + file.name() + ". Build, and run this again.");
        }
    }

    /**
     * Two texts may go in at one place only if each is a paragraph of its own, such as a declaration after the imports. A text
     * may always go in just before what another edit replaces.
     */
    private static boolean overlap(List<Suggestion.Fix> edits) {
        List<Suggestion.Fix> sorted = edits.stream().sorted(TextFile.ORDER).toList();
        return IntStream.range(1, sorted.size()).anyMatch(at -> {
            Suggestion.Fix earlier = sorted.get(at - 1);
            Suggestion.Fix later = sorted.get(at);
            return later.range().start().compareTo(earlier.range().end()) < 0
                    || (later.range().equals(earlier.range())
                            && !Stream.of(earlier, later)
                                    .allMatch(edit -> edit.newText().matches("(?s)\\n.*\\n")));
        });
    }

    private TextFile open(BuildModel build, String name) throws Refusal {
        try {
            Path root = build.root()
                    .orElseThrow(() -> new Refusal("the project was not found. Pass it with --root."))
                    .toRealPath();
            Path path = root.resolve(name).toRealPath();
            if (!path.startsWith(root)
                    || ("/" + SlashPaths.normalize(root.relativize(path).toString()))
                            .matches(".*/(node_modules|\\.git|\\.yarn)/.*")) {
                throw new Refusal(name + " is not one of the project's own files.");
            }
            if (isReadOnly(path) || isReadOnly(requireNonNull(path.getParent()))) {
                throw new Refusal(name + " or its folder is read-only.");
            }
            if (hasHardLinks(path)) {
                throw new Refusal(
                        name + " has another name, a hard link, which would keep the old text. Edit it by hand.");
            }
            TextFile file = files.containsKey(path) ? requireNonNull(files.get(path)) : new TextFile(path, root);
            if (!build.stages()
                    .sources()
                    .texts()
                    .isAsBuilt(name, file.asRead(), path.toFile().lastModified(), statsWrittenAt)) {
                throw new Refusal(name + " has changed since the build. Build again.");
            }
            files.put(path, file);
            return file;
        } catch (InvalidPathException invalid) {
            throw new Refusal(name + " is no path.");
        } catch (IOException unreadable) {
            throw new Refusal(name + " cannot be read: " + Failures.describe(unreadable) + ".");
        }
    }

    /** The system lets root write to anything, as in many containers, so the mode is asked too. */
    private static boolean isReadOnly(Path path) throws IOException {
        return !Files.isWritable(path)
                || (path.getFileSystem().supportedFileAttributeViews().contains("posix")
                        && !PosixFilePermissions.toString(Files.getPosixFilePermissions(path))
                                .contains("w"));
    }

    /** An edit replaces the file, because one that is made in place can leave it cut short. */
    private static boolean hasHardLinks(Path file) throws IOException {
        return file.getFileSystem().supportedFileAttributeViews().contains("unix")
                && Files.getAttribute(file, "unix:nlink") instanceof Integer names
                && names > 1;
    }
}
