package dev.bundledoctor.internal.read.script;

import dev.bundledoctor.internal.tools.lexer.Expr;
import dev.bundledoctor.internal.tools.lexer.Tokens;
import dev.bundledoctor.internal.tools.support.Lazy;
import java.lang.ref.SoftReference;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An emitted script. Its tokens take several times its length, so they are let go when memory is short. */
public final class Script {
    /**
     * Chosen by judgement. The work for each request grows with its depth, and real bundles stay below a hundred levels.
     */
    public static final int MOST_DEPTH = 1000;

    private final Supplier<byte[]> code;
    private final Lazy<Boolean> isTooDeep = new Lazy<>(() -> isTooDeep(tokens()));
    private final Lazy<List<Request>> requests = new Lazy<>(() -> Requests.in(tokens()));
    private final Lazy<Optional<ChunkNames>> chunkNames = new Lazy<>(() -> ChunkNames.in(this));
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
        return requests()
                .subList(countBefore(expression.from()), countBefore(Math.max(expression.from(), expression.to())));
    }

    /** Tells whether its brackets nest so deeply that its routes, and the times of its requests, are not worked out. */
    public boolean isTooDeep() {
        return isTooDeep.get();
    }

    static boolean isTooDeep(Tokens tokens) {
        return tokens.mostDepth() > MOST_DEPTH;
    }

    /** Tells whether two scripts are the same code, though one may have been minified again. Their strings decide. */
    public boolean hasCodeOf(Script other) {
        List<String> own = strings().toList();
        return !own.isEmpty()
                && own.equals(other.strings().limit(own.size() + 1L).toList());
    }

    private Stream<String> strings() {
        Tokens all = tokens();
        return IntStream.range(0, all.count()).mapToObj(all::string).flatMap(Optional::stream);
    }

    /** Tells whether this script starts a loader that Turbopack has put into another script. */
    public boolean calls(Script other, Request loader) {
        return Requests.callsOf(other.tokens(), loader.token(), tokens())
                .findAny()
                .isPresent();
    }

    private int countBefore(int token) {
        List<Request> all = requests();
        int low = 0;
        for (int high = all.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (all.get(middle).token() < token) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
