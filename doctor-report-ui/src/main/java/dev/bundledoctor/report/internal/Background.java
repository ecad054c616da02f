package dev.bundledoctor.report.internal;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** Work on a thread of its own. */
record Background<T>(CompletableFuture<T> result) {
    static <T> Background<T> start(Supplier<T> work) {
        return new Background<>(CompletableFuture.supplyAsync(work, job -> new Thread(job, "doctor-report").start()));
    }

    T await() {
        try {
            return result.join();
        } catch (CompletionException wrapped) {
            if (wrapped.getCause() instanceof OutOfMemoryError full) {
                throw full;
            }
            throw wrapped;
        }
    }
}
