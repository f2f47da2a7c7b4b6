package io.beamscout.internal.survey;

import static io.beamscout.internal.survey.Example.BEAMS;
import static io.beamscout.internal.survey.Example.CSV;
import static io.beamscout.internal.survey.Example.POSITIONS;
import static io.beamscout.internal.survey.Example.POWERS;
import static io.beamscout.internal.survey.Example.ROWS;
import static io.beamscout.internal.table.SavedArrays.npy;
import static io.beamscout.internal.table.SavedArrays.npz;
import static io.beamscout.internal.table.SavedHdf5.hdf5;
import static io.beamscout.internal.table.SavedHdf5.matlab73;
import static io.beamscout.internal.table.SavedMat.mat;
import static io.beamscout.internal.table.SavedMat.matlab;
import static io.beamscout.internal.table.SavedMat.struct;
import static org.assertj.core.api.Assertions.assertThat;

import io.beamscout.internal.table.SavedHdf5.Storage;
import io.beamscout.internal.table.Tensor;
import io.beamscout.internal.weights.Shape;
import io.beamscout.internal.weights.Site;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Arrays of three axes or more, and complex ones, for a model of 4x2 beams. */
class AxesTest extends SurveyFixture {
    private static final Tensor PLACES = Tensor.of(POSITIONS);
    private static final Tensor PANEL = Tensor.of(at -> POWERS[at[0]][2 * at[1] + at[2]], ROWS, 4, 2);

    /** Each of the three receive beams is the strongest somewhere. */
    private static final Tensor RECEIVED =
            Tensor.of(at -> POWERS[at[0]][at[1]] - (at[0] + at[1] + at[2]) % 3, ROWS, BEAMS, 3);

    @BeforeEach
    void useModel() {
        model = EIGHT_BEAMS;
    }

    @ParameterizedTest
    @CsvSource({"0,1,2", "0,2,1", "1,0,2", "1,2,0", "2,0,1", "2,1,0"})
    void findsTheAxesInAnyOrderAndForm(int first, int second, int third) throws IOException {
        for (byte[] file : everyForm(PANEL.permuted(first, second, third), PLACES)) {
            assertIsExample(read(save(file)));
            assertThat(warnings).isEmpty();
        }
        for (byte[] file : everyForm(RECEIVED.permuted(first, second, third), PLACES.permuted(1, 0))) {
            assertIsExample(read(save(file)));
            assertThat(warnings).contains("the strongest of 3 receive beams");
        }
    }

    @Test
    void powerIsTheSquaredMagnitudeOfAGain() throws IOException {
        for (Tensor powers : List.of(PANEL, RECEIVED, Tensor.of(POWERS).permuted(1, 0))) {
            for (byte[] file : everyForm(powers.asGains(), PLACES)) {
                Survey survey = read(save(file));
                assertIsExample(survey);
                assertThat(survey.units()).isEqualTo(Site.Units.LINEAR);
                assertThat(warnings).contains("squared magnitude");
            }
        }
        Path gains = save(npy(PANEL.asGains(), false));
        refuses(gains, "is complex ... leave out --units", "--units", "dbm");
        refuses(save(CSV), "is complex, as only gains", "--positions", save(npy(PLACES.asGains(), false)));
    }

    @Test
    void countsPositionsInAnotherFile() throws IOException {
        Path powers = save(npy(RECEIVED.permuted(2, 1, 0), false));
        assertIsExample(read(powers, "--positions", save(npy(POSITIONS))));
        assertIsExample(read(powers, "--positions", save("0,1\n" + Example.lines(POSITIONS))));
    }

    @Test
    void flattensSweepsAndPositionsOnAGridAsTheirProgramDoes() throws IOException {
        Tensor rowMajor = Tensor.of(at -> POWERS[4 * at[0] + at[1]][at[2]], 3, 4, BEAMS);
        Tensor grid = Tensor.of(at -> POSITIONS[4 * at[0] + at[1]][at[2]], 3, 4, 2);
        assertIsExample(read(save(npz(Map.of("p", npy(rowMajor, true), "pos", npy(grid, false))))));
        assertIsExample(read(save(npz(Map.of("p", npy(rowMajor, true), "pos", npy(POSITIONS))))));
        assertIsExample(read(save(mat(Map.of("p", matlab(rowMajor.permuted(1, 0, 2)), "pos", matlab(PLACES)), true))));
    }

    @Test
    void readsFourAxesAndALoneSweep() throws IOException {
        Tensor both = Tensor.of(at -> POWERS[at[3]][2 * at[2] + at[1]] - at[0], 5, 2, 4, ROWS);
        assertIsExample(read(save(npz(Map.of("a", npy(both, false), "b", npy(POSITIONS))))));
        assertPowers(read(save(npy(Tensor.of(PANEL.real(), 1, 4, 2), false))), Arrays.copyOf(POWERS, 1));
    }

    @Test
    void stopsWhereTwoReadingsRemain() throws IOException {
        Path unplaced = save(npy(RECEIVED, false));
        refuses(unplaced, "12x8x3 ... 2 ways: give --axes sweep,beam,receive or --axes receive,beam,sweep");
        assertPowers(read(unplaced, "--axes", "sweep,beam,receive"), POWERS);
        assertThat(read(unplaced, "--axes", "receive,beam,sweep").rows()).isEqualTo(3);
        Tensor square = Tensor.of(at -> POWERS[at[0]][at[2]] - at[1], ROWS, BEAMS, BEAMS);
        Path placed = save(npz(Map.of("rsrp", npy(square, false), "pos", npy(POSITIONS))));
        refuses(placed, "2 ways: give --axes sweep,beam,receive or --axes sweep,receive,beam");
        assertIsExample(read(placed, "--axes", "sweep,receive,beam"));
    }

    @Test
    void trainingTakesTheAntennasFromTheirFlag() throws IOException {
        model = null;
        Path file = save(npz(Map.of("rsrp", npy(PANEL.permuted(0, 2, 1), false), "pos", npy(POSITIONS))));
        array = Shape.paper(4, 2);
        assertIsExample(read(file));
        assertThat(warnings).isEmpty();
        array = null;
        read(file, "--beams", BEAMS);
        assertThat(warnings).contains("--axes sweep,h,v", "swap h and v");
        assertIsExample(read(file, "--axes", "sweep,v,h"));
        refuses(save(npz(Map.of("rsrp", npy(RECEIVED, false), "pos", npy(POSITIONS)))), "give --array HxV");
    }

    @Test
    void refusesAxesThatCannotBe() throws IOException {
        Path panel = save(npy(PANEL, false));
        refuses(panel, "12x4x2, but --axes names 2", "--axes", "sweep,beam");
        refuses(panel, "must name its beams", "--axes", "sweep,h,receive");
        refuses(panel, "gives 2x4 beams, but the model has 8 beams (4x2)", "--axes", "sweep,v,h");
        refuses(panel, "gives 4 beams", "--axes", "sweep,beam,receive");
        refuses(panel, "leave out --transposed", "--transposed");
        refuses(save(CSV), "leave out --axes", "--axes", "sweep,beam");
        refuses(save(npy(Tensor.of(at -> -70, 5, 6, 7), false)), "5x6x7, but the model has 8 beams");
    }

    @Test
    void aGlitchDoesNotPassForTheStrongestReceiveBeam() throws IOException {
        Tensor glitched = Tensor.of(
                at -> Arrays.equals(at, new int[] {4, 5, 1})
                        ? 255
                        : RECEIVED.real().applyAsDouble(at),
                ROWS,
                BEAMS,
                3);
        assertIsExample(read(save(npz(Map.of("rsrp", npy(glitched, false), "pos", npy(POSITIONS))))));
        assertThat(warnings).contains(":rsrp[4,5,1]: 255.0");
        assertIsExample(read(save(mat(Map.of("rsrp", matlab(glitched), "pos", matlab(PLACES)), true))));
        assertThat(warnings).contains(":rsrp(5,6,2): 255.0");
    }

    private static List<byte[]> everyForm(Tensor powers, Tensor places) throws IOException {
        return List.of(
                npz(Map.of("a", npy(powers, false), "b", npy(places, false))),
                npz(Map.of("rsrp", npy(powers, true), "pos", npy(places, true))),
                mat(Map.of("rsrpMat", matlab(powers), "data", struct(Map.of("PosUE", matlab(places)))), true),
                matlab73(Map.of("rsrpMat", powers, "data", Map.of("PosUE", places))),
                hdf5(Map.of("gains", powers, "ue", Map.of("location", places)), Storage.CONTIGUOUS));
    }
}
