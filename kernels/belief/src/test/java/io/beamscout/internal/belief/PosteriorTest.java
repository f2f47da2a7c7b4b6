package io.beamscout.internal.belief;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.beamscout.internal.weights.Shape;
import io.beamscout.internal.weights.StoredSurvey;
import io.beamscout.internal.weights.StoredSurvey.Alarm;
import io.beamscout.internal.weights.StoredSurvey.Scale;
import io.beamscout.internal.weights.StoredSurvey.Spreads;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PosteriorTest {
    private static final Scale SCALE = new Scale(-90, 0.25);
    private static final Spreads SPREADS = new Spreads(20, 30, 10, 1);

    private final Random random = new Random(1);

    /** Noise, on 200 m by 100 m. One sweep in ten has no position. */
    private StoredSurvey survey(int beams, int sweeps) {
        byte[] levels = new byte[sweeps * beams];
        random.nextBytes(levels);
        int located = sweeps - sweeps / 10;
        return new StoredSurvey(
                beams,
                levels,
                SCALE,
                random.ints(located, 0, 2000).toArray(),
                random.ints(located, 0, 1000).toArray(),
                SPREADS,
                new Alarm(1, 2));
    }

    private static Reports at(double x, double y) {
        Reports reports = new Reports(16);
        reports.locate(x, y);
        return reports;
    }

    private static float[] expectedDb(Forecast forecast, int beams) {
        float[] expectedDb = new float[beams];
        IntStream.range(0, beams).forEach(beam -> expectedDb[beam] = forecast.expectedDb(beam));
        return expectedDb;
    }

    /** The sizes lie on both sides of a block, a tile and the tiles that are weighed in full. */
    @ParameterizedTest
    @CsvSource({"4,2,1", "7,3,63", "64,1,65", "13,5,1024", "16,8,1025", "9,1,6145", "16,8,9000"})
    void vectorKernelsGiveTheScalarOnesBits(int horizontal, int vertical, int sweeps) {
        Shape shape = Shape.paper(horizontal, vertical);
        StoredSurvey survey = survey(shape.beams(), sweeps);
        Posterior scalar = new Posterior(survey, shape, new ScalarKernels());
        Posterior vector = new Posterior(survey, shape, VectorKernels.create());
        for (boolean located : new boolean[] {true, false}) {
            Reports reports = located ? at(150, 20) : new Reports(16);
            for (int round = 0; round < 8; round++) {
                Forecast plain = scalar.update(reports);
                Forecast simd = vector.update(reports);
                assertThat(simd.lossDb(0)).isFinite().isEqualTo(plain.lossDb(0));
                assertThat(expectedDb(simd, shape.beams())).isEqualTo(expectedDb(plain, shape.beams()));
                int beam = plain.mostPromising();
                assertThat(simd.mostPromising()).isEqualTo(beam);
                float reportDb = random.nextFloat(-125, -55);
                switch (round) {
                    case 2 -> reports.strongest(beam, reportDb, reportDb + 1);
                    case 3, 4 -> reports.next(beam, 2, 4);
                    case 5 -> reports.outranked(beam);
                    case 6 -> reports.undetected(beam);
                    default -> reports.exact(beam, reportDb);
                }
            }
        }
    }

    /** The largest survey has tiles whose heads stand for them. */
    @ParameterizedTest
    @ValueSource(ints = {40, 3000, 30_000})
    void theSampleFollowsTheStatedWeights(int sweeps) {
        StoredSurvey survey = survey(8, sweeps);
        Reports reports = at(60, 50);
        reports.exact(2, -70);
        reports.exact(5, -100);
        Posterior posterior = new Posterior(survey, Shape.paper(8, 1), new ScalarKernels());
        Sample sample = posterior.sample;

        posterior.update(reports);

        // Sweeps are dealt by falling weight into classes that each hold a quarter of it.
        double[] weights = IntStream.range(0, survey.located())
                .mapToDouble(sweep -> weight(survey, sweep, reports))
                .toArray();
        double total = Arrays.stream(weights).sum();
        double[] rising = Arrays.stream(weights).sorted().toArray();
        double lighter = 0;
        int next = 0;
        for (double quarter : new double[] {0.25, 0.5, 0.75}) {
            while (lighter + rising[next] / total < quarter) {
                lighter += rising[next++] / total;
            }
            double limit = rising[next];
            double drawn = IntStream.range(0, sample.size)
                    .filter(i -> weights[sample.sweeps[i]] < limit)
                    .mapToDouble(i -> sample.shares[i])
                    .sum();
            assertThat(drawn).isCloseTo(lighter, within(0.08));
        }
        assertThat(IntStream.range(0, sample.size)
                        .mapToDouble(i -> sample.shares[i])
                        .sum())
                .isEqualTo(1);
        assertThat(Arrays.copyOf(sample.sweeps, sample.size)).doesNotHaveDuplicates();
    }

    private static double weight(StoredSurvey survey, int sweep, Reports reports) {
        double first = reports.leastDb[0] - SCALE.db(survey.levels()[8 * sweep + 2]);
        double second = reports.leastDb[1] - SCALE.db(survey.levels()[8 * sweep + 5]);
        double distance =
                Math.hypot(survey.eastDm()[sweep] / 10.0 - reports.x, survey.northDm()[sweep] / 10.0 - reports.y);
        return falloff(distance / SPREADS.positionM())
                * falloff((first - second) / Math.sqrt(2) / SPREADS.shapeDb())
                * Math.max(falloff((first + second) / 2 / SPREADS.offsetDb()), 1 / 180.0);
    }

    private static double falloff(double spreads) {
        return Math.pow(1 + spreads * spreads, -2);
    }

    @Test
    void aCorrectedSweepPassesThroughItsReportsAndNeighboursFollow() {
        Shape shape = Shape.paper(16, 1);
        Reports reports = at(0, 0);
        reports.exact(3, -80);
        reports.exact(12, -80);
        ErrorRegression regression = new ErrorRegression(shape, Kernels.BLOCK);

        regression.solve(reports);

        float[] ofFirst = regression.slopes;
        assertThat(ofFirst[3]).isCloseTo(1, within(1e-5f));
        assertThat(ofFirst[12]).isCloseTo(0, within(1e-5f));
        assertThat(Arrays.copyOfRange(ofFirst, 3, 13)).isSortedAccordingTo((a, b) -> Float.compare(b, a));
        for (int beam = 0; beam < 16; beam++) {
            assertThat(ofFirst[beam] + ofFirst[Kernels.BLOCK + beam])
                    .as("the share of a common offset that beam %d takes", beam)
                    .isCloseTo(1, within(0.1f));
        }
    }

    @ParameterizedTest
    @CsvSource({"1e30,1000", "-1e30,-1000", "0,1000"})
    void absurdUsersStillGetFinitePredictions(double x, float reportDb) {
        Posterior posterior = new Posterior(survey(8, 100), Shape.paper(4, 2));
        Reports reports = at(x, x);
        for (int beam = 0; beam < 8; beam++) {
            reports.exact(beam, beam % 2 == 0 ? reportDb : -reportDb);

            Forecast forecast = posterior.update(reports);

            assertThat(forecast.lossDb(0)).isFinite();
            assertThat(IntStream.range(0, 8)).allMatch(each -> Float.isFinite(forecast.expectedDb(each)));
        }
    }

    @Test
    void aSurveyIsLaidOutOnce() {
        StoredSurvey survey = survey(8, 10);

        assertThat(Tiles.of(survey)).isSameAs(Tiles.of(survey)).isNotSameAs(Tiles.of(survey(8, 10)));
    }
}
