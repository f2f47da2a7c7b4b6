package io.beamscout.internal.survey;

import static io.beamscout.internal.survey.Example.BEAMS;
import static io.beamscout.internal.survey.Example.CSV;
import static io.beamscout.internal.survey.Example.HEADER;
import static io.beamscout.internal.survey.Example.POSITIONS;
import static io.beamscout.internal.survey.Example.POWERS;
import static io.beamscout.internal.survey.Example.WHOLE;
import static io.beamscout.internal.survey.Example.beside;
import static io.beamscout.internal.survey.Example.lines;
import static io.beamscout.internal.survey.Example.map;
import static io.beamscout.internal.survey.Example.matrix;
import static io.beamscout.internal.survey.Example.prefixed;
import static io.beamscout.internal.table.SavedArrays.npy;
import static io.beamscout.internal.table.SavedArrays.npz;
import static io.beamscout.internal.table.SavedArrays.transposed;
import static io.beamscout.internal.table.SavedMat.mat;
import static io.beamscout.internal.table.SavedMat.matlab;
import static io.beamscout.internal.table.SavedMat.struct;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.api.Named.named;

import io.beamscout.internal.weights.ModelData;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class BinarySurveyTest extends SurveyFixture {
    private static final double[][] GROUPS = matrix(row -> new double[] {Math.floorDiv(row, 4)});

    @Test
    void takesPositionsFromTheMatrixOrFromAnotherFile() throws IOException {
        assertIsExample(read(save(npy(WHOLE, ">f4", true))));
        assertIsExample(read(save(npy(POWERS)), "--positions", save(npy(POSITIONS))));
        assertThat(warnings).isEmpty();
    }

    @Test
    void needsNoPositions() throws IOException {
        Survey survey = read(save(npy(POWERS)));
        assertPowers(survey, POWERS);
        assertThat(survey.isLocated(0)).isFalse();
        assertThat(warnings).contains("has no positions", "--positions");
    }

    @Test
    void findsArraysByName() throws IOException {
        Survey survey = read(save(npz(Map.of(
                "rsrp",
                npy(POWERS),
                "phase",
                npy(POWERS),
                "ue_pos",
                npy(POSITIONS),
                "bs_pos",
                npy(map(POSITIONS, value -> 0)),
                "group",
                npy(GROUPS)))));
        assertIsExample(survey);
        assertThat(survey.groups()).containsExactly(0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2);
    }

    @Test
    void findsArraysByShape() throws IOException {
        assertIsExample(read(save(npz(Map.of("arr_0", npy(POSITIONS), "arr_1", npy(POWERS))))));
    }

    @Test
    void readsMatlabsRowVectorsAndStructures() throws IOException {
        double[][] xy = transposed(POSITIONS);
        var site = struct(
                Map.of("P", matlab(POWERS), "X", matlab(new double[][] {xy[0]}), "Y", matlab(new double[][] {xy[1]})));
        assertIsExample(read(save(mat(Map.of("site", site, "fc", matlab(new double[][] {{28e9}})), true))));
    }

    @Test
    void takesUnitsFromNames() throws IOException {
        Survey survey = read(save(npz(Map.of(
                "power_mw", npy(map(POWERS, db -> Math.pow(10, db / 10))),
                "pos_km", npy(map(POSITIONS, metres -> metres / 1000))))));
        assertPowers(survey, POWERS);
        assertPositions(survey, 1e-9);
    }

    @Test
    void asksWhichOfSeveralArrays() throws IOException {
        byte[] other = npy(map(POWERS, db -> db - 1));
        Path file = save(npz(Map.of("a", other, "b", npy(POWERS), "p", npy(POSITIONS), "q", npy(POSITIONS))));
        Path named = Path.of(file + ":b");
        refuses(file, "a (12x8), b (12x8) ... as in " + file + ":a");
        refuses(named, "which has the positions ... --positions " + file + ":p");
        refuses(Path.of(file + ":c"), "has no array 'c'");
        assertIsExample(read(named, "--positions", file + ":q"));
    }

    @Test
    void turnsAMatrixWhoseColumnsMatchThePositions() throws IOException {
        Path positions = save(lines(POSITIONS));
        for (ModelData either : Arrays.asList(null, EIGHT_BEAMS)) {
            model = either;
            assertIsExample(read(save(npy(transposed(POWERS))), "--positions", positions));
            assertIsExample(read(save(lines(transposed(POWERS))), "--positions", positions));
            assertIsExample(read(save(npz(Map.of("p", npy(transposed(POWERS)), "xy", npy(transposed(POSITIONS)))))));
            assertThat(warnings).contains("a column for each of the 12 positions");
        }
    }

    @Test
    void positionsInTheFileShowThatFewRowsAreSweeps() throws IOException {
        double[][] wide = beside(POWERS, POWERS);
        assertPowers(read(save(npz(Map.of("p", npy(wide), "xy", npy(POSITIONS))))), wide);
    }

    @Test
    void advisesNoTurnThatWouldBeAdvisedBack() throws IOException {
        assertThatIOException()
                .isThrownBy(() -> read(save(npy(new double[600][600]))))
                .withMessageEndingWith("at most 512 beams");
        model = EIGHT_BEAMS;
        refuses(save(npy(new double[9][9])), "(4x2): use a model");
        String nineRows = CSV.lines().limit(10).collect(Collectors.joining("\n"));
        refuses(save(nineRows.replace("beam_7", "note")), "(4x2): use a model");
    }

    @Test
    void neverTurnsAMatrixOnAGuess() throws IOException {
        Path turned = save(npy(transposed(POWERS)));
        Path positions = save(npy(POSITIONS));
        refuses(turned, "--transposed");
        model = EIGHT_BEAMS;
        refuses(turned, "the model has 8 beams (4x2): it looks transposed ... --transposed");
        refuses(save(npy(POWERS)), "leave out --transposed", "--transposed");
        assertIsExample(read(turned, "--transposed", "--positions", positions));
    }

    @Test
    void turnsTextToo() throws IOException {
        List<String> labels = List.of(HEADER.strip().split(","));
        Path turned = save(prefixed(lines(transposed(WHOLE)), line -> labels.get(line) + ","));
        refuses(turned, "row 3, column 1: this row is a beam ... --transposed");
        assertIsExample(read(turned, "--transposed"));
        refuses(save(CSV), "leave out --transposed", "--transposed");
        assertPowers(read(save(prefixed(lines(transposed(POWERS)), line -> line + ",")), "--transposed"), POWERS);
    }

    @Test
    void saysHowItReadsASquare() throws IOException {
        read(save(npy(Arrays.copyOf(POWERS, BEAMS))));
        assertThat(warnings).contains("as many rows as beams", "--transposed");
    }

    @Test
    void aLoneColumnIsOneSweep() throws IOException {
        double[][] one = {POWERS[0]};
        assertPowers(read(save(npy(transposed(one)))), one);
        assertPowers(read(save(lines(transposed(one)))), one);
    }

    @Test
    void holdsASurveyToTheModelsBeams() throws IOException {
        model = EIGHT_BEAMS;
        refuses(save(CSV.replace("beam_7", "note")), "has 7 beams, but the model has 8 beams (4x2) ... --array");
        refuses(save(npy(beside(POWERS, POWERS))), "16 unnamed columns, but the model has 8 beams");
        double[][] sixBeams = matrix(row -> Arrays.copyOf(WHOLE[row], BEAMS));
        refuses(save(npy(sixBeams)), "do not look like a sweep of 8 beams");
    }
}
