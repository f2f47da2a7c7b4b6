package io.beamscout.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.beamscout.internal.survey.Street;
import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.StoredSurvey;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NoiseTest {
    private static final int ROWS = 1000;
    private static final int BEAMS = 32;

    private final Random random = new Random(1);

    /** The user's best beam moves along a street, and falls from 25 dB over the noise to 5 under it. */
    private static double trueDb(int row, int beam) {
        return 25 - 30.0 * row / ROWS - 12 * Math.log1p(Math.abs(beam - row * BEAMS / ROWS));
    }

    private Survey heardOver(double floorDb) {
        float[][] sweepsDb = new float[ROWS][BEAMS];
        for (int row = 0; row < ROWS; row++) {
            for (int beam = 0; beam < BEAMS; beam++) {
                double real = Math.pow(10, trueDb(row, beam) / 20) + random.nextGaussian() / Math.sqrt(2);
                sweepsDb[row][beam] = (float) Math.rint(
                        floorDb + 20 * Math.log10(Math.hypot(real, random.nextGaussian() / Math.sqrt(2))));
            }
        }
        return new Survey(sweepsDb, IntStream.range(0, ROWS).asDoubleStream().toArray(), new double[ROWS]);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-94, -110, 12})
    void findsTheFloor(double floorDb) {
        assertThat(NoiseFloor.find(heardOver(floorDb))).isCloseTo(floorDb, within(0.5));
    }

    @Test
    void findsNoneWhereTheWeakestBeamsAreSignalOrTooFew() {
        assertThat(NoiseFloor.find(Street.survey(1000, 1))).isNaN();
        assertThat(NoiseFloor.find(heardOver(-94).select(IntStream.range(0, 20).toArray())))
                .isNaN();
    }

    @Test
    void leavesTheFloorOfASiteWhereNoUserIsNearIt() {
        Survey strong = heardOver(-94);
        IntStream.range(0, ROWS).forEach(row -> strong.sweepsDb()[row][row * BEAMS / ROWS] = -70);

        assertThat(NoiseFloor.find(strong)).isNaN();
    }

    @Test
    void denoisingFindsMoreBestBeamsAndLeavesStrongPowers() {
        Survey heard = heardOver(0);

        Survey clean = Denoising.of(heard, 0);

        assertThat(lossDb(clean)).isLessThan(lossDb(heard) / 2);
        assertThat(clean.sweepsDb()[0][0]).isCloseTo(heard.sweepsDb()[0][0], within(0.1f));
    }

    private static double lossDb(Survey survey) {
        return IntStream.range(0, ROWS)
                .mapToDouble(
                        row -> trueDb(row, row * BEAMS / ROWS) - trueDb(row, Survey.bestBeam(survey.sweepsDb()[row])))
                .average()
                .orElseThrow();
    }

    @Test
    void aGivenFloorOrNoneOverridesTheSurveys() {
        Survey survey = heardOver(-94)
                .select(IntStream.range(0, 400).map(row -> 5 * row / 2).toArray());
        ModelData model = Untrained.withSurvey(BEAMS, 1, survey);

        assertThat(model.survey().noiseFloorDb()).isCloseTo(-94, within(1.0));
        assertThat(refit(model, survey, -90).noiseFloorDb()).isEqualTo(-90);
        assertThat(refit(model, survey, Double.NEGATIVE_INFINITY).hasNoiseFloor())
                .isFalse();
    }

    private static StoredSurvey refit(ModelData model, Survey survey, double floorDb) {
        return SurveyFit.addTo(model, survey, Split.blocks(survey), new SurveyFit.Options(floorDb, true), done -> {})
                .survey();
    }
}
