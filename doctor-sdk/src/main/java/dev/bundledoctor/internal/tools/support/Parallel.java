package dev.bundledoctor.internal.tools.support;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;

/** Runs jobs on all cores, in the order given, so that the longest can go first. */
public final class Parallel {
    /** Each job may hold an asset in memory, so more threads cost memory and soon stop paying. */
    private static final int MOST_THREADS = 8;

    private static final int LEAST_IN_A_SLICE = 500;
    private static final int MOST_SLICES = 64;

    private Parallel() {}

    /** Runs the jobs, and then throws the first failure of any. */
    public static void run(List<Runnable> jobs) {
        run(jobs, Runtime.getRuntime().availableProcessors());
    }

    /** As {@link #run}, for jobs that often wait for each other. More threads than cores then keep the cores busy. */
    public static void runEntangled(List<Runnable> jobs) {
        run(jobs, 2 * Runtime.getRuntime().availableProcessors());
    }

    private static void run(List<Runnable> jobs, int wantedThreads) {
        AtomicInteger next = new AtomicInteger();
        AtomicReference<Throwable> failure = new AtomicReference<>();
        Runnable worker = () -> {
            try {
                for (int job = next.getAndIncrement(); job < jobs.size(); job = next.getAndIncrement()) {
                    jobs.get(job).run();
                }
            } catch (RuntimeException | Error thrown) {
                failure.compareAndSet(null, thrown);
            }
        };
        List<Thread> helpers = new ArrayList<>();
        int threads = Math.min(Math.min(MOST_THREADS, jobs.size()), wantedThreads);
        while (helpers.size() < threads - 1) {
            Thread helper = new Thread(worker, "doctor-worker");
            helper.setDaemon(true);
            helper.start();
            helpers.add(helper);
        }
        worker.run();
        helpers.forEach(Parallel::await);
        if (failure.get() instanceof Error error) {
            throw error;
        }
        if (failure.get() instanceof RuntimeException exception) {
            throw exception;
        }
    }

    /** Returns what a function gives for each element, in their order. */
    public static <T, R> List<R> map(List<T> elements, Function<T, R> function) {
        List<Lazy<List<R>>> slices = new ArrayList<>();
        int length = Math.max(LEAST_IN_A_SLICE, elements.size() / MOST_SLICES);
        for (int start = 0; start < elements.size(); start += length) {
            List<T> slice = elements.subList(start, Math.min(elements.size(), start + length));
            slices.add(new Lazy<>(() -> slice.stream().map(function).toList()));
        }
        run(slices.stream().<Runnable>map(slice -> slice::get).toList());
        List<R> results = new ArrayList<>(elements.size());
        slices.forEach(slice -> results.addAll(slice.get()));
        return Collections.unmodifiableList(results);
    }

    /**
     * Starts work in the background that nobody waits for. A failure is ignored here, because the same work fails
     * again, and is reported, where its result is needed.
     */
    public static void ahead(Runnable work) {
        Thread thread = new Thread(work, "doctor-ahead");
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler((failed, failure) -> {});
        thread.start();
    }

    private static void await(Thread helper) {
        try {
            helper.join();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("The run was interrupted.", interrupted);
        }
    }
}
