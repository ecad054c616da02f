package dev.bundledoctor.rules.internal.lazy.code;

import dev.bundledoctor.rules.internal.advice.Toolchain;

/** The library whose components or routes a file holds. */
public enum Flavour {
    REACT,
    NEXT,
    VUE,
    SVELTE,
    ANGULAR,
    UNKNOWN;

    public static Flavour of(Taken taken, OwnFiles files) {
        String path = taken.script().source().path();
        if (path.endsWith(".svelte")) {
            return SVELTE;
        }
        if (path.endsWith(".vue") || taken.origin().path().endsWith(".vue")) {
            return VUE;
        }
        if (files.ships("@angular/core")) {
            return ANGULAR;
        }
        if (Toolchain.of(files.build()) == Toolchain.NEXT) {
            return NEXT;
        }
        return files.ships("react") ? REACT : files.ships("vue-router") ? VUE : UNKNOWN;
    }
}
