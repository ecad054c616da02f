package dev.bundledoctor.internal.read.visit;

import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.facts.AssetTypes;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.PageFacts;
import dev.bundledoctor.internal.facts.Ranges;
import dev.bundledoctor.internal.read.project.ProjectFiles;
import dev.bundledoctor.internal.tools.support.Encodings;
import dev.bundledoctor.internal.tools.support.Failures;
import dev.bundledoctor.internal.tools.support.Notes;
import dev.bundledoctor.internal.tools.support.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Reads the coverage that Chrome's DevTools, Playwright or Puppeteer wrote. It names files and no pages, so each page gets
 * what its files have.
 */
public record CoverageFiles(List<Path> files, Notes notes) {
    private static final String CURE =
            " Give a JSON list of entries that each have a url, with ranges or functions, as DevTools, Playwright and Puppeteer write it.";

    /** Returns the build with this coverage in the place of any visit's. */
    public BuildFacts addTo(BuildFacts build, ProjectFiles project) {
        if (files.isEmpty() || project.mayHaveMovedOn() || !VisitJoin.canBeVisited(build)) {
            return build;
        }
        BuiltFiles built = new BuiltFiles(
                build,
                project.dist()
                        .orElseThrow(() -> new DoctorException(
                                "--coverage needs the emitted files. Pass their folder with --dist.")));
        Map<String, Usage> usages = new HashMap<>();
        files.forEach(file -> read(file, built, usages));
        if (build.site().gap() != null) {
            throw new DoctorException(
                    "--coverage gives the unused code of pages. " + build.site().gap());
        }
        Map<String, Ranges> byFile = new HashMap<>();
        usages.forEach((name, usage) -> byFile.put(name, usage.unusedIn(built.read(name))));
        Map<String, Map<String, Ranges>> byRoute = new HashMap<>();
        List<String> uncovered = new ArrayList<>();
        for (PageFacts page : build.site().pages()) {
            List<String> lacking = page.files().stream()
                    .filter(name -> !byFile.containsKey(name))
                    .toList();
            // Scripts and styles are recorded apart, and many tests record only the scripts.
            if (page.gap() == null
                    && lacking.stream().allMatch(name -> AssetTypes.of(name, Set.of()) == AssetType.CSS)) {
                byRoute.put(
                        page.route(),
                        page.files().stream().filter(byFile::containsKey).collect(toMap(name -> name, byFile::get)));
                lacking.stream()
                        .limit(1)
                        .forEach(name -> notes.add(
                                "The coverage lacks some style sheets, so none of their rules count as unused."));
            } else {
                uncovered.add(page.route());
            }
        }
        if (!uncovered.isEmpty()) {
            notes.add("The coverage lacks scripts of " + Words.firstFew(uncovered)
                    + ", so their unused code is unknown.");
        }
        return build.withSite(build.site().withUnused(byRoute));
    }

    private static void read(Path file, BuiltFiles built, Map<String, Usage> usages) {
        List<JsonNode> entries = entriesIn(file);
        Map<String, String> texts = new HashMap<>();
        boolean isOfThisBuild = false;
        for (JsonNode entry : entries) {
            Optional<String> name = built.at(entry.path("url").asText());
            JsonNode text = entry.has("source") ? entry.path("source") : entry.path("text");
            if (name.isEmpty()) {
                continue;
            }
            String own = texts.computeIfAbsent(name.get(), found -> asciiOf(Encodings.decode(built.read(found))));
            if (text.isTextual() && !asciiOf(text.asText()).equals(own)) {
                throw new DoctorException(file + " has another text for " + name.get()
                        + ", so it is of another build. Record the coverage on this one.");
            }
            Usage usage = usages.computeIfAbsent(name.get(), unused -> new Usage());
            usage.addFunctions(entry.path("functions"));
            entry.path("ranges").forEach(range -> usage.add(range, "start", "end"));
            usage.hasLength(text.asText("").length());
            isOfThisBuild = true;
        }
        if (!isOfThisBuild) {
            throw new DoctorException(file + " names none of this build's files. Record the coverage on this build.");
        }
    }

    /** A browser may have read the other letters in another encoding. */
    private static String asciiOf(String text) {
        return text.replaceAll("[^!-~]+", "");
    }

    private static List<JsonNode> entriesIn(Path file) {
        ObjectMapper json = new ObjectMapper(JsonFactory.builder()
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxStringLength(Integer.MAX_VALUE)
                        .build())
                .build());
        try (InputStream in = Encodings.toUtf8(Files.newInputStream(file))) {
            // Node and the DevTools protocol wrap the list as {"result": […]}, and a test may save {"js": […], "css":
            // […]}.
            JsonNode top = json.readTree(in);
            List<JsonNode> entries = (top.isObject() ? top.valueStream().filter(JsonNode::isArray) : Stream.of(top))
                    .flatMap(JsonNode::valueStream)
                    .toList();
            if (top.isArray() && top.isEmpty()) {
                throw new DoctorException(file + " is an empty list. Start the coverage before the page is opened.");
            }
            if (entries.isEmpty()
                    || !entries.stream()
                            .allMatch(entry -> entry.has("url")
                                    && (entry.path("ranges").isArray()
                                            || entry.path("functions").isArray()))) {
                throw new DoctorException(file + " is no coverage file." + CURE);
            }
            return entries;
        } catch (JsonProcessingException garbled) {
            throw new DoctorException(file + " is not valid JSON." + CURE, garbled);
        } catch (IOException failure) {
            throw new DoctorException(
                    "Cannot read " + file + ": " + Failures.describe(failure) + ". Correct --coverage.", failure);
        }
    }
}
