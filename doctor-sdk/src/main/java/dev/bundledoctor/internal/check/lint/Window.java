package dev.bundledoctor.internal.check.lint;

import java.util.function.Consumer;

/** The time in which a check or a hook may speak. What it says later would be lost, so that is a crash. */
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
