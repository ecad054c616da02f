package dev.bundledoctor.rules.internal.lazy.edit;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.BundlerTrait;
import dev.bundledoctor.rule.Suggestion;
import dev.bundledoctor.rules.internal.advice.Wins;
import dev.bundledoctor.rules.internal.lazy.code.Flavour;
import dev.bundledoctor.rules.internal.lazy.code.OwnFiles;
import dev.bundledoctor.rules.internal.lazy.code.Taken;
import dev.bundledoctor.rules.internal.lazy.code.Wait;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Turns the imports of one decision into code that loads them later. */
public final class LazyEdits {
    private LazyEdits() {}

    /** {@code instead} gives, for some of the names, the statements that their file has from now on. A name with no uses only moves. */
    public static List<Suggestion.Fix> of(
            Map<Taken, List<Wait>> uses, Map<Taken, List<String>> instead, OwnFiles files) {
        return uses.keySet().stream()
                .collect(groupingBy(taken -> taken.script().source().path(), TreeMap::new, toList()))
                .values()
                .stream()
                .flatMap(names -> inFile(
                        names.stream()
                                .sorted(Comparator.comparingInt(
                                        taken -> taken.statement().node().startOffset()))
                                .toList(),
                        uses,
                        instead,
                        files)
                        .stream())
                .toList();
    }

    private static List<Suggestion.Fix> inFile(
            List<Taken> names, Map<Taken, List<Wait>> uses, Map<Taken, List<String>> instead, OwnFiles files) {
        Changes changes = new Changes(names.get(0).script(), names.get(0).statement());
        List<Taken> gone = new ArrayList<>();
        Helpers helpers = new Helpers(changes);
        LazyComponents components = new LazyComponents(changes, helpers);
        Awaits awaits = new Awaits(
                changes,
                taken -> files.build().traits().contains(BundlerTrait.LAZY_COMMONJS_IS_DEFAULT)
                        && taken.origin().format() == BundleModule.Format.COMMONJS);
        boolean isVue2 = Wins.shipped(files.build(), "vue")
                .flatMap(BundlePackage::version)
                .filter(version -> version.startsWith("2."))
                .isPresent();
        for (Taken taken : names) {
            List<Wait> waits = requireNonNull(uses.get(taken));
            if (waits.stream().anyMatch(Wait::isBelowFold) && Flavour.of(taken, files) == Flavour.ANGULAR) {
                waits.forEach(wait ->
                        DeferBlocks.around(taken, wait, changes.style, files).forEach(changes::add));
                continue;
            }
            gone.add(taken);
            if (waits.stream().allMatch(wait -> wait.kind() == Wait.Kind.ACTION)) {
                awaits.add(taken, waits);
            } else {
                components.add(taken, waits, Flavour.of(taken, files), isVue2);
            }
        }
        components.write();
        awaits.write();
        helpers.write();
        Set<String> written = new HashSet<>();
        gone.stream()
                .collect(groupingBy(Taken::statement, LinkedHashMap::new, toList()))
                .forEach((statement, own) -> ImportRemoval.remove(
                        changes,
                        statement,
                        own,
                        own.stream()
                                .flatMap(taken -> instead.getOrDefault(taken, List.of()).stream())
                                .filter(written::add)
                                .toList()));
        return changes.asEdits();
    }
}
