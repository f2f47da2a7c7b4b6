package io.beamscout.internal.cli;

import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class SurveyOptionsTest {
    @CommandLine.Command
    static final class Reader {
        @CommandLine.Mixin
        SurveyOptions options;
    }

    @Test
    void noOutputReplacesAFileOfTheSurvey(@TempDir Path folder) throws IOException {
        Path survey = Files.createFile(folder.resolve("survey.mat"));
        Path positions = Files.createFile(folder.resolve("positions.npz"));
        Path groups = Files.createFile(folder.resolve("groups.csv"));
        SurveyOptions options = CommandLine.populateCommand(
                        new Reader(), "--positions", positions + ":xy", "--groups", groups.toString())
                .options;
        for (Path input : List.of(survey, positions, groups)) {
            assertThatIOException()
                    .isThrownBy(() -> options.checkOutput(input, Path.of(survey + ":rsrp")))
                    .withMessageContaining("also an input");
        }
    }
}
