package dev.bundledoctor.rules.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** Generates small programs that use lodash in many ways, and hand what they work out to a global {@code log}. */
final class LodashPrograms {
    /** In these, {@code @} stands for the library. */
    private static final List<String> CALLS = List.of(
            "@.trim(' a ')",
            "@.map(rows, 'n')",
            "@.uniq([...@.map(rows, 'n'), 1])",
            "[0, ...@.range(3)]",
            "@.sortBy(rows, (row) => -row.n)",
            "@.uniqueId('id')",
            "@.times(2, (n) => n * 2)",
            "@.partial(@.add, 1)(2)",
            "@.curry((a, b) => a - b)(5)(2)",
            "@.memoize((n) => n + 1)(1)",
            "@.flow(@.trim, @.toUpper)(' b ')",
            "@.isNaN('a') + ' ' + isNaN('a')",
            "@.toString(null)",
            "@.get({ a: [7] }, 'a[0]')",
            "@?.padStart?.('c', 3)",
            "@['kebabCase']('Ab Cd')",
            "@.sum.call(null, [1, 2])",
            "rows.map((@) => @.n)",
            "((trim, map) => @.trim(trim) + @.map(map, String))(' d ', [1])",
            "`${@.last([1, 2])} @.last`");

    private static final List<String> STATEMENTS = List.of(
            "{ const @ = { trim: () => 'inner' }; log(@.trim()); }",
            "{ const size = 4; log(@.size(rows), size); }",
            "(function () { log(typeof @); var @; })();",
            "try { throw { first: 1 }; } catch (@) { log(@.first); }",
            "log({ trim: @.trim }.trim(' e '), typeof @.pad);",
            "@.forEach(rows, (row) => log(row.n));");

    /** A careless edit changes what each of these logs, or what the rest of the program does. */
    private static final List<String> TRAPS = List.of(
            "log(@.template('<%= _.trim(a) %>')({ a: ' f ' }));",
            "log(@.partial((a, b) => a + b, @, 'g')('h'));",
            "log(@.partial((a, b) => a + b, @.bind.placeholder, 'g')('h'));",
            "log(@.times(2, 'length'));",
            "@.mixin({ trim: () => 'mixed' });",
            "@.trim = () => 'set';",
            "[@.trim] = [() => 'taken apart'];",
            "({ a: @.map } = { a: () => 'taken apart' });",
            "for (@.trim of [() => 'looped']);",
            "delete @.pad; log(typeof @.pad);",
            "@.iteratee = () => () => 'own';",
            "log(@(rows).map('n').value());",
            "log(typeof @, @.VERSION);",
            "log(@['tr' + 'im'](' i '));",
            "log(globalThis._.trim(' j '));",
            "log((<@.trim />).name);",
            "log(require('lodash/uniqueId.js')(), @.uniqueId());");

    private static final List<String> NAMES = List.of("_", "lodash", "lo");
    private static final String ROWS = "const rows = [{ n: 2 }, { n: 1 }];";
    private static final int ONE_TRAP_IN = 5;

    private final Random random;

    private LodashPrograms(long seed) {
        // The first numbers of neighbouring seeds are nearly the same.
        this.random = new Random(new Random(seed).nextLong());
    }

    /** Returns the files by their paths. The entry is {@code src/main.js}. */
    static Map<String, String> generate(long seed) {
        return new LodashPrograms(seed).program();
    }

    private Map<String, String> program() {
        Map<String, String> files = new TreeMap<>();
        StringBuilder main = new StringBuilder();
        for (int left = 1 + random.nextInt(3); left > 0; left--) {
            String name = "part" + left + pick(List.of(".jsx", ".jsx", ".tsx", ".vue"));
            files.put("src/" + name, name.endsWith(".vue") ? component() : script(name.endsWith(".tsx")));
            main.append("import './").append(name).append("';\n");
        }
        if (random.nextInt(10) == 0) {
            files.put("src/old.js", "log(_.trim(' k '));");
            main.append("import './old.js';\n");
        }
        files.put("src/main.js", main.toString());
        return files;
    }

    private String script(boolean hasTypes) {
        int first = random.nextInt(NAMES.size());
        List<String> names = random.nextInt(3) == 0
                ? List.of(NAMES.get(first), NAMES.get((first + 1) % NAMES.size()))
                : List.of(NAMES.get(first));
        List<String> lines = new ArrayList<>();
        names.forEach(name -> lines.add(importOf(name)));
        if (random.nextBoolean()) {
            lines.add(importOf("{ trim, map as over }"));
            lines.add("log(over([' l '], trim));");
        }
        lines.add(ROWS);
        if (hasTypes) {
            lines.add("const typed: typeof @.trim = (@ as any).trimEnd!; log(typed(' m '));".replace("@", pick(names)));
        }
        if (random.nextInt(ONE_TRAP_IN) == 0) {
            lines.add(pick(TRAPS).replace("@", pick(names)));
        }
        for (int left = 2 + random.nextInt(5); left > 0; left--) {
            String statement = random.nextInt(4) == 0 ? pick(STATEMENTS) : "log(" + pick(CALLS) + ");";
            lines.add(statement.replace("@", pick(names)));
        }
        return String.join(pick(List.of("\n", "\r\n")), lines);
    }

    private String component() {
        return "<script setup>\n%s\n%s\nlog(%s);\n</script>\n<template><p>{{ %s }}</p></template>"
                .formatted(importOf("@"), ROWS, pick(CALLS), pick(CALLS))
                .replace("@", pick(NAMES));
    }

    private String importOf(String clause) {
        return "import " + clause + " from " + pick(List.of("'lodash/lodash.js';", "\"lodash/lodash.js\""));
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
