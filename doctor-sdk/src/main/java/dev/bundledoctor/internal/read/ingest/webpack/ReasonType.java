package dev.bundledoctor.internal.read.ingest.webpack;

import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.internal.facts.ImportFacts;

/**
 * What a reason's {@code type} means. webpack says "harmony" where Rspack says "esm".
 *
 * @param isStatement whether it stands for an {@code import} statement itself, rather than a use of its bindings
 */
record ReasonType(Dependency.Kind kind, boolean isStatement, boolean isWeak, ImportFacts.Use use) {
    static ReasonType of(String type) {
        boolean isStatement = type.equals("harmony side effect evaluation")
                || type.equals("esm import")
                || type.equals("esm export import");
        ImportFacts.Use use = type.equals("cjs require") ? ImportFacts.Use.WHOLE_MODULE : ImportFacts.Use.EXPORTS;
        // Stats that our plugin saved from Rollup, before the record format existed, have "plain" types. These say that
        // there is an import, but not which names it takes.
        use = type.startsWith("plain ") ? ImportFacts.Use.UNKNOWN : use;
        return new ReasonType(
                kindOf(type),
                isStatement,
                type.contains("weak") || type.contains("Weak"),
                isStatement ? ImportFacts.Use.SIDE_EFFECTS : use);
    }

    static boolean isEntry(String type) {
        return type.equals("entry") || type.endsWith(" entry");
    }

    boolean isEsm() {
        return kind == Dependency.Kind.IMPORT || kind == Dependency.Kind.REEXPORT;
    }

    private static Dependency.Kind kindOf(String type) {
        if (type.equals("import() context element") || type.equals("import()") || type.startsWith("require.ensure")) {
            return Dependency.Kind.DYNAMIC_IMPORT;
        }
        // These types put their target into the importer's chunk, but do not run the target.
        if ((type.startsWith("import() ") && !type.contains("context")) || type.equals("require.resolve")) {
            return Dependency.Kind.OTHER;
        }
        if (type.contains("context")) {
            return Dependency.Kind.CONTEXT;
        }
        if (type.startsWith("harmony export") || type.startsWith("esm export")) {
            return Dependency.Kind.REEXPORT;
        }
        if (type.startsWith("harmony") || type.startsWith("esm") || type.contains("import")) {
            return Dependency.Kind.IMPORT;
        }
        if (type.contains("require")) {
            return Dependency.Kind.REQUIRE;
        }
        if (type.contains("Worker")) {
            return Dependency.Kind.WORKER;
        }
        return type.contains("URL") || type.contains("url") ? Dependency.Kind.URL : Dependency.Kind.OTHER;
    }
}
