package dev.bundledoctor.testing;

import static java.util.stream.Collectors.joining;

import dev.bundledoctor.annotation.Experimental;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BuildError;
import dev.bundledoctor.internal.model.BuildModel;
import dev.bundledoctor.internal.tools.json.JsonOut;
import dev.bundledoctor.internal.tools.support.Notes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A build described by its files. It is bundled in the plainest way: each entry, and each target of an {@code import()},
 * becomes one script {@code NAME.js} of the files that it imports, neither shaken nor minified. It is immutable: each
 * {@code with} method returns a copy.
 */
public final class TestBuild {
    private static final int EMPTY_COMMENT_BYTES = 5;

    final Map<String, String> files = new TreeMap<>();
    final Map<String, String> entries = new TreeMap<>();
    final Map<String, List<String>> pages = new TreeMap<>();
    final NavigableMap<String, String> aliases = new TreeMap<>();
    final Map<String, Integer> assets = new TreeMap<>();
    final Map<Build.Part, String> missing = new EnumMap<>(Build.Part.class);
    final List<BuildError> errors = new ArrayList<>();

    @Nullable
    Duration time;

    private TestBuild() {}

    /** Starts with the entry {@code main}, whose file {@code src/main.js} holds this code. */
    public static TestBuild of(String mainCode) {
        return new TestBuild().withEntry("main", "src/main.js", mainCode);
    }

    /** Starts with nothing. The build needs {@link #withEntry} before a rule can run on it. */
    @Experimental
    public static TestBuild empty() {
        return new TestBuild();
    }

    /** Adds or replaces an entry and its file. */
    public TestBuild withEntry(String name, String path, String code) {
        return withFile(path, code).with(copy -> copy.entries.put(name, path));
    }

    /** Adds or replaces a page, which loads these files and the entry that leads to them. */
    public TestBuild withPage(String route, String... paths) {
        return with(copy -> copy.pages.put(route, List.of(paths)));
    }

    /** Adds or replaces a file. It is bundled if something imports it. */
    public TestBuild withFile(String path, String content) {
        return with(copy -> copy.files.put(path, content));
    }

    /**
     * Makes a file longer by exactly this many bytes, which compress as little as letters do. Test a rule on the result
     * with this build as its {@linkplain RuleTester#withBase base}.
     */
    public TestBuild withGrowth(String path, int bytes) {
        String before = files.get(path);
        if (before == null || bytes < 0) {
            throw new IllegalArgumentException(
                    before == null
                            ? "The test build has no " + path + ". Add it with withFile."
                            : "Growth cannot be negative. Swap the two builds.");
        }
        String letters = new Random(before.hashCode())
                .ints(Math.max(0, bytes - EMPTY_COMMENT_BYTES), 'a', 'z' + 1)
                .mapToObj(Character::toString)
                .collect(joining());
        return withFile(path, before + (bytes < EMPTY_COMMENT_BYTES ? " ".repeat(bytes) : "\n/*" + letters + "*/"));
    }

    /**
     * Resolves a request, and those that go on after it with a slash, to a path from the root or to a package:
     * {@code withAlias("@", "src")}, {@code withAlias("react", "preact/compat")}.
     */
    public TestBuild withAlias(String request, String target) {
        return with(copy -> copy.aliases.put(request.replaceFirst("/$", ""), target));
    }

    /** Installs a package with an {@code index.js}. {@code kit/node_modules/twin} installs one inside another. */
    public TestBuild withPackage(String name, String version, String code) {
        String folder = "node_modules/" + name;
        String ownName = folder.substring(folder.lastIndexOf("node_modules/") + "node_modules/".length());
        return withFile(
                        folder + "/package.json",
                        JsonOut.toText(out -> out.value(Map.of("name", ownName, "version", version))))
                .withFile(folder + "/index.js", code);
    }

    /** Adds an emitted file that belongs to no chunk, such as a picture. */
    public TestBuild withAsset(String name, int bytes) {
        return with(copy -> copy.assets.put(name, bytes));
    }

    /** Adds an error or warning of the bundler's. */
    public TestBuild withError(BuildError error) {
        return with(copy -> copy.errors.add(error));
    }

    /** Says how long the build took. */
    public TestBuild withTime(Duration took) {
        return with(copy -> copy.time = took);
    }

    /** Makes the stats lack a part. */
    public TestBuild without(Build.Part part) {
        return with(copy ->
                copy.missing.put(part, "The test build has no " + part.name().toLowerCase(Locale.ROOT) + "."));
    }

    BuildModel build(Notes notes) {
        return new PlainBundler(this).build(notes);
    }

    private TestBuild with(Consumer<TestBuild> change) {
        TestBuild copy = new TestBuild();
        copy.files.putAll(files);
        copy.entries.putAll(entries);
        copy.pages.putAll(pages);
        copy.aliases.putAll(aliases);
        copy.assets.putAll(assets);
        copy.missing.putAll(missing);
        copy.errors.addAll(errors);
        copy.time = time;
        change.accept(copy);
        return copy;
    }
}
