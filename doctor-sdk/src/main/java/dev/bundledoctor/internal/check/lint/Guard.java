package dev.bundledoctor.internal.check.lint;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.internal.tools.files.TemporaryFolder;
import dev.bundledoctor.js.ParserUnavailableException;
import java.lang.reflect.InvocationTargetException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Runs a rule's code on a thread of its own, so that neither a crash nor a hang takes the other rules with it. */
public final class Guard {
    public static final String THREAD = "doctor-rule";

    /** A rule's code. */
    public interface Job {
        void run() throws Exception;
    }

    private Guard() {}

    /** Returns how the job crashed, if it did. Missing data is no crash, and goes to {@code skip}. */
    public static Optional<String> run(Job job, Duration limit, ClassLoader loader, Consumer<String> skip) {
        FutureTask<Boolean> task = new FutureTask<>(() -> {
            job.run();
            return true;
        });
        Thread thread = new Thread(task, THREAD);
        thread.setDaemon(true);
        thread.setContextClassLoader(loader);
        thread.start();
        try {
            task.get(limit.toMillis(), TimeUnit.MILLISECONDS);
            return Optional.empty();
        } catch (TimeoutException late) {
            // The thread is not interrupted: during a file read, that would close a channel that other rules share.
            return Optional.of("It did not finish within its time limit of " + limit.toMillis() / 1000.0
                    + " s. Raise that with --rule-timeout.");
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new DoctorException("The run was interrupted.", interrupted);
        } catch (ExecutionException thrown) {
            Throwable cause = unwrap(thrown);
            if (cause instanceof OutOfMemoryError full) {
                throw full;
            }
            if (cause instanceof MissingDataException || cause instanceof ParserUnavailableException) {
                Optional<String> folderFault =
                        cause instanceof ParserUnavailableException ? TemporaryFolder.problem() : Optional.empty();
                skip.accept(folderFault.orElse(String.valueOf(cause.getMessage())));
                return Optional.empty();
            }
            return Optional.of(describe(cause));
        }
    }

    private static String describe(Throwable cause) {
        String message = String.valueOf(cause.getMessage());
        if (cause instanceof DoctorException) {
            return message;
        }
        if (cause instanceof UnsupportedClassVersionError) {
            return "It was built for a newer Java than this one, "
                    + Runtime.version().feature() + ". Compile it with `--release 17`, or run a newer Java.";
        }
        if (cause instanceof LinkageError
                && message.replace('/', '.').matches("(?s).*dev\\.bundledoctor\\.(graph|rule|js|testing)\\..*")) {
            return "It was built for a newer SDK than this one, which lacks " + message + ". Upgrade Bundle Doctor.";
        }
        String cure = cause instanceof NoClassDefFoundError ? ". Put the libraries that it uses into its jar." : "";
        return "It threw " + cause + where(cause) + cure;
    }

    private static Throwable unwrap(Throwable thrown) {
        Throwable cause = thrown;
        while ((cause instanceof ExecutionException
                        || cause instanceof CompletionException
                        || cause instanceof InvocationTargetException
                        || cause instanceof ExceptionInInitializerError)
                && cause.getCause() != null) {
            cause = cause.getCause();
        }
        return cause;
    }

    private static String where(Throwable cause) {
        return Stream.of(cause.getStackTrace())
                .filter(frame -> !frame.getClassName()
                        .matches("(java|jdk|sun|dev\\.bundledoctor\\.(graph|rule|js|internal))\\..*"))
                .findFirst()
                .map(frame -> " (at " + frame.getFileName() + ":" + frame.getLineNumber() + ")")
                .orElse("");
    }
}
