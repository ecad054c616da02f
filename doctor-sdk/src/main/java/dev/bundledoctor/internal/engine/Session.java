package dev.bundledoctor.internal.engine;

import dev.bundledoctor.internal.check.config.ConfigFile;
import dev.bundledoctor.internal.check.rules.OwnJars;
import dev.bundledoctor.internal.check.script.ScriptRules;
import dev.bundledoctor.internal.edit.BuildCommand;
import dev.bundledoctor.internal.read.workspace.Workspace;
import dev.bundledoctor.internal.tools.support.Notes;
import dev.bundledoctor.internal.tools.support.Parallel;
import dev.bundledoctor.rule.Rule;
import java.lang.module.ModuleDescriptor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One run of a job: its console, and the notes that it gathers on the way. */
public final class Session implements AutoCloseable {
    final Notes notes = new Notes();
    private final Console console;
    private final List<ScriptRules> scripts = new ArrayList<>();

    public Session(Console console) {
        this.console = console;
    }

    public static String version() {
        return Optional.ofNullable(Session.class.getPackage().getImplementationVersion())
                .or(() -> Optional.ofNullable(Session.class.getModule().getDescriptor())
                        .flatMap(ModuleDescriptor::rawVersion))
                .orElse("unpackaged");
    }

    /** Returns the jar of the SDK that is running. */
    public static Path sdkJar() {
        return OwnJars.of(Rule.class);
    }

    /** Starts work on another core, so that its code is loaded by the time that a job needs it. */
    public static void rehearse(Runnable work) {
        Parallel.ahead(work);
    }

    /** Tells whether the process's working folder has a config. */
    public static boolean hasDefaultConfig() {
        return Files.exists(Path.of(ConfigFile.DEFAULT_NAME));
    }

    /** Binds a dummy config to warm Jackson up, which is slow only the first time. */
    public static void rehearseConfig() {
        ConfigFile.rehearse();
    }

    /** Tells whether this run is a part of the build that a {@code doctor fix --prove} has started. */
    public boolean isUnderProof() {
        return !console.environment().getOrDefault(BuildCommand.PROVING, "").isEmpty();
    }

    public boolean isAtWorkspaceRoot() {
        return Workspace.around(console.workingFolder())
                .map(Workspace::top)
                .equals(Optional.of(console.workingFolder()));
    }

    public Console console() {
        return console;
    }

    public void note(String remark) {
        notes.addAside(remark);
    }

    ScriptRules closeAtEnd(ScriptRules started) {
        scripts.add(started);
        return started;
    }

    /** Stops the rules' Node and prints the notes, even if the job failed. */
    @Override
    public void close() {
        scripts.forEach(ScriptRules::close);
        console.printNotes(notes.withAsides());
    }
}
