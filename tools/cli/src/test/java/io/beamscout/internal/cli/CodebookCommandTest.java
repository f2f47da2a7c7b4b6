package io.beamscout.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.beamscout.internal.survey.Example;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CodebookCommandTest extends CommandFixture {
    private static final String POWERS = ",-90,-91,-70,-93,-94,-95,-96,-97\n";

    @Test
    void aCellHoldsTheFirstStageOfItsCentre() throws IOException {
        Files.writeString(survey, Example.HEADER + "-150,-50" + POWERS + "250,-50" + POWERS + "50,150" + POWERS);
        String workedOut = run("run MODEL SURVEY --json").out();
        assertThat(workedOut.lines().distinct()).hasSizeGreaterThan(1);

        Cli.succeed("codebook", model, "--out", model, "--area", "-200,-100,300,200", "--cell", 100);
        assertThat(run("inspect MODEL").out()).contains("3 beams in each of 5 x 3 cells");
        assertThat(run("run MODEL SURVEY --json")).isEqualTo(new Cli(0, workedOut, ""));
    }

    @Test
    void saysWhoIsOffTheMapAndWhatAnExportLacks() {
        Cli.succeed("codebook", model, "--out", model, "--area", "90,-30,100,-20");
        assertThat(run("run MODEL SURVEY").err()).contains("8 of 12 users are off the model's map");
        assertThat(run("export MODEL --out OUT").err()).contains("the codebook is not in it");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --area 0,0,2              | 2 | is not written like 0,-65,210,65
            --area 20,0,0,10          | 2 | must lie north-east
            --area 0,0,2,2 --cell 0   | 2 | the cell size in metres
            --area 0,0,20000,10000    | 2 | --area and --cell make no map
            --area 0,0,2,2 --probes 9 | 1 | from 1 to 8, but is 9
            """)
    void aMistakeLeavesTheModelAsItWas(String flags, int exit, String message) throws IOException {
        byte[] before = Files.readAllBytes(model);
        run("codebook MODEL --out MODEL " + flags).failedWith(exit, message);
        assertThat(model).hasBinaryContent(before);
    }
}
