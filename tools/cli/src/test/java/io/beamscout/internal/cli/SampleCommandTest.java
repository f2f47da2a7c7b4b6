package io.beamscout.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.beamscout.internal.demo.Shipped;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SampleCommandTest {
    @TempDir
    Path folder;

    @Test
    void writesTheShippedModelAndUsersDrivesAndALogThatItHasNotSeenIntoANewFolder() throws IOException {
        Path out = folder.resolve("some/new");
        Path model = out.resolve("city.pb");
        Path survey = out.resolve("unseen.csv");

        assertThat(Cli.succeed("sample", "--out", out + "/").out()).contains(model.toString(), survey.toString());

        try (InputStream shipped = Shipped.class.getResourceAsStream(Shipped.MODEL_NAME)) {
            assertThat(model).hasBinaryContent(shipped.readAllBytes());
        }
        Path simulated = folder.resolve("simulated.csv");
        Cli.succeed("simulate", "--out", simulated, "--samples=300", "--seed", Shipped.UNSEEN_SEED);
        assertThat(survey).hasSameBinaryContentAs(simulated);
        assertThat(Cli.succeed("evaluate", model, survey, "--schemes=two-stage", "--users=3")
                        .out())
                .contains("two-stage", "noiseless");

        Cli.succeed("simulate", "--out", simulated, "--drives=10", "--seed", Shipped.UNSEEN_SEED);
        assertThat(out.resolve("drives.csv")).hasSameBinaryContentAs(simulated);
        assertThat(out.resolve("drives.csv.truth")).hasSameBinaryContentAs(folder.resolve("simulated.csv.truth"));
        // A short run is the start of a long one, and the second user sets out after a second.
        Cli.succeed("simulate", "--log", simulated, "--drives=1", "--duration=1", "--seed", Shipped.LOGGED_SEED);
        assertThat(out.resolve("log.csv"))
                .content()
                .startsWith(Files.readString(simulated))
                .containsPattern("(?m)^[0-9.]+,40,");
    }

    @Test
    void aFileInTheFoldersWayIsNamedAndKept() throws IOException {
        Path file = Files.writeString(folder.resolve("taken"), "precious");

        Cli.run("sample", "--out", file).failedWith(1, "Cannot make the folder", file + " is a file");
        Cli.run("sample", "--out", file.resolve("below")).failedWith(1, "Cannot make the folder");

        assertThat(file).hasContent("precious");
    }

    @Test
    void writesNothingUnlessItCanWriteEverything() throws IOException {
        Files.createDirectory(folder.resolve("unseen.csv"));

        Cli.run("sample", "--out", folder).failedWith(1, "unseen.csv: it is a folder");

        assertThat(folder.resolve("city.pb")).doesNotExist();
    }
}
