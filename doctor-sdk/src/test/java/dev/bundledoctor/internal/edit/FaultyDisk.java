package dev.bundledoctor.internal.edit;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** The real disk, with a fault at one of its steps. A write that meets the fault leaves half of its bytes. */
final class FaultyDisk implements Disk {
    enum Fault {
        /** That one step fails. */
        ONCE,
        /** From that step on, no file can be written, while renaming and deleting still work. */
        FULL,
        /** From that step on, nothing reaches the disk, which is all that the disk sees of a killed process. */
        KILL
    }

    private final Fault fault;
    private final int faultyStep;
    private final Runnable afterEachStep;
    private int steps;

    FaultyDisk(Fault fault, int faultyStep, Runnable afterEachStep) {
        this.fault = fault;
        this.faultyStep = faultyStep;
        this.afterEachStep = afterEachStep;
    }

    boolean hasStruck() {
        return steps > faultyStep;
    }

    @Override
    public void createFolders(Path folder) throws IOException {
        step(true);
        Disk.real().createFolders(folder);
    }

    @Override
    public void create(Path file, byte[] bytes, Optional<Path> model) throws IOException {
        if (steps == faultyStep) {
            Disk.real().create(file, Arrays.copyOf(bytes, bytes.length / 2), model);
        }
        step(true);
        Disk.real().create(file, bytes, model);
    }

    @Override
    public void rename(Path from, Path to) throws IOException {
        step(false);
        Disk.real().rename(from, to);
    }

    @Override
    public void delete(Path path) throws IOException {
        step(false);
        Disk.real().delete(path);
    }

    private void step(boolean needsSpace) throws IOException {
        afterEachStep.run();
        int step = steps++;
        boolean lasts = fault == Fault.KILL || (fault == Fault.FULL && needsSpace);
        if (step == faultyStep || (step > faultyStep && lasts)) {
            throw new IOException("No space left on device");
        }
    }
}
