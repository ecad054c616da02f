package dev.bundledoctor.internal.read.visit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.graph.PageRequest;
import dev.bundledoctor.graph.UnusedCode;
import dev.bundledoctor.internal.facts.FarComponent;
import dev.bundledoctor.internal.facts.Ranges;
import dev.bundledoctor.internal.read.pages.Folders;
import dev.bundledoctor.internal.tools.files.LocalPaths;
import dev.bundledoctor.internal.tools.files.OutputFiles;
import dev.bundledoctor.internal.tools.json.Fields;
import dev.bundledoctor.internal.tools.json.JsonOut;
import dev.bundledoctor.internal.tools.json.JsonReader;
import dev.bundledoctor.internal.tools.support.Digests;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A visit as it is kept. It is a cache, and so one of another format is simply not used.
 *
 * @param hashes those of the files that the pages were made of
 * @param pages by route
 */
public record VisitRecord(Map<String, String> hashes, Map<String, Sighting> pages) {
    private static final String VERSION_KEY = "bundleDoctorVisit";
    private static final int VERSION = 1;
    private static final int NAME_BYTES = 6;
    private static final Fields.Format FORMAT = new Fields.Format("record of the visit", "Run `doctor visit` again.");

    /** Returns where the visit to an output folder is kept: beside the plugins' records, and never in the output. */
    public static Path fileFor(Path output) {
        Path real = LocalPaths.real(output).orElse(output);
        Path above = requireNonNullElse(real.getParent(), real);
        Path project = LocalPaths.upFrom(above).stream()
                .filter(folder -> Folders.has(folder, "package.json"))
                .findFirst()
                .orElse(above);
        String name = Digests.hex(
                SlashPaths.normalize(project.relativize(real).toString()).getBytes(UTF_8), NAME_BYTES);
        return project.resolve("node_modules/.cache/bundle-doctor/visits/" + name + ".json");
    }

    /** Returns the visit to exactly these files. If the one at hand is not that, {@code onPassedOver} is told why. */
    public static Optional<VisitRecord> of(BuiltFiles files, Set<String> needed, Consumer<String> onPassedOver) {
        Path file = fileFor(files.folder());
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        try {
            VisitRecord record =
                    parse(FORMAT.object(JsonReader.of(Files.readAllBytes(file)).tree()));
            if (record.hashes.keySet().containsAll(needed)
                    && files.hashesOf(record.hashes.keySet()).equals(record.hashes)) {
                return Optional.of(record);
            }
            onPassedOver.accept("The last visit was to another build, and is not used. Run `doctor visit` again.");
        } catch (IOException | DoctorException unusable) {
            onPassedOver.accept(
                    "The record of the last visit cannot be read, and is not used. Run `doctor visit` again.");
        }
        return Optional.empty();
    }

    /** Replaces the kept visit in one step, so that a failure leaves the earlier one. */
    public void write(Path output) {
        OutputFiles.writeText(
                fileFor(output),
                to -> JsonOut.writeCompact(
                        to,
                        out -> out.object(() -> {
                            out.put(VERSION_KEY, VERSION);
                            out.put("hashes", hashes);
                            out.object(
                                    "pages",
                                    () -> new TreeMap<>(pages)
                                            .forEach((route, page) -> out.object(route, () -> write(page, out))));
                        })));
    }

    private static void write(Sighting page, JsonOut out) {
        out.put("files", page.files());
        out.put("askedBy", page.askedBy());
        out.put("problems", page.problems());
        out.objects("others", page.others(), other -> {
            out.put("url", other.url());
            out.put("kind", other.kind().name());
            out.put("blocked", other.isBlocked());
            out.put("bytes", other.bytes());
        });
        out.object("unused", () -> page.unused().forEach((name, ranges) -> out.put(name, ranges.steps())));
        out.objects("far", page.far(), component -> {
            out.put("tag", component.tag());
            out.put("file", component.file());
            out.put("start", component.start());
            out.put("end", component.end());
            out.put("height", component.place().height());
            out.put("pushed", component.place().wasPushedDown());
        });
    }

    private static VisitRecord parse(Fields top) {
        if (top.required("hashes", "pages").count(VERSION_KEY) != VERSION) {
            throw FORMAT.damaged(VERSION_KEY);
        }
        Fields pages = top.object("pages");
        return new VisitRecord(
                membersOf(top.object("hashes"), top.object("hashes")::text),
                membersOf(pages, route -> sighting(pages.object(route))));
    }

    private static Sighting sighting(Fields page) {
        Fields unused = page.required("files", "problems", "unused").object("unused");
        return new Sighting(
                page.texts("files"),
                membersOf(page.object("askedBy"), page.object("askedBy")::text),
                page.texts("problems"),
                page.objects("others").stream()
                        .map(other -> new PageRequest(
                                other.text("url"),
                                other.constant("kind", PageRequest.Kind.class),
                                other.flag("blocked"),
                                other.count("bytes")))
                        .toList(),
                membersOf(unused, name -> Ranges.ofSteps(unused.indexes(name, Integer.MAX_VALUE))),
                page.objects("far").stream()
                        .map(component -> new FarComponent(
                                component.text("tag"),
                                component.text("file"),
                                (int) component.count("start"),
                                (int) component.count("end"),
                                new UnusedCode.Place((int) component.count("height"), component.flag("pushed"))))
                        .toList());
    }

    private static <T> Map<String, T> membersOf(Fields object, Function<String, T> read) {
        return object.keys().stream().collect(toMap(key -> key, read));
    }
}
