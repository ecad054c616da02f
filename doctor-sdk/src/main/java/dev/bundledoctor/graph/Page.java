package dev.bundledoctor.graph;

import dev.bundledoctor.annotation.Experimental;
import dev.bundledoctor.js.Document;
import java.util.List;
import java.util.Optional;

/** An address that a visitor can land on. */
public interface Page extends Exportable {
    /** Returns the route as the project spells it, such as {@code /blog/[slug]} or {@code /users/:id}, with no base path. */
    String route();

    /** Returns the route that it was prerendered from, if it is one instance of that: {@code /blog/[slug]} for {@code /blog/hello}. */
    Optional<String> pattern();

    /** Returns the scripts and styles that a browser with an empty cache fetches to show it and make it interactive. */
    List<Asset> assets();

    /** Returns the file that makes the browser ask for one of those; nothing where the HTML does. */
    default Optional<Asset> askerOf(Asset file) {
        return Optional.empty();
    }

    /** Returns its HTML, if that is a file in the output folder. A page that a server renders has none. */
    @Experimental
    default Optional<Document> html() {
        return Optional.empty();
    }

    /** Returns the other builds that it takes code from. */
    @Experimental
    default List<Remote> remotes() {
        return List.of();
    }

    /** Returns the page with its own build's files alone. */
    @Experimental
    default Page withoutRemotes() {
        return this;
    }

    /** Returns the size of its {@link #assets()}, and of what it loads from those {@link #remotes()} whose builds are known. */
    Size initialSize();

    /** Returns what the files cannot tell, such as a component that a server decides to load. The size may be off by that. */
    List<String> caveats();

    /** Returns the files that its code is known to ask for, and may ask for at the start. Its caveats speak of them. */
    @Experimental
    default List<Asset> lazyAssets() {
        return List.of();
    }

    /** Returns the scripts and styles that it might load at the start in some way that is not known. A budget cannot pass on them. */
    @Experimental
    default List<Asset> unaccountedAssets() {
        return List.of();
    }

    /** Tells whether its {@link #assets()} are what a browser fetched in a sound visit, and not what the files tell. */
    @Experimental
    default boolean isVisited() {
        return false;
    }

    /** Returns the page as the build's files alone tell it. That is itself unless a visit changed it, and nothing if only a visit knows it. */
    @Experimental
    default Optional<Page> fromFiles() {
        return Optional.of(this);
    }

    /** Returns what else it asked for in its visit: other origins' files, pictures and fonts. None of that is in its first load. */
    @Experimental
    default List<PageRequest> otherRequests() {
        return List.of();
    }

    /** Returns the code in its first load that did not run, if a visit or a coverage file tells. */
    @Experimental
    default Optional<UnusedCode> unused() {
        return Optional.empty();
    }

    /** Returns the modules in its {@link #assets()}, or throws {@link MissingDataException}. */
    List<BundleModule> modules();

    /** Returns the modules that its chains of imports start from, or throws {@link MissingDataException}. */
    List<BundleModule> roots();
}
