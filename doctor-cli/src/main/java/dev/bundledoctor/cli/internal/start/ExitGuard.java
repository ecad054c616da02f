package dev.bundledoctor.cli.internal.start;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Keeps a rule that calls {@code System.exit(0)} from passing the gate. */
final class ExitGuard extends Thread {
    private static final int NO_VERDICT = 2;

    /** Lets the program end itself. */
    void dismiss() {
        try {
            Runtime.getRuntime().removeShutdownHook(this);
        } catch (IllegalStateException shuttingDown) {
            // The program is ending already, as after a signal.
        }
    }

    @Override
    public void run() {
        for (Map.Entry<Thread, StackTraceElement[]> thread : getAllStackTraces().entrySet()) {
            List<String> calls = Stream.of(thread.getValue())
                    .map(frame -> frame.getClassName() + "." + frame.getMethodName())
                    .toList();
            int exit = calls.indexOf("java.lang.Runtime.exit");
            if (exit >= 0) {
                String caller = calls.stream()
                        .skip(exit)
                        .filter(call -> !call.startsWith("java."))
                        .findFirst()
                        .orElse("a rule");
                System.err.println("doctor: " + caller + " ended the program. A rule must report a finding instead.");
                Runtime.getRuntime().halt(NO_VERDICT);
            }
        }
    }
}
