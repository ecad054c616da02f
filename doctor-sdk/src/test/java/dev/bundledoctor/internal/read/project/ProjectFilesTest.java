package dev.bundledoctor.internal.read.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProjectFilesTest {
    @Test
    void aLinkOutOfTheProjectIsNotReadThoughItsNeighbourWas(@TempDir Path folder) throws IOException {
        Path root = Files.createDirectories(folder.resolve("app"));
        Path outside = Files.createDirectories(folder.resolve("private"));
        Files.writeString(root.resolve("own.js"), "own");
        Files.createSymbolicLink(root.resolve("alias.js"), root.resolve("own.js"));
        Files.createSymbolicLink(root.resolve("file.js"), Files.writeString(outside.resolve("key.js"), "secret"));
        Files.createSymbolicLink(root.resolve("folder"), outside);
        ProjectFiles project = new ProjectFiles(root, root, null, ProjectFiles.Standing.HOME);

        assertThat(project.text("own.js")).contains("own");
        assertThat(project.text("alias.js")).contains("own");
        assertThat(project.text("file.js")).isEmpty();
        assertThat(project.text("folder/key.js")).isEmpty();
        assertThat(project.text("../private/key.js")).isEmpty();
    }
}
