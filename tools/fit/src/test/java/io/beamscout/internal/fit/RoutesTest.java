package io.beamscout.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.StoredSurvey;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RoutesTest {
    /** Drives of 100 rows, a row every 20 ms and a metre on. Each row's metre is its number. */
    private static Survey drives(int rows, int beams) {
        float[][] sweepsDb = new float[rows][beams];
        IntStream.range(0, rows).forEach(row -> sweepsDb[row][(row * 7) % beams] = 10);
        return new Survey(
                sweepsDb,
                IntStream.range(0, rows).asDoubleStream().toArray(),
                new double[rows],
                IntStream.range(0, rows).map(row -> row / 100).toArray(),
                IntStream.range(0, rows).mapToDouble(row -> 0.02 * row).toArray());
    }

    private static int[][] metres(StoredSurvey stored) {
        return Arrays.stream(stored.motion().routes().each())
                .map(route -> Arrays.stream(route)
                        .map(sweep -> stored.eastDm()[sweep] / 10)
                        .toArray())
                .toArray(int[][]::new);
    }

    @Test
    void aRouteFollowsItsDriveAndEndsAtAGap() {
        Survey survey = drives(200, 8)
                .select(IntStream.range(0, 200)
                        .filter(row -> row < 30 || row >= 40)
                        .toArray());

        StoredSurvey stored = Packing.pack(survey);

        assertThat(Arrays.asList(metres(stored)))
                .containsExactlyInAnyOrder(
                        IntStream.range(0, 30).toArray(),
                        IntStream.range(40, 100).toArray(),
                        IntStream.range(100, 200).toArray());
        assertThat(stored.motion().intervalS()).isCloseTo(0.02, within(1e-9));
    }

    @Test
    void routesCanBeLeftOutAndNeverShowWhichDriveCameFirst() {
        Survey survey = drives(300, 8);
        Survey reordered = survey.select(
                IntStream.range(0, 300).map(row -> (row + 100) % 300).toArray());

        assertThat(Packing.pack(reordered).motion().routes())
                .usingRecursiveComparison()
                .isEqualTo(Packing.pack(survey).motion().routes());
        assertThat(Packing.pack(survey, Double.NaN, false).motion().routes().count())
                .isZero();
    }

    @Test
    void aLargeSurveyIsThinnedInStretchesThatCanStillBeFollowed() {
        StoredSurvey stored = Packing.pack(drives(30_000, 512));

        int[][] routes = metres(stored);
        assertThat(stored.sweeps()).isBetween(14_000, StoredSurvey.MAX_FILE_BYTES / 516);
        assertThat(stored.sweeps() / routes.length).isGreaterThan(30);
        assertThat(Arrays.asList(routes))
                .allSatisfy(route -> assertThat(route)
                        .isEqualTo(IntStream.range(route[0], route[0] + route.length)
                                .toArray()));
    }
}
