package dev.bundledoctor.internal.check.script;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.internal.tools.json.Fields;
import dev.bundledoctor.internal.tools.support.Child;
import dev.bundledoctor.js.ParserUnavailableException;
import java.io.EOFException;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A Node that holds rules: a process that is started on first use and again after it has died, or the build's own. */
final class RuleHost implements AutoCloseable {
    /** The host keeps the time limit itself. It stays silent for this much longer only if it is stuck outside JavaScript. */
    private static final Duration GRACE = Duration.ofSeconds(8);

    private final Surroundings around;
    private final Optional<String> buildsGreeting;
    private final List<Map<String, Object>> loads = new ArrayList<>();
    private @Nullable Child child;
    private @Nullable Wire wire;
    private boolean isClosed;
    private int turns;

    /**
     * How a stretch of the user's code ended.
     *
     * @param done the host's last message
     * @param crash a sentence with no full stop, if it did not end well
     * @param place where in the user's code that was
     */
    record Ending(Fields done, Optional<String> crash, Optional<String> place) {
        static Ending crashed(String how, @Nullable String place) {
            return new Ending(Wire.FORMAT.object(Map.of()), Optional.of(how), Optional.ofNullable(place));
        }

        /** Words the crash, with the rule's own place if there is no better one. */
        Optional<String> failure(String otherwise) {
            return crash.map(how -> how.replaceFirst("[.\\s]+$", "") + " (at " + place.orElse(otherwise) + ").");
        }
    }

    RuleHost(Surroundings around, Optional<String> buildsGreeting) {
        this.around = around;
        this.buildsGreeting = buildsGreeting;
    }

    synchronized Ending load(Map<String, Object> source) {
        Ending ending = run("load", source, question -> null);
        if (ending.crash().isEmpty()) {
            loads.add(source);
        }
        return ending;
    }

    /** Runs one step, and answers the host's questions until it has ended. */
    synchronized Ending run(String step, Map<String, ?> members, Function<Fields, @Nullable Object> answers) {
        String spinning = null;
        try {
            Wire line = connected();
            line.send(out -> {
                out.put("step", step);
                out.put("turn", ++turns);
                // Node takes a longer time for one millisecond.
                out.put("limit", Math.min(Integer.MAX_VALUE, around.timeLimit().toMillis()));
                members.forEach(out::put);
            });
            while (true) {
                Fields message = line.receive(around.timeLimit().plus(GRACE));
                switch (message.text("say")) {
                    case "print" -> around.print().accept(message.text("text"));
                    case "spins" -> spinning = message.optionalText("place");
                    case "done" -> {
                        return message.flag("isLate") || spinning != null
                                ? Ending.crashed(tooLate(), spinning)
                                : new Ending(
                                        message,
                                        Optional.ofNullable(message.optionalText("crash")),
                                        Optional.ofNullable(message.optionalText("place")));
                    }
                    default -> reply(line, message, answers);
                }
            }
        } catch (IOException broken) {
            boolean isLate = spinning != null || broken instanceof SocketTimeoutException;
            disconnect();
            return Ending.crashed(isLate ? tooLate() : "Its Node process ended, or cannot be reached", spinning);
        }
    }

    /** This takes no lock, as a rule that has run out of time may still hold it. */
    @Override
    public void close() {
        isClosed = true;
        disconnect();
    }

    private String tooLate() {
        return "It did not finish within its time limit of "
                + around.timeLimit().toMillis() / 1000.0 + " s, which --rule-timeout or a plugin's ruleTimeout raises";
    }

    private static void reply(Wire line, Fields question, Function<Fields, @Nullable Object> answers)
            throws IOException {
        Map<String, @Nullable Object> reply = new HashMap<>();
        try {
            reply.put("value", answers.apply(question));
        } catch (MissingDataException | ParserUnavailableException missing) {
            reply.put("missing", missing.getMessage());
        } catch (IllegalArgumentException | DoctorException refused) {
            reply.put("refusal", refused.getMessage());
        } catch (RuntimeException fault) {
            // Without an answer the host would wait for ever, and the other rules with it.
            reply.put("refusal", "This is a fault in Bundle Doctor. Please report it: " + fault);
        }
        line.send(out -> {
            out.put("answer", question.count("number"));
            reply.forEach(out::put);
        });
    }

    private Wire connected() throws IOException {
        if (wire != null) {
            return wire;
        }
        if (isClosed || (buildsGreeting.isPresent() && turns > 0)) {
            throw new EOFException();
        }
        Wire fresh = new Wire(buildsGreeting.orElseGet(() -> {
            NodeProcess started = NodeProcess.start(around);
            child = started.child();
            return started.greeting();
        }));
        wire = fresh;
        for (Map<String, Object> source : loads) {
            if (run("load", source, question -> null).crash().isPresent()) {
                throw new EOFException();
            }
        }
        return fresh;
    }

    private void disconnect() {
        Optional.ofNullable(child).ifPresent(Child::close);
        Optional.ofNullable(wire).ifPresent(Wire::close);
        child = null;
        wire = null;
    }
}
