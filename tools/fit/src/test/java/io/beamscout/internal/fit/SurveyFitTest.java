package io.beamscout.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.beamscout.internal.survey.Street;
import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.RandomModel;
import io.beamscout.internal.weights.Shape;
import io.beamscout.internal.weights.StoredSurvey;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SurveyFitTest {
    @Test
    void wholeDecibelsAreStoredExactlyAndSweepsWithNoPositionLast() {
        float[] lost = {-140, -41, -90, -90, -90, -90, -90, -90};
        float[] found = {-60, -70, -80, -90, -100, -110, -120, -50};
        Survey survey = new Survey(
                new float[][] {lost, found}, new double[] {Double.NaN, 12.34}, new double[] {Double.NaN, -5.67});

        StoredSurvey stored = Packing.pack(survey);

        for (int beam = 0; beam < 8; beam++) {
            assertThat(stored.scale().db(stored.levels()[beam])).isEqualTo(found[beam]);
            assertThat(stored.scale().db(stored.levels()[8 + beam])).isEqualTo(lost[beam]);
        }
        assertThat(stored.eastDm()).containsExactly(123);
        assertThat(stored.northDm()).containsExactly(-57);
    }

    @Test
    void aLargeSurveyFillsEightMegabytesAndNoMore(@TempDir Path folder) throws IOException {
        Random random = new Random(1);
        int rows = 20_000;
        float[] sweepDb = new float[512];
        float[][] sweepsDb = new float[rows][];
        Arrays.fill(sweepsDb, sweepDb);
        Survey survey = new Survey(
                sweepsDb,
                random.doubles(rows, -5000, 5000).toArray(),
                random.doubles(rows, -5000, 5000).toArray());
        ModelData model = RandomModel.of(new Shape(32, 16, 1, 1, 1), 1, 1);

        model.write(folder.resolve("without"));
        model.withSurvey(Packing.pack(survey)).write(folder.resolve("with"));

        assertThat(Files.size(folder.resolve("with")) - Files.size(folder.resolve("without")))
                .isBetween(7_900_000L, 8_000_000L);
    }

    @Test
    void thinningKeepsLonelyPlacesRareBeamsAndACrowdsProportions() {
        int crowd = 10_000;
        int rows = crowd + 20;
        double[] x = IntStream.range(0, rows)
                .mapToDouble(row -> row < crowd ? 0 : 50 * (row - crowd + 1))
                .toArray();
        int[] bestBeams =
                IntStream.range(0, rows).map(row -> row % 4 == 0 ? 1 : 0).toArray();
        bestBeams[777] = 7;

        int[] kept = Thinning.keep(new Survey(new float[rows][8], x, new double[rows]), bestBeams, 420);

        assertThat(kept)
                .hasSize(420)
                .contains(777)
                .contains(IntStream.range(crowd, rows).toArray());
        assertThat(Arrays.stream(kept)
                        .filter(row -> row < crowd && bestBeams[row] == 1)
                        .count())
                .isCloseTo(100, within(2L));
    }

    @Test
    void noValidationUserIsInTheSurveyThatItSearches() {
        Survey survey = Street.survey(160, 1);
        double[] blockAsX = IntStream.range(0, 160)
                .mapToDouble(row -> Math.floorDiv(row, 10))
                .toArray();

        Survey byBlock = new Survey(survey.sweepsDb(), blockAsX, survey.y());

        var folds = Fold.of(
                new Fold.Rows(byBlock, byBlock),
                Arrays.stream(blockAsX).mapToInt(block -> (int) block).toArray(),
                50,
                Packing::pack);

        assertThat(folds).map(fold -> fold.users().count()).containsExactly(20, 20, 10);
        assertThat(folds)
                .allSatisfy(fold -> assertThat(fold.stored().eastDm())
                        .hasSize(140)
                        .doesNotContain(Arrays.stream(fold.users().heard().x())
                                .mapToInt(block -> (int) (10 * block))
                                .toArray()));
    }

    @Test
    void worsePositionsAreTrustedLess() {
        Survey street = Street.survey(400, 1);
        double[] exact = Arrays.stream(street.sweepsDb())
                .mapToDouble(sweepDb -> 2 * Survey.bestBeam(sweepDb))
                .toArray();
        double[] useless = new Random(1).doubles(400, 0, 400).toArray();

        assertThat(fittedPositionM(street, useless)).isGreaterThanOrEqualTo(4 * fittedPositionM(street, exact));
    }

    private static double fittedPositionM(Survey street, double[] x) {
        return Untrained.withSurvey(Street.BEAMS, 1, new Survey(street.sweepsDb(), x, street.y()))
                .survey()
                .spreads()
                .positionM();
    }

    @Test
    void theSmallestAndDullestSurveyStillFits() {
        double[] nowhere = new double[8];
        Arrays.fill(nowhere, Double.NaN);

        StoredSurvey stored = Untrained.withSurvey(4, 2, new Survey(new float[8][8], nowhere, nowhere))
                .survey();

        assertThat(stored.sweeps()).isEqualTo(8);
        assertThat(stored.located()).isZero();
        assertThat(stored.alarm().level()).isGreaterThan(stored.alarm().usual());
    }
}
