package dev.bundledoctor.internal.check.lint;

import java.util.function.Consumer;

/** The period in which a check or a hook may report. A later report would be lost, so it counts as a crash. */
final class Window {
    private final Consumer<String> crash;
    private volatile boolean isClosed;

    Window(Consumer<String> crash) {
        this.crash = crash;
    }

    void close() {
        isClosed = true;
    }

    void requireOpen(String deed) {
        if (isClosed) {
            String how = "It " + deed
                    + " after it had ended. Pass its work to context.waitFor, or wait for that before returning.";
            crash.accept(how);
            throw new IllegalStateException(how);
        }
    }
}
