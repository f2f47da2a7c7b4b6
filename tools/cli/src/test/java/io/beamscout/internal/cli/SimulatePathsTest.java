package io.beamscout.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.beamscout.internal.survey.OutsideData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulatePathsTest {
    private static final String HEADER = "user,x,y,power_dbm,phase_deg,azimuth_deg,elevation_deg\n";

    /** Azimuth 30 on the horizon is spatial frequencies 0.5 and 0: column 12, row 4. */
    private static final int BEAM_AT_30 = 12 * 8 + 4;

    private static final double ARRAY_GAIN_DB = 10 * Math.log10(128);

    @TempDir
    Path folder;

    private Cli simulate(String paths, Object... flags) throws IOException {
        return simulate(Files.writeString(folder.resolve("paths.csv"), paths.replace("\\n", "\n")), flags);
    }

    private Cli simulate(Path paths, Object... flags) {
        return Cli.run(Stream.concat(
                        Stream.of("simulate", "--paths", paths, "--out", folder.resolve("survey.csv")),
                        Stream.of(flags))
                .toArray());
    }

    private List<double[]> survey() throws IOException {
        return rows(folder.resolve("survey.csv"));
    }

    private static List<double[]> rows(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .skip(1)
                .map(line -> Arrays.stream(line.split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }

    @Test
    void theRoomGivesItsPublishedSweeps() throws IOException {
        Path room = OutsideData.folder().resolve("room");

        simulate(room.resolve("paths.csv"), "--noiseless", "--samples=5");

        List<double[]> expected = rows(room.resolve("noiseless-first-5.csv"));
        assertThat(survey())
                .hasSize(5)
                .zipSatisfy(expected, (row, same) -> assertThat(row).containsExactly(same, within(0.01)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    user,x,y,power_dbm,phase_deg,azimuth_deg,elevation_deg\\n0,3,4,-90,10,30,0   | 0
                    user,x,y,power,phase,azimuth,elevation\\na,3,4,-90,10,50,0                   | 20
                    Zenith [rad];Az (°);Phase_rad;Power (W);Y (cm);X\\n1,5707963;30;1;1e-12;400;3 | 0
                    """)
    void onePathGivesItsBeamTheArraysGainInAnyUnits(String paths, int turn) throws IOException {
        Cli cli = simulate(paths, "--noiseless", "--turn", turn);

        assertThat(cli.exit()).as(cli.err()).isZero();
        assertThat(survey().getFirst()).startsWith(3, 4);
        assertThat(survey().getFirst()[2 + BEAM_AT_30]).isCloseTo(-90 + ARRAY_GAIN_DB, within(1e-3));
    }

    @Test
    void aUsersScatteredRowsAddAsFieldsAndPaddingIsPassedOver() throws IOException {
        Cli cli = simulate(HEADER + """
                7,3,4,-90,0,30,0
                2,5,6,-90,0,30,0
                9,8,8,nan,nan,nan,nan
                7,3,4,-90,90,30,0
                2,5,6,,,,
                """, "--noiseless");

        assertThat(cli.err()).contains("1 of 3 users have no path");
        assertThat(survey()).map(row -> row[0]).containsExactly(3.0, 5.0);
        assertThat(survey().get(0)[2 + BEAM_AT_30] - survey().get(1)[2 + BEAM_AT_30])
                .isCloseTo(3.01, within(0.01));
    }

    @ParameterizedTest
    @CsvSource({"-20, clipped", "-150, lost in the noise"})
    void powersThatNoReportCanHoldDrawAWarning(int dbm, String warning) throws IOException {
        assertThat(simulate(HEADER + "0,3,4," + dbm + ",0,30,0").err()).contains(warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    0,3,4,-90,0,30,120                    | row 2, column 7 (elevation_deg): '120' is not an elevation
                    0,3,4,-90,,30,0                       | row 2, column 5 (phase_deg): '' is not an angle
                    0,3,4,inf,0,30,0                      | 'inf' is not a path's power
                    0,3,4,-90,0,30,0\\n0,3,5,-90,0,30,0   | row 3, column 1 (user): user 0 was at 3.0,4.0
                    0,3,4,,,,                             | has no paths
                    """)
    void aBadRowIsNamedAndNothingIsWritten(String rows, String message) throws IOException {
        simulate(HEADER + rows).failedWith(1, message);
        assertThat(folder.resolve("survey.csv")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    x,y,power,azimuth,elevation\\n3,4,-90,30,0                | has no column phase
                    x,y,power,phase,azimuth,elevation\\n3,4,-90,1,0.5,0       | _deg or _rad
                    x,y,power,phase,azimuth,elevation\\n3,4,1e-9,10,30,0      | _dbm, _mw or _w
                    x (deg),y,power,phase,azimuth,elevation\\n3,4,-90,10,30,0 | the unit must be one of
                    """)
    void anUnclearHeaderIsNotGuessedAt(String paths, String message) throws IOException {
        simulate(paths).failedWith(1, message);
    }

    @Test
    void theCitysFlagsAreRefused() throws IOException {
        simulate(HEADER + "0,3,4,-90,0,30,0", "--height=20").failedWith(2, "--height cannot go with --paths");
    }

    @Test
    void thePathListIsNeverOverwritten() throws IOException {
        Path paths = Files.writeString(folder.resolve("survey.csv"), HEADER + "0,3,4,-90,0,30,0");

        simulate(paths).failedWith(1, "survey.csv");
        assertThat(paths).content().startsWith(HEADER);
    }
}
