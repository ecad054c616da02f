package dev.bundledoctor.internal.support;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** Runs jobs on all cores, in the order given, so that the longest can go first. */
public final class Parallel {
    /** Each job holds an asset in memory, so more threads cost memory and soon stop paying. */
    private static final int MOST_THREADS = 8;

    private Parallel() {}

    /** Runs every job, even after one has thrown {@code tolerated}. */
    public static void run(List<Runnable> jobs, Class<? extends RuntimeException> tolerated) {
        AtomicInteger next = new AtomicInteger();
        int threads = Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors());
        IntStream.range(0, Math.min(threads, jobs.size())).parallel().forEach(thread -> {
            for (int job = next.getAndIncrement(); job < jobs.size(); job = next.getAndIncrement()) {
                try {
                    jobs.get(job).run();
                } catch (RuntimeException failure) {
                    if (!tolerated.isInstance(failure)) {
                        throw failure;
                    }
                }
            }
        });
    }
}
