package io.beamscout.dist;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.assertj.core.api.Assertions.assertThat;

import io.beamscout.internal.weights.RandomModel;
import io.beamscout.internal.weights.Shape;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The archive, unpacked outside the checkout and run with no locale, as from cron or a container. */
@DisabledOnOs(OS.WINDOWS)
class ArchiveIT {
    private static final String NAME = System.getProperty("archive.name");

    @TempDir
    static Path folder;

    @BeforeAll
    static void unpack() throws IOException {
        Path archive = Path.of("target", NAME + ".zip");
        try (FileSystem zip = FileSystems.newFileSystem(archive, Map.of("enablePosixFileAttributes", true));
                Stream<Path> entries = Files.walk(zip.getPath(NAME))) {
            for (Path entry : entries.toList()) {
                Files.copy(entry, folder.resolve(entry.toString()), COPY_ATTRIBUTES);
            }
        }
    }

    @Test
    void runsTheDemo() throws Exception {
        Run run = shell("$0 demo --users 3");
        assertThat(run.exit()).as(run.err()).isZero();
        assertThat(run.out()).anyMatch(line -> line.startsWith("two-stage"));
        assertThat(folder.resolve("beamscout-report.html")).isNotEmptyFile();
    }

    @Test
    void opensAFileWhoseNameIsNotAscii() throws Exception {
        RandomModel.of(new Shape(4, 3, 2, 1, 8), 1, 1).write(folder.resolve("model.pb"));
        Run run = shell("name=$(printf 'caf\\303\\251.pb'); mv model.pb $name; trap 'rm $name' EXIT; $0 inspect $name");
        assertThat(run.exit()).as(run.err()).isZero();
        assertThat(run.out()).anyMatch(line -> line.contains("4x3"));
    }

    /** In the script, {@code $0} is the launcher. */
    private static Run shell(String script) throws IOException, InterruptedException {
        return Run.of(
                folder,
                Map.of("PATH", System.getenv("PATH"), "JAVA_HOME", System.getProperty("java.home")),
                List.of("sh", "-c", script, NAME + "/beamscout"));
    }
}
