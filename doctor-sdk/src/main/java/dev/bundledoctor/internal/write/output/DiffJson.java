package dev.bundledoctor.internal.write.output;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.BuildDiff;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.CacheChange;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Entry;
import dev.bundledoctor.graph.Load;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.model.export.CommonJson;
import dev.bundledoctor.internal.tools.json.JsonOut;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** Writes what changed. The rows of all builds stand in the same lists, each with its build's name. */
public final class DiffJson {
    private final JsonOut out;
    private final CommonJson common;
    private final List<BuildDiff> diffs;
    private final Set<String> missing = new TreeSet<>();

    public DiffJson(JsonOut out, Set<Measure> measures, List<BuildDiff> diffs) {
        this.out = out;
        this.common = new CommonJson(out, measures);
        this.diffs = diffs;
    }

    public void write() {
        out.object(() -> {
            out.put("schemaVersion", CommonJson.SCHEMA_VERSION);
            rows("pages", diff -> PageViews.changes(diff), (diff, row) -> {
                change(row);
                out.objects(
                        "growth",
                        row.head()
                                .map(page -> known(() -> diff.pageGrowth(page)))
                                .orElse(List.of()),
                        this::growth);
            });
            rows("entries", diff -> diff.entries(Load.INITIAL), this::entry);
            rows("assets", BuildDiff::assets, (diff, row) -> {
                change(row);
                out.put("baseName", row.base().map(Asset::name));
            });
            rows("packages", BuildDiff::packages, (diff, row) -> {
                change(row);
                out.put("baseVersion", row.base().flatMap(BundlePackage::version));
                out.put("headVersion", row.head().flatMap(BundlePackage::version));
            });
            rows("modules", BuildDiff::modules, (diff, row) -> change(row));
            out.optional(
                    "remainder",
                    MissingDataException.attempt(() ->
                            Size.sum(diffs.stream().map(BuildDiff::remainder).toList())),
                    common::sizeMembers);
            rows("growth", BuildDiff::growth, (diff, growth) -> growth(growth));
            rows("growthByOwner", diff -> List.copyOf(diff.growthByOwner().entrySet()), (diff, owner) -> {
                out.put("name", owner.getKey());
                common.size("size", owner.getValue());
            });
            out.optional(
                    "cache",
                    MissingDataException.attempt(
                            () -> diffs.stream().map(BuildDiff::cache).toList()),
                    this::cache);
            out.put("missing", missing);
        });
    }

    private void cache(List<CacheChange> each) {
        CacheChange all = new CacheChange(
                each.stream().flatMap(one -> one.kept().stream()).toList(),
                each.stream().flatMap(one -> one.refetched().stream()).toList());
        cacheSizes(all);
        out.objects("assets", all.refetched(), file -> {
            out.put("name", file.asset().name());
            out.put("needless", file.isNeedless());
            out.put("cause", file.cause());
            out.put("reason", file.reason());
            common.size("size", file.asset().size());
        });
        out.objects(
                "pages",
                diffs.stream()
                        .flatMap(diff -> PageViews.refetching(diff).stream())
                        .toList(),
                page -> {
                    out.put("name", page.getKey().route());
                    cacheSizes(page.getValue());
                });
    }

    private void cacheSizes(CacheChange change) {
        common.size("kept", change.keptSize());
        common.size("refetched", change.refetchedSize());
        common.size("needless", change.needlessSize());
    }

    private <T> void rows(String key, Function<BuildDiff, List<T>> list, BiConsumer<BuildDiff, T> members) {
        List<Map.Entry<BuildDiff, T>> rows = new ArrayList<>();
        diffs.forEach(diff -> known(() -> list.apply(diff)).forEach(row -> rows.add(Map.entry(diff, row))));
        out.objects(key, rows, row -> {
            out.put("build", row.getKey().head().name().or(row.getKey().base()::name));
            out.put("app", CommonJson.appOf(row.getKey().head()));
            members.accept(row.getKey(), row.getValue());
        });
    }

    private void entry(BuildDiff diff, BuildDiff.Change<Entry> row) {
        change(row);
        BuildDiff.Change<Entry> async = diff.entries(Load.ASYNC).stream()
                .filter(other -> other.name().equals(row.name()))
                .findFirst()
                .orElseThrow();
        out.object("async", () -> sizes(async));
        out.objects(
                "growth",
                row.head()
                        .map(entry -> known(() -> diff.growth(entry, Load.INITIAL)))
                        .orElse(List.of()),
                this::growth);
    }

    private void change(BuildDiff.Change<?> row) {
        out.put("name", row.name());
        out.put("change", row.kind());
        sizes(row);
        common.location("cause", row.cause().map(Dependency::location));
        out.put("remark", row.remark());
    }

    private void sizes(BuildDiff.Change<?> row) {
        out.optional("base", row.baseSize(), common::sizeMembers);
        out.optional("head", row.headSize(), common::sizeMembers);
        common.size("delta", row.delta());
    }

    private void growth(BuildDiff.Growth growth) {
        out.put("description", growth.describe());
        common.location("cause", Optional.of(growth.location()));
        out.put("request", growth.cause().map(Dependency::request));
        common.size("delta", growth.size());
        out.put("modules", growth.modules().stream().map(BundleModule::key).toList());
    }

    private <T> List<T> known(Supplier<List<T>> list) {
        try {
            return list.get();
        } catch (MissingDataException absent) {
            missing.add(absent.reason());
            return List.of();
        }
    }
}
