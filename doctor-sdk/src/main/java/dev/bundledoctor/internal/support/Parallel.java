package dev.bundledoctor.internal.support;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;

/** Runs jobs on all cores, in the order given, so that the longest can go first. */
public final class Parallel {
    /** Each job may hold an asset in memory, so more threads cost memory and soon stop paying. */
    private static final int MOST_THREADS = 8;

    private Parallel() {}

    /** Runs the jobs, and then throws the first failure of any. */
    public static void run(List<Runnable> jobs) {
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
        int threads = Math.min(
                Math.min(MOST_THREADS, jobs.size()), Runtime.getRuntime().availableProcessors());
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

    /** Starts work whose result nobody waits for: what fails in it fails again, and is reported, where it is needed. */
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
