package io.beamscout.dist;

import static io.beamscout.dist.Archive.FULL;
import static io.beamscout.dist.Archive.SMALL;
import static org.assertj.core.api.Assertions.assertThat;

import io.beamscout.internal.weights.RandomModel;
import io.beamscout.internal.weights.Shape;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The archives, unpacked outside the checkout and run with no locale, as from cron or a container. */
@DisabledOnOs(OS.WINDOWS)
class ArchiveIT {
    @TempDir
    static Path folder;

    @BeforeAll
    static void unpackBoth() throws IOException {
        Archive.unpack(FULL, folder);
        Archive.unpack(SMALL, folder);
    }

    @Test
    void theSmallOneIsAtMostFortyMegabytes() throws IOException {
        assertThat(Files.size(Path.of("target", SMALL + ".zip"))).isLessThanOrEqualTo(40_000_000);
    }

    @Test
    void theSmallOneHasEveryLibraryOfTheCommandLine() throws IOException {
        assertThat(Files.readString(Path.of("../cli/target/classpath")).split(":", -1))
                .extracting(jar -> Path.of(jar).getFileName())
                .allSatisfy(
                        jar -> assertThat(folder.resolve(SMALL).resolve("lib").resolve(jar))
                                .exists());
    }

    @Test
    void onlyTheFullOneHasTheTrainerAndTheBenchmark() throws Exception {
        for (String jar : List.of(
                "beamscout-train",
                "pytorch-engine",
                "beamscout-bench",
                "onnxruntime",
                "junit-jupiter-engine",
                "assertj-core")) {
            assertThat(folder.resolve(FULL).resolve("lib")).isDirectoryContaining("glob:**/" + jar + "-*.jar");
            assertThat(folder.resolve(SMALL).resolve("lib")).isDirectoryNotContaining("glob:**/" + jar + "-*.jar");
        }
        assertThat(shell(FULL, "$0 bench --help").out()).anyMatch(line -> line.contains("--soak"));
    }

    @ParameterizedTest
    @CsvSource({
        "$0 sample --out . && $0 train unseen.csv --steps 1 --out a.pb, PyTorch",
        "$0 bench --quick, ONNX Runtime"
    })
    void theSmallOneSaysWhatToGet(String script, String library) throws Exception {
        Run run = shell(SMALL, script);
        assertThat(run.exit()).as(run.err()).isOne();
        assertThat(run.err().lines().filter(line -> !line.contains("incubator")))
                .singleElement()
                .asString()
                .contains("needs " + library, FULL + ".zip");
    }

    @Test
    void theSmallOneTrainsAModelWithNoNetworks() throws Exception {
        Run run = shell(
                SMALL,
                "$0 simulate --samples 100 --array 4x2 --out few.csv && $0 train few.csv --no-networks --out tracks.pb");
        assertThat(run.exit()).as(run.err()).isZero();
        assertThat(folder.resolve("tracks.pb")).isNotEmptyFile();
    }

    @Test
    void opensAFileWhoseNameIsNotAscii() throws Exception {
        RandomModel.of(new Shape(4, 3, 2, 1, 8), 1, 1).write(folder.resolve("model.pb"));
        Run run = shell(
                FULL, "name=$(printf 'caf\\303\\251.pb'); mv model.pb $name; trap 'rm $name' EXIT; $0 inspect $name");
        assertThat(run.exit()).as(run.err()).isZero();
        assertThat(run.out()).anyMatch(line -> line.contains("4x3"));
    }

    /** In the script, {@code $0} is the launcher. */
    private static Run shell(String archive, String script) throws IOException, InterruptedException {
        return Run.of(
                folder,
                Map.of("PATH", System.getenv("PATH"), "JAVA_HOME", System.getProperty("java.home")),
                List.of("sh", "-c", script, archive + "/beamscout"));
    }
}
