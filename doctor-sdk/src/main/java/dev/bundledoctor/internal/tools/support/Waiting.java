package dev.bundledoctor.internal.tools.support;

import dev.bundledoctor.graph.DoctorException;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/** Waits for what another process does. */
public final class Waiting {
    private Waiting() {}

    /** Looks again and again, and tells whether the condition came to hold in time. */
    public static boolean until(BooleanSupplier holds, Duration most, long millisBetweenLooks) {
        for (long start = System.nanoTime(); !holds.getAsBoolean(); pause(millisBetweenLooks)) {
            if (System.nanoTime() - start > most.toNanos()) {
                return false;
            }
        }
        return true;
    }

    public static DoctorException interrupted(Exception cause) {
        return new DoctorException("The run was interrupted.", cause);
    }

    private static void pause(long millis) {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw interrupted(interrupted);
        }
    }
}
