package dev.bundledoctor.cli.internal.start;

import java.io.File;
import java.util.Optional;
import java.util.stream.Stream;

/** Ends the program once its launcher is gone. A launcher that gets SIGKILL cannot pass that on, as it does other signals. */
final class LauncherWatch extends Thread {
    private static final int NO_VERDICT = 2;
    private static final long MILLIS_BETWEEN_LOOKS = 100;

    private final long launcher;
    private final ExitGuard guard;

    private LauncherWatch(long launcher, ExitGuard guard) {
        super("doctor-launcher-watch");
        this.launcher = launcher;
        this.guard = guard;
        setDaemon(true);
    }

    /** A shell on Windows numbers its processes in a way of its own, so its id would never be found there. */
    static void startIfLaunched(ExitGuard guard) {
        Long launcher = Long.getLong("doctor.launcher");
        if (launcher != null && File.separatorChar == '/') {
            new LauncherWatch(launcher, guard).start();
        }
    }

    @Override
    public void run() {
        // A Java that a wrapper runs in a container has no parent, and cannot see the launcher.
        if (ProcessHandle.current().pid() == 1) {
            return;
        }
        try {
            while (isBelowLauncher()) {
                sleep(MILLIS_BETWEEN_LOOKS);
            }
        } catch (InterruptedException interrupted) {
            return;
        }
        guard.dismiss();
        // The shutdown hooks stop the build and put the files back, as they do on an interrupt.
        System.exit(NO_VERDICT);
    }

    /** A killed process counts as alive until its own parent has waited for it, but it loses its children at once. */
    private boolean isBelowLauncher() {
        return Stream.iterate(
                        ProcessHandle.current().parent(), Optional::isPresent, at -> at.flatMap(ProcessHandle::parent))
                .flatMap(Optional::stream)
                .anyMatch(ancestor -> ancestor.pid() == launcher);
    }
}
