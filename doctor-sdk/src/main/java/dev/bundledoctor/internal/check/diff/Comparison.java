package dev.bundledoctor.internal.check.diff;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BuildDiff;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.CacheChange;
import dev.bundledoctor.graph.Chunk;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Entry;
import dev.bundledoctor.graph.Load;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.graph.Remote;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.check.options.Kind;
import dev.bundledoctor.internal.model.BuildModel;
import dev.bundledoctor.internal.tools.support.Lazy;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The differences between two builds, each worked out on first use. */
public final class Comparison implements BuildDiff {
    private final BuildModel base;
    private final BuildModel head;
    private final Lazy<List<Pairing.Pair<Entry>>> entryPairs = new Lazy<>(() -> EntryPairs.of(base(), head()));
    private final Lazy<List<Pairing.Pair<BundlePackage>>> packagePairs = new Lazy<>(this::pairPackages);
    private final Lazy<List<Pairing.Pair<BundleModule>>> modulePairs = new Lazy<>(this::pairModules);
    private final Lazy<List<Change<Asset>>> assets = new Lazy<>(() -> AssetChanges.between(base(), head()));
    private final Lazy<List<Change<BundleModule>>> modules = new Lazy<>(this::compareModules);
    private final Lazy<EarlierImports> earlierImports;
    private final Lazy<CacheChange> cache;
    private final Lazy<Blame> blame = new Lazy<>(this::blameWholeBuild);

    private final Lazy<Map<String, Page>> earlierPages =
            new Lazy<>(() -> base().chunkGraph().pages().stream().collect(toMap(Page::route, page -> page)));
    private final Map<List<List<Asset>>, List<Growth>> pageGrowths = new ConcurrentHashMap<>();

    public Comparison(BuildModel base, BuildModel head) {
        this.base = base;
        this.head = head;
        this.earlierImports = new Lazy<>(() -> new EarlierImports(base, head));
        this.cache = new Lazy<>(() -> new CacheComparison(base, head).result());
    }

    @Override
    public Build base() {
        return base;
    }

    @Override
    public Build head() {
        return head;
    }

    @Override
    public Optional<Entry> earlier(Entry entry) {
        return entryPairs.get().stream()
                .filter(pair -> pair.head().equals(Optional.of(entry)))
                .findFirst()
                .flatMap(Pairing.Pair::base);
    }

    @Override
    public List<Change<Entry>> entries(Load load) {
        return entryPairs.get().stream()
                .filter(pair -> Stream.of(Load.INITIAL, Load.ASYNC)
                        .anyMatch(any -> Row.of(pair, Entry::name, entry -> entry.size(any))
                                .differsAsFiles()))
                .sorted(Comparator.comparing(pair -> pair.either().name()))
                .<Change<Entry>>map(pair -> Row.of(pair, Entry::name, entry -> entry.size(load)))
                .toList();
    }

    @Override
    public List<Change<Page>> pages() {
        return Row.largestFirst(
                new Pairing<>(base.chunkGraph().pages(), head.chunkGraph().pages())
                        .by(Page::route).all().stream()
                                .flatMap(pair -> byOneMethod(pair).stream())
                                .map(Comparison::withLikeRemotes)
                                .map(pair -> Row.of(pair, Page::route, Page::initialSize))
                                .filter(Row::differsAsFiles));
    }

    @Override
    public Optional<Page> earlierPage(Page page) {
        return pairOf(page).flatMap(Pairing.Pair::base);
    }

    @Override
    public Page asCompared(Page page) {
        return pairOf(page).flatMap(Pairing.Pair::head).orElse(page);
    }

    private Optional<Pairing.Pair<Page>> pairOf(Page page) {
        return Optional.ofNullable(earlierPages.get().get(page.route()))
                .flatMap(earlier -> byOneMethod(new Pairing.Pair<>(Optional.of(earlier), Optional.of(page))))
                .map(Comparison::withLikeRemotes);
    }

    /** A remote whose build only one side had would look like growth, or hide some. Both sides then go by their own files. */
    private static Pairing.Pair<Page> withLikeRemotes(Pairing.Pair<Page> pair) {
        List<Remote> all = Stream.concat(pair.base().stream(), pair.head().stream())
                .flatMap(page -> page.remotes().stream())
                .filter(Remote::isAtStart)
                .toList();
        boolean isLopsided = all.stream()
                .anyMatch(counted -> counted.size().isPresent()
                        && all.stream()
                                .anyMatch(other -> other.name().equals(counted.name())
                                        && other.size().isEmpty()));
        return isLopsided
                ? new Pairing.Pair<>(
                        pair.base().map(Page::withoutRemotes), pair.head().map(Page::withoutRemotes))
                : pair;
    }

    /** A visit finds files that the other side's files would not tell, so it counts only if both sides had a sound one. */
    private static Optional<Pairing.Pair<Page>> byOneMethod(Pairing.Pair<Page> pair) {
        if (pair.base().isEmpty()
                || pair.head().isEmpty()
                || (pair.base().get().isVisited() && pair.head().get().isVisited())) {
            return Optional.of(pair);
        }
        return Optional.of(new Pairing.Pair<>(
                        pair.base().get().fromFiles(), pair.head().get().fromFiles()))
                .filter(told -> told.base().isPresent() && told.head().isPresent());
    }

    @Override
    public List<Growth> pageGrowth(Page listed) {
        Page page = asCompared(listed);
        List<Asset> before = earlierPage(page).map(Page::assets).orElse(List.of());
        return pageGrowths.computeIfAbsent(List.of(before, page.assets()), unused -> {
            Map<BundleModule, Size> now = Growths.sizesInFiles(page.assets());
            return growth(
                    Growths.sizesInFiles(before),
                    before.isEmpty() ? beyondWhatAllLoad(now) : now,
                    canBlame() ? page.roots() : List.of(),
                    edge -> !edge.kind().isLazy() || now.containsKey(edge.to()));
        });
    }

    /** A new page's causes are in what it has beyond the modules that every earlier page had. */
    private Map<BundleModule, Size> beyondWhatAllLoad(Map<BundleModule, Size> sizes) {
        Set<BundleModule> common = Growths.onAll(base.chunkGraph().pages());
        Map<BundleModule, Size> own = new HashMap<>(sizes);
        modulePairs.get().stream()
                .filter(pair -> pair.base().filter(common::contains).isPresent())
                .forEach(pair -> pair.head().ifPresent(own::remove));
        return own;
    }

    @Override
    public List<Change<Asset>> assets() {
        return assets.get();
    }

    @Override
    public List<Change<BundlePackage>> packages() {
        Set<String> wasDuplicated = base.packageGraph().duplicates().stream()
                .map(copies -> copies.get(0).name())
                .collect(toSet());
        Set<String> isDuplicated = head.packageGraph().duplicates().stream()
                .map(copies -> copies.get(0).name())
                .collect(toSet());
        return Row.largestFirst(packagePairs.get().stream()
                .map(pair -> {
                    Row<BundlePackage> row = Row.of(pair, BundlePackage::name, BundlePackage::size)
                            .in(head);
                    if (row.kind() != Kind.ADDED) {
                        return row.with(Optional.empty(), versionChange(pair));
                    }
                    String remark = wasDuplicated.contains(row.name()) ? "one more copy" : "newly duplicated";
                    return row.with(
                            causeOf(pair.either()),
                            Optional.of(remark).filter(unused -> isDuplicated.contains(row.name())));
                })
                .filter(Row::differsAsCode));
    }

    @Override
    public List<Change<BundleModule>> modules() {
        return modules.get();
    }

    @Override
    public Size remainder() {
        Size files = Size.sum(assets().stream().map(Change::delta).toList());
        return Row.difference(
                Optional.of(Size.sum(modules().stream().map(Change::delta).toList())), Optional.of(files));
    }

    @Override
    public CacheChange cache() {
        return cache.get();
    }

    @Override
    public List<Growth> growth() {
        base.moduleGraph().dependencies();
        return new Growths(blame.get(), earlierImports.get(), module -> false).of(wholeRows());
    }

    private List<Row<BundleModule>> wholeRows() {
        return modulePairs.get().stream()
                .map(pair -> Row.of(pair, BundleModule::key, BundleModule::size).in(head))
                .toList();
    }

    @Override
    public List<Growth> growth(Entry entry, Load load) {
        Map<BundleModule, Size> now = Growths.sizesIn(entry.chunks(load));
        Map<BundleModule, Size> before = Growths.sizesIn(earlier(entry).stream()
                .flatMap(earlier -> earlier.chunks(load).stream())
                .toList());
        return growth(
                before,
                now,
                entry.modules(),
                edge -> load != Load.INITIAL || !edge.kind().isLazy());
    }

    private List<Growth> growth(
            Map<BundleModule, Size> before,
            Map<BundleModule, Size> now,
            List<BundleModule> roots,
            Predicate<Dependency> follows) {
        List<Row<BundleModule>> rows = modulePairs.get().stream()
                .filter(pair -> pair.head().map(now::containsKey).orElseGet(() -> before.containsKey(pair.either())))
                .map(pair -> Row.of(
                                new Pairing.Pair<>(pair.base().filter(before::containsKey), pair.head()),
                                BundleModule::key,
                                module -> requireNonNull(now.getOrDefault(module, before.get(module))))
                        .in(head))
                .toList();
        Set<BundleModule> shippedBefore = modulePairs.get().stream()
                .filter(pair -> pair.base().isPresent())
                .flatMap(pair -> pair.head().stream())
                .collect(toSet());
        Blame causes = new Blame(roots, follows, earlierImports.get(), Growths.grownIn(rows));
        return new Growths(causes, earlierImports.get(), shippedBefore::contains).of(rows);
    }

    private List<Pairing.Pair<BundlePackage>> pairPackages() {
        return new Pairing<>(base.packageGraph().packages(), head.packageGraph().packages())
                .by(one -> List.of(one.label(), one.path()))
                .by(one -> one.version().isPresent() ? one.label() : one)
                .by(one -> List.of(one.name(), one.path()))
                .by(BundlePackage::name)
                .all();
    }

    /**
     * Pairs the modules of the two builds. A package's modules are matched with those of the package that it was paired
     * with, wherever either is installed.
     */
    private List<Pairing.Pair<BundleModule>> pairModules() {
        Map<BundlePackage, Object> pairOf = new HashMap<>();
        packagePairs
                .get()
                .forEach(pair -> Stream.concat(pair.base().stream(), pair.head().stream())
                        .forEach(one -> pairOf.put(one, pair)));
        return new Pairing<>(shipped(base), shipped(head))
                .by(module -> List.of(
                        module.owner().map(pairOf::get),
                        module.portablePath(),
                        module.key().substring(module.path().length())))
                .by(module -> List.of(module.owner().map(pairOf::get), module.portablePath()))
                .byUnique(module -> module.isOwnCode() ? module.key() : module)
                .all();
    }

    private List<Change<BundleModule>> compareModules() {
        boolean canBlame = canBlame();
        return Row.largestFirst(modulePairs.get().stream()
                .map(pair -> Row.of(pair, BundleModule::key, BundleModule::size)
                        .in(head)
                        .with(
                                pair.base().isEmpty() && canBlame
                                        ? blame.get().ofAdded(pair.either())
                                        : Optional.empty(),
                                move(pair)))
                .filter(Row::differsAsCode));
    }

    private Optional<Dependency> causeOf(BundlePackage added) {
        if (!canBlame()) {
            return Optional.empty();
        }
        Stream<BundleModule> doors = added.importers().stream()
                .flatMap(edge -> edge.liveTargets().stream())
                .filter(module -> module.owner().equals(Optional.of(added)));
        return Stream.concat(doors, added.modules().stream())
                .flatMap(module -> blame.get().ofAdded(module).stream())
                .findFirst();
    }

    private boolean canBlame() {
        return base.has(Build.Part.DEPENDENCIES) && head.has(Build.Part.DEPENDENCIES) && head.has(Build.Part.ENTRIES);
    }

    private Blame blameWholeBuild() {
        return new Blame(
                head.chunkGraph().entries().stream()
                        .flatMap(entry -> entry.modules().stream())
                        .toList(),
                edge -> true,
                earlierImports.get(),
                Growths.grownIn(wholeRows()));
    }

    private static Optional<String> versionChange(Pairing.Pair<BundlePackage> pair) {
        return pair.base()
                .flatMap(BundlePackage::version)
                .flatMap(before -> pair.head()
                        .flatMap(BundlePackage::version)
                        .filter(now -> !now.equals(before))
                        .map(now -> before + " → " + now));
    }

    private static Optional<String> move(Pairing.Pair<BundleModule> pair) {
        return pair.base()
                .flatMap(Comparison::loadOf)
                .flatMap(before -> pair.head()
                        .flatMap(Comparison::loadOf)
                        .filter(now -> now != before)
                        .map(now -> before + " → " + now));
    }

    private static Optional<Load> loadOf(BundleModule module) {
        return MissingDataException.attempt(
                () -> module.chunks().stream().anyMatch(Chunk::isInitial) ? Load.INITIAL : Load.ASYNC);
    }

    private static List<BundleModule> shipped(Build build) {
        return build.moduleGraph().modules().stream()
                .filter(BundleModule::isShipped)
                .toList();
    }

    @Override
    public Map<String, Size> growthByOwner() {
        return Growths.byOwner(growth(), head);
    }
}
