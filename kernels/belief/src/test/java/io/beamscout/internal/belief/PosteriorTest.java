package io.beamscout.internal.belief;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.beamscout.internal.kernels.Query;
import io.beamscout.internal.weights.Mask;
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

    private static Query query(int beams, double x, double y) {
        Query query = new Query(beams, new Mask(0, 0));
        query.reset(x, y);
        return query;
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
            Query plain = query(shape.beams(), 150, 20);
            Query simd = query(shape.beams(), 150, 20);
            for (int round = 0; round < 8; round++) {
                assertThat(vector.update(simd, located)).isFinite().isEqualTo(scalar.update(plain, located));
                assertThat(simd.meanDb).isEqualTo(plain.meanDb);
                int beam = scalar.mostPromising();
                assertThat(vector.mostPromising()).isEqualTo(beam);
                float reportDb = random.nextFloat(-125, -55);
                plain.measure(beam, reportDb);
                simd.measure(beam, reportDb);
            }
        }
    }

    /** The largest survey has tiles whose heads stand for them. */
    @ParameterizedTest
    @ValueSource(ints = {40, 3000, 30_000})
    void theSampleFollowsTheStatedWeights(int sweeps) {
        StoredSurvey survey = survey(8, sweeps);
        Query query = query(8, 60, 50);
        query.measure(2, -70);
        query.measure(5, -100);
        Evidence evidence = new Evidence(survey);
        evidence.read(query, true, 2);
        Sample sample = new Sample(new ScalarKernels(), Columns.of(survey));

        sample.draw(evidence);

        // Sweeps are dealt by falling weight into classes that each hold a quarter of it.
        double[] weights = IntStream.range(0, survey.located())
                .mapToDouble(sweep -> weight(survey, sweep, query))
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

    private static double weight(StoredSurvey survey, int sweep, Query query) {
        double first = query.rsrpDb(2) - SCALE.db(survey.levels()[8 * sweep + 2]);
        double second = query.rsrpDb(5) - SCALE.db(survey.levels()[8 * sweep + 5]);
        double distance = Math.hypot(survey.eastDm()[sweep] / 10.0 - query.x, survey.northDm()[sweep] / 10.0 - query.y);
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
        Query query = query(16, 0, 0);
        query.measure(3, -80);
        query.measure(12, -80);
        Evidence evidence = new Evidence(survey(16, 1));
        evidence.read(query, true, 2);
        ErrorRegression regression = new ErrorRegression(shape, Kernels.BLOCK);

        regression.solve(evidence);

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
        Query query = query(8, x, x);
        for (int beam = 0; beam < 8; beam++) {
            query.measure(beam, beam % 2 == 0 ? reportDb : -reportDb);

            assertThat(posterior.update(query, true)).isFinite();
            assertThat(IntStream.range(0, 8)).allMatch(each -> Float.isFinite(query.meanDb[each]));
        }
    }

    @Test
    void aSurveyIsLaidOutOnce() {
        StoredSurvey survey = survey(8, 10);

        assertThat(Columns.of(survey)).isSameAs(Columns.of(survey)).isNotSameAs(Columns.of(survey(8, 10)));
    }
}
