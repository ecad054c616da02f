package dev.bundledoctor.graph;

import dev.bundledoctor.annotation.Experimental;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * What changed from one build to another. Things are paired by what they are, not by hash, chunk id or install folder.
 * Unchanged things are left out, and lists start with the largest change. A method throws {@link MissingDataException} if
 * either build lacks its list.
 */
public interface BuildDiff {
    /** How something changed. */
    enum Kind {
        /** Only the later build has it. */
        ADDED,
        /** Only the earlier build has it. */
        REMOVED,
        /** Both have it. */
        CHANGED;

        /** Returns the name as the output spells it. */
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * One thing that changed.
     *
     * @param <T> a page, entry, asset, package or module
     */
    interface Change<T> {
        /** Returns its name in the later build, else in the earlier one. */
        String name();

        /** Returns it in the earlier build. */
        Optional<T> base();

        /** Returns it in the later build. */
        Optional<T> head();

        /** Returns how it changed. */
        default Kind kind() {
            return base().isEmpty() ? Kind.ADDED : head().isEmpty() ? Kind.REMOVED : Kind.CHANGED;
        }

        /** Returns its size in the earlier build. */
        Optional<Size> baseSize();

        /** Returns its size in the later build. */
        Optional<Size> headSize();

        /** Returns the later size less the earlier one. */
        Size delta();

        /** Returns the import in the user's own code that brought an added module or package in. */
        Optional<Dependency> cause();

        /** Returns what changed beside the size, such as {@code 1.0.0 → 1.1.0}, {@code newly duplicated} or {@code async → initial}. */
        Optional<String> remark();
    }

    /** Code that was added for one reason. */
    interface Growth {
        /** Returns the import in the user's own code that is behind it. A file of theirs that grew has none. */
        Optional<Dependency> cause();

        /** Returns the place to look at: the import, or the file or package that grew. */
        Location location();

        /** Returns what happened there, such as {@code now imports}, {@code brings in more through} or {@code grew}. */
        String verb();

        /** Returns more on how it came about, such as that the code has only moved. */
        default Optional<String> remark() {
            return Optional.empty();
        }

        /** Returns the modules that were added or grew. */
        List<BundleModule> modules();

        /** Returns by how much. */
        Size size();

        /** Returns the place, the verb and the request, such as {@code src/invoice.js:3 now imports moment}. */
        default String describe() {
            return location() + " " + verb()
                    + cause().map(edge -> " " + edge.request()).orElse("")
                    + remark().map(more -> " (" + more + ")").orElse("");
        }
    }

    /** Returns the earlier build. */
    Build base();

    /** Returns the later build. */
    Build head();

    /** Returns the base's entry that one of the head's is paired with. */
    default Optional<Entry> earlier(Entry entry) {
        return base().chunkGraph().entries().stream()
                .filter(other -> other.name().equals(entry.name()))
                .findFirst();
    }

    /** Returns the entries of which any load changed, each with the size of this load. */
    List<Change<Entry>> entries(Load load);

    /** Returns the pages that changed. They are paired by route. */
    default List<Change<Page>> pages() {
        throw new MissingDataException("This build has no pages.");
    }

    /**
     * Returns one of the head's pages as it is compared. Both sides are measured by one method, so a page counts by its visit only
     * if the base's had a sound one too, and else by {@linkplain Page#fromFiles() its files}.
     */
    @Experimental
    default Page asCompared(Page page) {
        return page;
    }

    /** Returns the base's page with the route of one of the head's. Hold it against {@link #asCompared}. */
    default Optional<Page> earlierPage(Page page) {
        throw new MissingDataException("This build has no pages.");
    }

    /** Returns the growth of a page of the later build, by cause. Without imports, each package is a cause. */
    default List<Growth> pageGrowth(Page page) {
        throw new MissingDataException("This build has no pages.");
    }

    /** Returns the downloaded files that changed. */
    List<Change<Asset>> assets();

    /** Returns the packages that changed, one for each installed copy. */
    List<Change<BundlePackage>> packages();

    /** Returns the shipped modules that changed in size, or moved between initial and async chunks. */
    List<Change<BundleModule>> modules();

    /** Returns the part of the assets' change that the modules' changes leave over: runtime, wrappers, other files, and shifts of a few bytes in untouched modules. */
    Size remainder();

    /** Returns what a returning visitor keeps and fetches again. It needs both builds' files, or a snapshot of them. */
    default CacheChange cache() {
        throw new MissingDataException("This comparison knows nothing of the cache.");
    }

    /** Returns the build's growth by the owners of each cause, the largest first. */
    @Experimental
    default Map<String, Size> growthByOwner() {
        return Map.of();
    }

    /** Returns the build's growth by cause. */
    List<Growth> growth();

    /** Returns the growth of one load of an entry of the later build, by cause. */
    List<Growth> growth(Entry entry, Load load);
}
