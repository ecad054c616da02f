package dev.bundledoctor.internal.check.rules;

import dev.bundledoctor.internal.check.lint.Guard;
import dev.bundledoctor.internal.tools.support.Notes;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Finds custom rules whose code still runs after their checks have ended. The end of the process would otherwise cut
 * that code off unnoticed.
 */
public record Stragglers(List<LoadedRule> rules, Notes notes) {
    private static final Duration GRACE = Duration.ofSeconds(2);
    private static final long POLL_MILLIS = 20;

    /** Waits briefly for such code, so that late reports are noticed, and adds a note for each class still running. */
    public void await() {
        List<LoadedRule> custom = rules.stream()
                .filter(rule -> rule.isJava() && !rule.origin().equals(LoadedRule.BUILT_IN))
                .toList();
        long deadline = System.nanoTime() + GRACE.toNanos();
        List<String> busy = busyAmong(custom);
        try {
            for (; !busy.isEmpty() && System.nanoTime() - deadline < 0; busy = busyAmong(custom)) {
                Thread.sleep(POLL_MILLIS);
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        busy.forEach(place -> notes.add("A rule's code still runs after its check, in " + place
                + ". Whatever that reports is lost: pass the work to context.waitFor."));
    }

    /**
     * Returns the custom rules' classes that some thread is running. The checks' own threads are skipped: a rule that
     * is still on its own thread ran out of time, and has been reported for that.
     */
    private static List<String> busyAmong(List<LoadedRule> custom) {
        return custom.isEmpty()
                ? List.of()
                : Thread.getAllStackTraces().entrySet().stream()
                        .filter(thread -> !thread.getKey().getName().equals(Guard.THREAD))
                        .flatMap(thread -> Stream.of(thread.getValue()))
                        .filter(frame -> custom.stream().anyMatch(rule -> isOf(frame, rule.holder())))
                        .map(frame -> frame.getClassName().replaceFirst("\\$.*", ""))
                        .distinct()
                        .sorted()
                        .toList();
    }

    private static boolean isOf(StackTraceElement frame, Class<?> holder) {
        String name = frame.getClassName();
        return Objects.equals(
                        frame.getClassLoaderName(), holder.getClassLoader().getName())
                && name.substring(0, Math.max(0, name.lastIndexOf('.'))).equals(holder.getPackageName());
    }
}
