package io.beamscout.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateCommandTest {
    @TempDir
    Path folder;

    private Cli simulate(Object... flags) {
        return Cli.run(Stream.concat(Stream.of("simulate", "--out", folder.resolve("survey.csv")), Stream.of(flags))
                .toArray());
    }

    private List<String> survey(Object... flags) throws IOException {
        Cli cli = simulate(flags);
        assertThat(cli.exit()).as(cli.err()).isZero();
        return Files.readAllLines(folder.resolve("survey.csv"));
    }

    private static List<String> positions(List<String> lines) {
        return lines.stream()
                .map(line -> line.replaceAll("^([^,]*,[^,]*).*", "$1"))
                .toList();
    }

    @Test
    void writesAPlainSurveyWithItsTruthBeside() throws IOException {
        List<String> lines = survey("--samples=5", "--array=4x2");

        assertThat(lines).hasSize(6).first().isEqualTo("x,y,beam_0,beam_1,beam_2,beam_3,beam_4,beam_5,beam_6,beam_7");
        assertThat(folder.resolve("survey.csv.truth")).exists();
    }

    @Test
    void turningTheArrayChangesTheSweepsOfTheSameUsers() throws IOException {
        List<String> before = survey("--samples=20");
        List<String> after = survey("--samples=20", "--turn=10");

        assertThat(after).isNotEqualTo(before);
        assertThat(positions(after)).isEqualTo(positions(before));
    }

    @Test
    void noUserStandsInAnAddedBuilding() throws IOException {
        assertThat(survey("--samples=200", "--noiseless", "--building=0,1,210,65,3").stream()
                        .skip(1))
                .allMatch(line -> Double.parseDouble(line.split(",", 3)[1]) <= 1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    --samples=0                  | 1 | --samples must be from 1
                    --array=16                   | 1 | like 16x8
                    --height=NaN                 | 1 | height
                    --range=-40,-140             | 1 | most power
                    --building=1,2,3             | 2 | WEST,SOUTH,EAST,NORTH,HEIGHT
                    --building=9,0,5,5,10        | 1 | width from west to east
                    --building=-5,-5,5,5,50      | 1 | encloses the base station
                    --max-loss=10 --samples=1    | 1 | reaches almost no ground
                    --noiseless --step=2         | 2 | --step cannot go with --noiseless
                    """)
    void badFlagsAreNamedAndWriteNothing(String flags, int exit, String message) {
        simulate((Object[]) flags.split(" ", -1)).failedWith(exit, message);
        assertThat(folder).isEmptyDirectory();
    }
}
