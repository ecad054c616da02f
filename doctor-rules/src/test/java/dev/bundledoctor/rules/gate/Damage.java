package dev.bundledoctor.rules.gate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bundledoctor.internal.fixtures.App;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** Damages a copy of a built project at random, in the ways that options, scripts and caches do. */
final class Damage {
    private final Random random;
    private final Path project;
    private final List<String> done = new ArrayList<>();
    private Path stats;

    Damage(Random random, Path project, Path stats) {
        this.random = random;
        this.project = project;
        this.stats = stats;
    }

    Path stats() {
        return stats;
    }

    @Override
    public String toString() {
        return String.join("; ", done);
    }

    void once() throws IOException {
        List<Path> files = Files.exists(project.resolve("dist"))
                ? App.files(project.resolve("dist"), "").stream()
                        .filter(file -> !file.equals(stats))
                        .toList()
                : List.of();
        int kind = files.isEmpty() ? 0 : random.nextInt(12);
        Path file = files.isEmpty() ? stats : pick(files);
        String name = file.getFileName().toString();
        switch (kind) {
            case 5 -> note("delete " + name, () -> Files.delete(file));
            case 6 ->
                note(
                        "rename " + name,
                        () -> Files.move(file, file.resolveSibling(name.replaceFirst("\\.(\\w+\\.)?", ".0badc0de."))));
            case 7 -> note("compress " + name, () -> App.replaceWithGzip(file));
            case 8 -> note("rewrite " + name, () -> Files.writeString(file, "/* " + random.nextInt() + " */"));
            case 9 -> note("move the output", () -> Files.move(project.resolve("dist"), project.resolve("moved")));
            case 10 ->
                note(
                        "move the stats",
                        () -> stats = Files.move(
                                stats,
                                Files.createTempDirectory(project.getParent(), "away")
                                        .resolve("stats.json")));
            case 11 -> note("remove the manifests", () -> App.delete(project, "package.json"));
            default -> App.change(stats, this::dropMember);
        }
        if (kind == 9) {
            stats = stats.startsWith(project.resolve("dist"))
                    ? project.resolve("moved").resolve(project.resolve("dist").relativize(stats))
                    : stats;
        }
    }

    private interface Step {
        void run() throws IOException;
    }

    private void note(String what, Step step) throws IOException {
        done.add(what);
        step.run();
    }

    /** Drops a member from every item of its list, as a stats option does. */
    private void dropMember(ObjectNode json) {
        Map<String, List<Runnable>> members = new TreeMap<>();
        collect(json, "", members);
        List<String> top = members.keySet().stream()
                .filter(path -> path.lastIndexOf('/') == 0)
                .toList();
        if (!top.isEmpty()) {
            String path = pick(random.nextInt(3) == 0 ? top : List.copyOf(members.keySet()));
            done.add("drop " + path);
            members.get(path).forEach(Runnable::run);
        }
    }

    private static void collect(JsonNode node, String path, Map<String, List<Runnable>> members) {
        if (node instanceof ObjectNode object && !path.matches("/(logging|config).*")) {
            object.fieldNames().forEachRemaining(key -> {
                // A metafile's lists are objects, by path.
                boolean isItem = path.endsWith("puts");
                String member = path + "/" + (isItem ? "*" : key);
                if (!isItem) {
                    members.computeIfAbsent(member, unused -> new ArrayList<>()).add(() -> object.remove(key));
                }
                collect(object.get(key), member, members);
            });
        } else if (node.isArray()) {
            node.forEach(item -> collect(item, path + "/*", members));
        }
    }

    private <T> T pick(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }
}
