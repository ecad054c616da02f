package dev.bundledoctor.internal.read.pages;

import dev.bundledoctor.internal.read.script.Request;
import dev.bundledoctor.internal.read.script.Script;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Warns pages of the requests that their scripts may make at the start, but for those that are accounted for. */
public final class LazyParts {
    private final Predicate<Visit.Source> isAccountedFor;
    /** A router's script is on every page and has a request for each, so its requests are sifted only once. */
    private final Map<Map.Entry<Script, String>, List<Visit.Source>> open = new HashMap<>();

    public LazyParts(Predicate<Visit.Source> isAccountedFor) {
        this.isAccountedFor = isAccountedFor;
    }

    /** Returns a copy of the page's visit that has the warnings. */
    public Visit warn(Visit page) {
        Visit warned = page.copy();
        Visit bold = page.copy();
        page.scripts().forEach((script, folder) -> {
            for (Visit.Source source :
                    open.computeIfAbsent(Map.entry(script, folder), unused -> openIn(script, folder))) {
                if (source.request().chunk().filter(id -> id.text().isEmpty()).isPresent()) {
                    warned.warn(
                            "It has an import() with a computed path. What that loads at the start is not counted.");
                } else {
                    bold.follow(source);
                }
            }
        });
        return warned.mayFetch(bold.fetched(), "if its code asks for that without an action");
    }

    private List<Visit.Source> openIn(Script script, String folder) {
        return script.requests().stream()
                .filter(request -> request.time() == Request.Time.PERHAPS)
                .map(request -> new Visit.Source(script, folder, request))
                .filter(isAccountedFor.negate())
                .toList();
    }
}
