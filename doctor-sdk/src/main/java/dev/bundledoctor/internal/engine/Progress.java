package dev.bundledoctor.internal.engine;

import dev.bundledoctor.graph.ByteSize;
import dev.bundledoctor.internal.write.format.TerminalText;
import java.time.Duration;
import java.util.function.LongConsumer;
import java.util.function.LongFunction;
import java.util.function.LongSupplier;

/** Shows on standard error how far a long read or visit has come: in place on a terminal, and as an occasional line in a log. */
final class Progress implements LongConsumer, AutoCloseable {
    private static final Duration QUIET = Duration.ofSeconds(1);
    private static final Duration TERMINAL_INTERVAL = Duration.ofMillis(100);
    private static final Duration LOG_INTERVAL = Duration.ofSeconds(5);
    private static final String CLEAR_LINE = "\r\u001b[K";

    private final Console console;
    private final LongFunction<String> wording;
    private final LongSupplier nanos;
    private long due;
    private boolean isShown;

    Progress(Console console, String name, long length, LongSupplier nanos) {
        this(
                console,
                read -> "Reading " + TerminalText.line(name) + ": " + new ByteSize(read)
                        + (length > 0 ? " of " + new ByteSize(length) : ""),
                nanos);
    }

    Progress(Console console, LongFunction<String> wording, LongSupplier nanos) {
        this.console = console;
        this.wording = wording;
        this.nanos = nanos;
        this.due = nanos.getAsLong() + QUIET.toNanos();
    }

    @Override
    public void accept(long done) {
        long now = nanos.getAsLong();
        if (now - due < 0) {
            return;
        }
        String line = wording.apply(done);
        console.err().print(console.errIsTerminal() ? CLEAR_LINE + line : line + "\n");
        console.err().flush();
        due = now + (console.errIsTerminal() ? TERMINAL_INTERVAL : LOG_INTERVAL).toNanos();
        isShown = true;
    }

    @Override
    public void close() {
        if (isShown && console.errIsTerminal()) {
            console.err().print(CLEAR_LINE);
            console.err().flush();
        }
    }
}
