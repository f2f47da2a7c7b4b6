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

    /** The shipped model and the figures in the docs rest on the surveys that seeds gave in version 0.1.0. */
    @Test
    void aSeedGivesTheSurveyThatItAlwaysDid() throws IOException {
        survey("--samples=20", "--seed=3");

        assertThat(folder.resolve("survey.csv"))
                .hasDigest("SHA-256", "dee00331851ad4ffde5fd1b58f76c4ca29e6929258ff1b775b54bff15107753b");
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

    @Test
    void drivesHaveGroupsAndTimesAndKeepTheirRoutesWhenTheArrayTurns() throws IOException {
        List<String> before = survey("--drives=2", "--interval=0.5", "--duration=1.5");
        assertThat(before.stream().map(line -> line.split(",", 131)[130]))
                .containsExactly("group,time", "1,0", "1,0.5", "1,1", "2,0", "2,0.5", "2,1");
        assertThat(folder.resolve("survey.csv.truth")).exists();
        List<String> after = survey("--drives=2", "--interval=0.5", "--duration=1.5", "--turn=10");
        assertThat(after).isNotEqualTo(before);
        assertThat(positions(after)).isEqualTo(positions(before));
    }

    @Test
    void noDriveEntersAnAddedBuilding() throws IOException {
        assertThat(survey("--drives=10", "--array=4x2", "--noiseless", "--building=0,1,210,65,3").stream()
                        .skip(1))
                .hasSizeGreaterThan(500)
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
                    --drives=0                   | 1 | --drives must be from 1
                    --drives=1 --interval=0      | 1 | interval
                    --drives=1 --duration=NaN    | 1 | duration
                    --drives=100000              | 1 | more than 10000000 sweeps
                    --drives=1 --max-loss=10     | 1 | almost no stretch of street
                    --drives=1 --samples=5       | 2 | give only --drives
                    --drives=1 --paths=paths.csv | 2 | --drives cannot go with --paths
                    --interval=1                 | 2 | --interval needs --drives or --log
                    --drives=1 --reported=2      | 2 | --reported needs --log
                    --log --reported=0           | 1 | --reported must be from 1
                    """)
    void badFlagsAreNamedAndWriteNothing(String flags, int exit, String message) {
        simulate((Object[]) flags.split(" ", -1)).failedWith(exit, message);
        assertThat(folder).isEmptyDirectory();
    }
}
