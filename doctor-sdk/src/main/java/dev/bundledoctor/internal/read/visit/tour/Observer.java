package dev.bundledoctor.internal.read.visit.tour;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElseGet;
import static java.util.stream.Collectors.toMap;

import dev.bundledoctor.graph.PageRequest;
import dev.bundledoctor.internal.facts.AssetNames;
import dev.bundledoctor.internal.facts.Ranges;
import dev.bundledoctor.internal.read.visit.BuiltFiles;
import dev.bundledoctor.internal.read.visit.Sighting;
import dev.bundledoctor.internal.read.visit.Usage;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import dev.bundledoctor.internal.tools.support.Words;
import java.net.HttpURLConnection;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads what happened on a page in the terms of the build, and says whether the visit can be trusted. */
record Observer(Host host, Fence fence, BuiltFiles files, StorageState storage) {
    private static final Set<String> CODE = Set.of("Script", "Stylesheet");
    private static final Pattern LOGIN = Pattern.compile("(?i)log-?[io]n|sign-?[io]n|auth(?!or)");
    private static final Set<Integer> PERMANENT = Set.of(301, 308);
    private static final int MOST_ERROR_LENGTH = 200;

    /** Tells whether a URL of another origin is the build's own file. One with a plain name must be one that the page is known to load. */
    boolean isOwnFileElsewhere(String url, Stop stop) {
        return !host.origin().has(url)
                && files.at(url)
                        .filter(name -> AssetNames.looksHashed(name)
                                || name.contains("/")
                                || stop.expected().contains(name))
                        .isPresent();
    }

    Sighting sightingOf(Stop stop, Opening opening) {
        Map<String, String> askers = new LinkedHashMap<>();
        List<String> problems = new ArrayList<>();
        Map<String, PageRequest> others = new TreeMap<>();
        Set<String> unmeasured = new HashSet<>();
        for (Traffic.Exchange request : opening.requests()) {
            boolean isOwnCode = CODE.contains(request.type)
                    && !request.isInBackground
                    && (host.origin().has(request.url) || isOwnFileElsewhere(request.url, stop));
            Optional<String> name = isOwnCode ? fileOf(request, stop) : Optional.empty();
            if (isOwnCode) {
                faultOf(request, name).ifPresent(problems::add);
            }
            if (name.isPresent()) {
                askers.putIfAbsent(
                        name.get(),
                        files.at(request.asker).filter(askers::containsKey).orElse(""));
                if (opening.workers().contains(request.url)) {
                    unmeasured.add(name.get());
                }
            } else {
                otherOf(request, isOwnCode)
                        .ifPresent(other -> others.merge(
                                other.url(), other, (one, again) -> again.bytes() > one.bytes() ? again : one));
            }
        }
        List<String> fetched = askers.keySet().stream().sorted().toList();
        askers.values().removeIf(String::isEmpty);
        List<String> all = Stream.concat(
                        problemsOf(stop, opening, fetched, others.values()),
                        problems.stream().limit(1))
                .map(storage::hiddenIn)
                .toList();
        Map<String, Ranges> unused = new TreeMap<>();
        fetched.stream()
                .filter(name -> all.isEmpty() && (opening.usage().containsKey(name) || !unmeasured.contains(name)))
                .forEach(name -> unusedIn(name, opening).ifPresent(ranges -> unused.put(name, ranges)));
        return new Sighting(
                fetched,
                askers,
                all,
                List.copyOf(others.values()),
                unused,
                all.isEmpty() ? Fold.among(opening.far(), fetched, files) : List.of());
    }

    Behaviour behaviourOf(Opening opening) {
        Opening.Scrolled scrolled =
                opening.scrolled().orElseGet(() -> new Opening.Scrolled(opening.errors(), opening.requests(), ""));
        Stream<String> failed = scrolled.requests().stream()
                .filter(request ->
                        request.hasFailed() && fence.lets(request.url) && !request.url.endsWith("/favicon.ico"))
                .map(request -> "The request for " + shown(request.url) + " failed.");
        Stream<String> faults = Stream.of(
                        opening.refusal().stream(),
                        scrolled.errors().stream().map(this::threw),
                        failed,
                        Stream.of("It ended at " + shown(opening.finalUrl()) + "."))
                .flatMap(lines -> lines);
        return new Behaviour(
                faults.map(storage::hiddenIn).toList(),
                storage.hiddenIn(opening.text()),
                storage.hiddenIn(scrolled.text()),
                opening.looks().entrySet().stream()
                        .collect(toMap(
                                look -> storage.hiddenIn(look.getKey()), Map.Entry::getValue, (one, other) -> one)));
    }

    /** A file that was fetched and never ran, as after a preload, is unused as a whole. One that renames itself cannot be told. */
    private Optional<Ranges> unusedIn(String name, Opening opening) {
        byte[] code = files.read(name);
        Usage usage = opening.usage().get(name);
        return usage == null && new String(code, ISO_8859_1).contains("# sourceURL=")
                ? Optional.empty()
                : Optional.of(requireNonNullElseGet(usage, Usage::new).unusedIn(code));
    }

    /** The server's own {@code /admin/js/main.js} only has the name of the build's {@code main.js}, and not its length. */
    private Optional<String> fileOf(Traffic.Exchange request, Stop stop) {
        return files.at(request.url)
                .filter(name -> !hasOtherLength(request, name)
                        || stop.expected().contains(name)
                        || name.contains("/")
                        || stop.expected().isEmpty());
    }

    private boolean hasOtherLength(Traffic.Exchange request, String name) {
        return request.isOver
                && request.status == HttpURLConnection.HTTP_OK
                && request.bytes > 0
                && request.bytes != files.sizeOf(name);
    }

    private Optional<String> faultOf(Traffic.Exchange request, Optional<String> name) {
        String path = shown(request.url);
        if (request.hasFailed()) {
            return name.isPresent() || AssetNames.looksHashed(path)
                    ? Optional.of("Its request for " + path + " failed.")
                    : Optional.empty();
        }
        return name.filter(file -> hasOtherLength(request, file))
                .map(file -> "The server's " + path + " is not the build's file. Start the server on this build.");
    }

    private Optional<PageRequest> otherOf(Traffic.Exchange request, boolean isOwnCode) {
        String url = storage.hiddenIn(shown(request.url));
        if (!host.origin().has(request.url) || (isOwnCode && !request.hasFailed())) {
            return Optional.of(
                    new PageRequest(url, PageRequest.Kind.EXTERNAL, !fence.lets(request.url), request.bytes));
        }
        return request.hasFailed() || request.isInBackground
                ? Optional.empty()
                : Optional.ofNullable(Map.of("Image", PageRequest.Kind.IMAGE, "Font", PageRequest.Kind.FONT)
                                .get(request.type))
                        .map(kind -> new PageRequest(url, kind, false, request.bytes));
    }

    private Stream<String> problemsOf(
            Stop stop, Opening opening, List<String> fetched, Collection<PageRequest> others) {
        if (opening.refusal().isPresent()) {
            return opening.refusal().stream();
        }
        List<String> lacking =
                stop.expected().stream().filter(name -> !fetched.contains(name)).toList();
        List<String> problems = new ArrayList<>();
        opening.errors().stream().limit(1).forEach(error -> problems.add(threw(error) + cureFor(opening)));
        boolean hasMoved = hasMovedForGood(opening);
        if (!hasMoved && hasLeft(opening, lacking.isEmpty())) {
            problems.add("It redirected to " + shown(opening.finalUrl())
                    + ". If it needs a login, give one that is valid with visit.storageState in the config."
                    + " If it always redirects, add it to the ignore option of your budgets.");
        }
        if (!opening.hasSettled()) {
            problems.add("It was still loading when its time was up. Raise visit.timeout in the config.");
        }
        Optional<String> foreign = others.stream()
                .filter(other -> other.url().startsWith("/") && other.kind() == PageRequest.Kind.EXTERNAL)
                .map(PageRequest::url)
                .filter(AssetNames::looksHashed)
                .findFirst();
        if (problems.isEmpty() && foreign.isPresent() && (fetched.isEmpty() || !lacking.isEmpty())) {
            problems.add(
                    "It loaded " + foreign.get() + ", which is not of this build. Start the server on this build.");
        }
        // The shell answers for every path, so only the route's own files show that the router has shown the route.
        boolean isRouted = host.files()
                .filter(server -> server.leavesToRouter(stop.path()))
                .isPresent();
        // A server may well render a page that has no script, as SvelteKit does with `csr = false`.
        boolean isPlain = !isRouted
                && !opening.text().isBlank()
                && opening.requests().stream().noneMatch(request -> request.type.equals("Script"));
        if (problems.isEmpty()
                && !hasMoved
                && !isPlain
                && !lacking.isEmpty()
                && (fetched.isEmpty() || (isRouted && lacking.stream().anyMatch(name -> !name.endsWith(".css"))))) {
            problems.add(
                    "It did not load " + Words.firstFew(lacking)
                            + ", so it may not have shown its route. Give it a login with visit.storageState, or an address in visit.urls.");
        }
        return problems.stream();
    }

    /** A permanent redirect within the app is the same for every visitor, so its target is the page. */
    private boolean hasMovedForGood(Opening opening) {
        List<Traffic.Exchange> hops = opening.requests().stream()
                .takeWhile(request -> request.type.equals("Document") && PERMANENT.contains(request.status))
                .toList();
        return !hops.isEmpty()
                && hops.size() < opening.requests().size()
                && opening.requests().get(hops.size()).url.equals(opening.finalUrl())
                && host.origin().has(opening.finalUrl())
                && !LOGIN.matcher(placeOf(opening.finalUrl())).find();
    }

    /** A page may go on to one below it, as {@code /settings} to {@code /settings/profile}, or to its own in some language. */
    private boolean hasLeft(Opening opening, boolean hasAllItsFiles) {
        String asked = placeOf(opening.url());
        String reached = placeOf(opening.finalUrl());
        boolean isNear = (reached + "/").startsWith(asked + "/")
                || reached.endsWith(
                        asked.substring(Math.min(asked.length(), host.base().length())));
        return !host.origin().has(opening.finalUrl())
                || (!reached.equals(asked)
                        && !(isNear
                                && hasAllItsFiles
                                && (LOGIN.matcher(asked).find()
                                        || !LOGIN.matcher(reached).find())));
    }

    /** Returns a URL's path, with the route that a hash router keeps after {@code #/}. */
    private static String placeOf(String url) {
        String route = url.contains("#/") ? url.substring(url.indexOf("#/") + 1).replaceFirst("\\?.*", "") : "";
        return SlashPaths.decoded(Origin.pathOf(url).replaceFirst("/+$", "") + route)
                .replaceFirst("/+$", "");
    }

    private String shown(String url) {
        String path = url.contains("#/")
                ? Origin.pathOf(url) + "#"
                        + url.substring(url.indexOf("#/") + 1).replaceFirst("\\?.*", "")
                : Origin.pathOf(url);
        return Origin.in(url)
                .map(origin -> (host.origin().has(url)
                                ? ""
                                : url.startsWith("ws")
                                        ? origin.toString().replaceFirst("http", "ws")
                                        : origin.toString())
                        + path)
                .orElse("another site");
    }

    private String threw(String error) {
        // An error may quote an address with a token in its query.
        String message = error.replaceAll("(?<=[\\w/])\\?[^\\s\"')]+", "")
                .replaceAll("https?://(127\\.0\\.0\\.1|localhost):\\d+", "");
        String hidden = storage.hiddenIn(message);
        return "It threw \""
                + (hidden.length() > MOST_ERROR_LENGTH ? hidden.substring(0, MOST_ERROR_LENGTH) + "…" : hidden) + "\".";
    }

    /** Only a missing script or missing data can make code throw. */
    private String cureFor(Opening opening) {
        List<String> blocked = opening.requests().stream()
                .filter(request ->
                        !fence.lets(request.url) && !request.type.matches("Stylesheet|Image|Font|Media|Ping"))
                .flatMap(request -> Origin.in(request.url).stream())
                .map(Origin::toString)
                .distinct()
                .toList();
        return blocked.isEmpty()
                ? ""
                : " If it needs " + Words.firstFew(blocked) + ", add that to visit.allow in the config.";
    }
}
