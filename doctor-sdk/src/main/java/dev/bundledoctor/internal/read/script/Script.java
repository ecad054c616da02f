package dev.bundledoctor.internal.read.script;

import dev.bundledoctor.internal.tools.lexer.Expr;
import dev.bundledoctor.internal.tools.lexer.Tokens;
import dev.bundledoctor.internal.tools.support.Lazy;
import java.lang.ref.SoftReference;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** An emitted script. Its tokens take several times its length, so they are let go when memory is short. */
public final class Script {
    private final Supplier<byte[]> code;
    private final Lazy<List<Request>> requests = new Lazy<>(() -> Requests.in(tokens()));
    private final Lazy<Optional<ChunkNames>> chunkNames = new Lazy<>(() -> ChunkNames.in(tokens()));
    private SoftReference<Tokens> tokens = new SoftReference<>(null);

    public Script(Supplier<byte[]> code) {
        this.code = code;
    }

    public synchronized Tokens tokens() {
        Tokens known = tokens.get();
        if (known == null) {
            known = new Tokens(code.get());
            tokens = new SoftReference<>(known);
        }
        return known;
    }

    public List<Request> requests() {
        return requests.get();
    }

    /** Returns the functions that name chunks' files, if this script holds webpack's runtime. */
    public Optional<ChunkNames> chunkNames() {
        return chunkNames.get();
    }

    /** Returns the requests that lie inside an expression of this script. */
    public List<Request> requestsIn(Expr expression) {
        return requests().stream()
                .filter(request -> expression.holds(request.token()))
                .toList();
    }

    /** Tells whether this script starts a loader that Turbopack has put into another script. */
    public boolean calls(Script other, Request loader) {
        return Requests.callsOf(other.tokens(), loader.token(), tokens())
                .findAny()
                .isPresent();
    }
}
