package dev.bundledoctor.graph;

import dev.bundledoctor.annotation.Experimental;

/** A way in which bundlers differ. A rule that asks {@link Build#traits()} works for a bundler that it does not know by name. */
@Experimental
public enum BundlerTrait {
    /** An import of a barrel file loads all that ships behind it, whichever names the importer takes. */
    LOADS_WHOLE_BARRELS,
    /** It has no setting for how code is cut into chunks. */
    FIXED_CHUNKS,
    /** It repeats the styles of a lazy chunk in the style sheet of its entry. */
    REPEATS_LAZY_STYLES,
    /** A module's source size is taken after tree-shaking and renaming, so it can change while the file does not. */
    SHAKEN_SOURCE_SIZES,
    /** The source size of a module that no loader has read is the length of its file in bytes. */
    EXACT_SOURCE_SIZES,
    /** It keeps an unused class that a compiler has rewritten for older browsers. */
    KEEPS_COMPILED_CLASSES,
    /** It drops an unused class even if a static field reads a property, as in {@code static format = Ticks.numeric}. */
    DROPS_CLASSES_WITH_STATICS,
    /** An initial chunk that is named after no entry has its name from a setting, such as a cache group for vendors. */
    NAMES_CHUNKS_BY_SETTINGS,
    /** It makes a chunk for each set of importers, so that one import less can merge or split chunks. */
    GROUPS_BY_IMPORTERS,
    /** An {@code import()} of a CommonJS module gives all of its exports as {@code default}, and none by name. */
    LAZY_COMMONJS_IS_DEFAULT
}
