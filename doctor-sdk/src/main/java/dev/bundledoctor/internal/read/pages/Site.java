package dev.bundledoctor.internal.read.pages;

import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.internal.facts.PageFacts;
import dev.bundledoctor.internal.facts.SiteFacts;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A production build as it is deployed.
 *
 * @param framework its name, if one made the build
 * @param bundler the tool that made its scripts, or {@code unknown}
 * @param pages sorted by route
 * @param entries those that a server's manifest names, in a build that has no pages
 */
public record Site(
        @Nullable String framework,
        String bundler,
        Deployment files,
        List<PageFacts> pages,
        List<EntryFiles> entries,
        Rest rest,
        Advice advice) {
    /**
     * The scripts and style sheets that no page of a current browser is known to ask for.
     *
     * @param legacy those that only browsers without ES modules load
     * @param leftOver those that an earlier build left
     * @param unnamed those with no account that nothing names, so that any page might load them
     */
    public record Rest(Set<String> legacy, Set<String> leftOver, Set<String> unnamed) {
        static final Rest NONE = new Rest(Set.of(), Set.of(), Set.of());
    }

    /** Reads the build in an output folder. Every reader's pages pass through here, so none can leave a file out in silence. */
    public static Site of(Framework framework, Path output, Path project) {
        Survey survey = framework.read(output, project);
        TestedVersions.caveatOn(survey.framework(), project)
                .ifPresent(caveat -> survey.pages().forEach(page -> page.visit().warn(caveat)));
        return new Accounts(survey, project).settle();
    }

    /** Returns the site once a bundler's own list has shown that some unnamed files are of an earlier build. */
    public Site withLeftOver(Predicate<String> isEarlier) {
        Set<String> more = rest.unnamed().stream().filter(isEarlier).collect(toSet());
        Set<String> all = Stream.concat(rest.leftOver().stream(), more.stream()).collect(toSet());
        Site others = withoutUnnamed(more::contains);
        return new Site(
                framework,
                bundler,
                files,
                others.pages,
                entries,
                new Rest(rest.legacy(), all, others.rest.unnamed()),
                advice);
    }

    /** Returns the site without some of its unnamed files, which have found an account elsewhere. */
    public Site withoutUnnamed(Predicate<String> hasAccount) {
        Set<String> unnamed =
                rest.unnamed().stream().filter(hasAccount.negate()).collect(toSet());
        Map<List<String>, List<String>> shared = new HashMap<>();
        List<PageFacts> others = pages.stream()
                .map(page -> page.withUnaccounted(shared.computeIfAbsent(
                        page.uncounted().unaccounted(),
                        names -> names.stream()
                                .filter(name -> unnamed.contains(name)
                                        || !rest.unnamed().contains(name))
                                .toList())))
                .toList();
        return new Site(
                framework, bundler, files, others, entries, new Rest(rest.legacy(), rest.leftOver(), unnamed), advice);
    }

    /** Returns the site as the facts hold it, with these pages. */
    public SiteFacts asFacts(List<PageFacts> named) {
        Map<String, Long> leftOver = new TreeMap<>();
        rest.leftOver().forEach(name -> leftOver.put(name, files.bytesOf(List.of(name))));
        return named.isEmpty() ? SiteFacts.UNKNOWN : new SiteFacts(framework, named, null, leftOver);
    }

    /**
     * One-line instructions for the user on how to give the analysis more evidence.
     *
     * @param maps how to get source maps
     * @param imports how to get the imports
     */
    public record Advice(String maps, String imports) {
        public static final Advice VITE = new Advice(
                "set `build: { sourcemap: true }` in the Vite config",
                "add `doctor()` from `bundle-doctor/vite` to `plugins` in the Vite config");
        public static final Advice WEBPACK = new Advice(
                "set `devtool: 'source-map'` in the webpack config",
                "add `new DoctorPlugin()` from `bundle-doctor` to `plugins` in the webpack config");
    }
}
