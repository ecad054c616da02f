package dev.bundledoctor.rules.internal.lazy.code;

/** One thing that is done with a function. */
record FunctionUse(Kind kind, Code code) {
    enum Kind {
        /** It is called when a visitor acts, and nobody waits for it. */
        HANDLER,
        /** It is called some time after this code has run, as by a timer, and nobody waits for it. */
        CALLBACK,
        /** It continues a promise, which waits for whatever it returns. */
        CONTINUATION,
        /** The code is a call of it. */
        CALL,
        /** It is handed to one of the user's components, whose uses of it are listed too. */
        PROP,
        /** The code takes it, and may do anything with it from then on. */
        UNKNOWN
    }
}
