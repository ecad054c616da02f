package dev.bundledoctor.internal.read.ingest.webpack;

import dev.bundledoctor.internal.facts.StoredText;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A module as the stats give it, merged over every place that repeats it. */
final class RawModule {
    /**
     * Why the module is there. All uses of one import by one importer share a reason, at the earliest place.
     *
     * @param isExact false where {@code importer} may be a concatenation rather than the member that imports
     * @param entryName the entry's name, where webpack gives it in place of a position
     */
    record Reason(
            @Nullable String importer,
            boolean isExact,
            String type,
            String request,
            boolean isActive,
            String entryName) {
        // equals and hashCode are written out because they are called millions of times, and a record's generated ones
        // are slow under the JVM's quick compiler.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Reason that
                    && Objects.equals(importer, that.importer)
                    && type.equals(that.type)
                    && request.equals(that.request)
                    && isActive == that.isActive
                    && isExact == that.isExact
                    && entryName.equals(that.entryName);
        }

        @Override
        public int hashCode() {
            return (Objects.hashCode(importer) * 31 + type.hashCode()) * 31 + request.hashCode();
        }
    }

    String identifier = "";
    String name = "";
    String moduleType = "";

    @Nullable
    String file;

    @Nullable
    String layer;

    @Nullable
    String id;

    @Nullable
    String issuer;

    /** Its place in the {@link ModuleTable}, once that is made. */
    int index;

    long size;
    boolean isBuildTimeOnly;
    boolean membersFiltered;
    boolean usesAllExports;
    boolean refersToOwnExports;

    @Nullable
    List<String> usedExports;

    @Nullable
    List<String> providedExports;

    @Nullable
    List<String> reasonsView;

    @Nullable
    StoredText code;

    @Nullable
    StoredText codeMap;

    long profiledMillis = -1;
    Map<String, Object> loaderMillis = Map.of();

    List<String> bailouts = List.of();
    List<String> chunks = List.of();
    List<RawModule> members = List.of();
    final Map<Reason, RawLoc> reasons = new HashMap<>(4);

    boolean isRuntime() {
        return moduleType.equals("runtime") || identifier.startsWith("webpack/runtime/");
    }

    void addReason(Reason reason, RawLoc loc) {
        reasons.merge(reason, loc, RawLoc::earlier);
        refersToOwnExports |= reason.type().equals("cjs self exports reference");
    }

    /**
     * Merges in another listing of this module. A chunk's listing tells only what that chunk's runtime uses, so the
     * listings' facts are combined.
     */
    void merge(RawModule copy) {
        id = id != null ? id : copy.id;
        file = file != null ? file : copy.file;
        issuer = issuer != null ? issuer : copy.issuer;
        code = code != null ? code : copy.code;
        providedExports = providedExports != null ? providedExports : copy.providedExports;
        codeMap = codeMap != null ? codeMap : copy.codeMap;
        loaderMillis = loaderMillis.isEmpty() ? copy.loaderMillis : loaderMillis;
        profiledMillis = Math.max(profiledMillis, copy.profiledMillis);
        size = Math.max(size, copy.size);
        isBuildTimeOnly |= copy.isBuildTimeOnly;
        usesAllExports |= copy.usesAllExports;
        if (copy.usedExports != null) {
            usedExports = usedExports == null ? copy.usedExports : union(usedExports, copy.usedExports);
        }
        bailouts = union(bailouts, copy.bailouts);
        chunks = union(chunks, copy.chunks);
        membersFiltered = !listsAllMembers() && !copy.listsAllMembers() && (membersFiltered || copy.membersFiltered);
        members = union(members, copy.members);
        reasonsView = copy.reasonsView != null ? copy.reasonsView : reasonsView;
        copy.reasons.forEach(this::addReason);
    }

    private boolean listsAllMembers() {
        return !members.isEmpty() && !membersFiltered;
    }

    static <T> List<T> union(List<T> some, List<T> more) {
        if (more.isEmpty() || some.equals(more)) {
            return some;
        }
        Set<T> all = new LinkedHashSet<>(some);
        all.addAll(more);
        return List.copyOf(all);
    }
}
