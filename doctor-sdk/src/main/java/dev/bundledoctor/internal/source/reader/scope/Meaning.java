package dev.bundledoctor.internal.source.reader.scope;

import dev.bundledoctor.js.Variable;
import java.util.Set;

/** What a name can stand for. TypeScript keeps them apart: an inner {@code type A} does not hide an outer {@code const A}. */
enum Meaning {
    VALUE,
    TYPE,
    /** What stands before the dot in the type {@code A.B}. */
    NAMESPACE;

    static final Set<Meaning> ANY = Set.of(VALUE, TYPE, NAMESPACE);
    static final Set<Meaning> AS_VALUE = Set.of(VALUE);
    static final Set<Meaning> AS_TYPE = Set.of(TYPE);
    static final Set<Meaning> AS_NAMESPACE = Set.of(NAMESPACE);

    static Set<Meaning> of(Variable.Kind kind) {
        return switch (kind) {
            case IMPORT, ENUM -> ANY;
            case CLASS -> Set.of(VALUE, TYPE);
            case NAMESPACE -> AS_NAMESPACE;
            case TYPE, TYPE_PARAMETER -> AS_TYPE;
            case VAR, LET, CONST, FUNCTION, PARAMETER -> AS_VALUE;
        };
    }
}
