package io.beamscout.internal.weights;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
    private static final AtomicFile.Content NEW = out -> out.write("new".getBytes(UTF_8));

    @TempDir
    Path folder;

    private Path file;

    @BeforeEach
    void makeOldFile() throws IOException {
        file = Files.writeString(folder.resolve("model.pb"), "old");
    }

    @Test
    void theOldContentStandsUntilTheNewIsWhole() throws IOException {
        AtomicFile.write(file, out -> {
            NEW.writeTo(out);
            out.flush();
            assertThat(file).hasContent("old");
        });
        assertOnlyFileHolds("new");
    }

    @Test
    void aFailureLeavesTheOldFileAndNoDraft() {
        assertThatIOException()
                .isThrownBy(() -> AtomicFile.write(file, out -> {
                    out.write(new byte[1 << 17]);
                    throw new IOException("No space left on device");
                }))
                .withMessage("Cannot write " + file + ": No space left on device");
        assertThatIllegalStateException()
                .isThrownBy(() -> AtomicFile.write(file, out -> {
                    throw new IllegalStateException();
                }));
        assertOnlyFileHolds("old");
    }

    @Test
    void theCheckChangesNothing() throws IOException {
        AtomicFile.checkWritable(file);
        AtomicFile.checkWritable(folder.resolve("other.pb"));
        assertOnlyFileHolds("old");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void theCheckFailsWhereWritingWould() {
        Map.of(
                        folder,
                        "it is a folder",
                        folder.resolve("none/a.pb"),
                        "there is no folder " + folder.resolve("none"),
                        file.resolve("a.pb"),
                        "",
                        folder.resolve("a".repeat(300)),
                        "")
                .forEach(this::assertRefused);
    }

    @Test
    void leavesAReadOnlyFileAlone() {
        assertThat(file.toFile().setReadOnly()).isTrue();
        assumeFalse(Files.isWritable(file), "the superuser may write anything");
        assertRefused(file, "it is read-only");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void keepsLinksAndPermissions() throws IOException {
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), file);
        Path dangling = Files.createSymbolicLink(folder.resolve("dangling"), Path.of("later"));
        AtomicFile.write(link, NEW);
        AtomicFile.write(dangling, NEW);
        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("new");
        assertThat(folder.resolve("later")).hasContent("new");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
    }

    private void assertRefused(Path path, String reason) {
        String start = "Cannot write " + path + ": " + reason;
        assertThatIOException().isThrownBy(() -> AtomicFile.checkWritable(path)).withMessageStartingWith(start);
        assertThatIOException().isThrownBy(() -> AtomicFile.write(path, NEW)).withMessageStartingWith(start);
        assertOnlyFileHolds("old");
    }

    private void assertOnlyFileHolds(String content) {
        assertThat(folder.toFile().list()).containsExactly("model.pb");
        assertThat(file).hasContent(content);
    }
}
