package io.beamscout.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoCommandTest {
    @TempDir
    Path folder;

    @Test
    void printsQualityTimeAndBackendAndWritesTheReport() {
        Path report = folder.resolve("report.html");

        Cli cli = Cli.succeed("demo", "--users=3", "--drives=1", "--report", report);

        assertThat(cli.out())
                .contains("Backend: cpu", "Users:   3 ", "noiseless", "alarm stayed quiet", report.toString());
        for (String scheme : new String[] {"track", "two-stage", "iterative", "adaptive", "adaptive-8"}) {
            assertThat(cli.out()).containsPattern("(?m)^" + scheme + " .* \\d+\\.\\d{3}$");
        }
        assertThat(cli.out())
                .containsSubsequence(
                        "Drives:  1 drive ", "5G reports of 4 and no position", "switches", "\nneighbours ", "Users:");
        assertThat(report).content().contains("city-16x8.pb", "Predicted variance");
    }

    @Test
    void aReportWithNowhereToGoStopsItAtOnce() {
        Cli cli = Cli.run("demo", "--report", folder);

        cli.failedWith(1, "is a folder");
        assertThat(cli.out()).isEmpty();
    }
}
