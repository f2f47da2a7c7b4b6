package io.beamscout.internal.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.BeamSearch;
import io.beamscout.engine.Prediction;
import io.beamscout.engine.Scheme;
import io.beamscout.internal.engine.Backends;
import io.beamscout.internal.kernels.Backend;
import io.beamscout.internal.kernels.Backend.Given;
import io.beamscout.internal.kernels.Deviation;
import io.beamscout.internal.kernels.Query;
import io.beamscout.internal.kernels.ReferenceBackend;
import io.beamscout.internal.kernels.Workers;
import io.beamscout.internal.weights.Mask;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.RandomModel;
import io.beamscout.internal.weights.Shape;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** What every backend must do. A backend's test extends this and gives its name. */
public abstract class BackendConformance {
    private static final Deviation TOLERANCE = Deviation.TOLERANCE;
    private static final Shape SMALL = new Shape(5, 2, 3, 2, 24);

    /** Returns the name that the backend's provider goes by. */
    protected abstract String backend();

    /** Returns how many seeded random shapes to compare with the reference. */
    protected int randomShapes() {
        return 24;
    }

    /** Tells whether to run a case. Only a backend that is far too slow here for one may say no. */
    protected boolean affords(Case testCase) {
        return true;
    }

    @TestFactory
    final Stream<DynamicTest> givesTheExpectedAnswers() throws IOException {
        return Case.all().stream()
                .filter(this::affords)
                .map(testCase -> dynamicTest(testCase.name(), () -> {
                    try (BeamEngine engine = BeamEngine.builder(testCase.model())
                            .backend(backend())
                            .warmUp(false)
                            .open()) {
                        testCase.answers().predictions().forEach(expected -> checkPrediction(engine, expected));
                        for (Case.Decided expected : testCase.answers().decisions()) {
                            assertThat(decide(engine, Scheme.iterative().withAllCandidates(), expected))
                                    .isEqualTo(expected.iterative());
                            assertThat(decide(engine, Scheme.twoStage(), expected))
                                    .isEqualTo(expected.twoStage());
                        }
                    }
                }));
    }

    @TestFactory
    final Stream<DynamicTest> agreesWithTheReferenceOnRandomShapes() {
        return IntStream.range(0, randomShapes()).mapToObj(seed -> {
            Random random = new Random(seed * 7919L);
            Shape shape = new Shape(
                    random.nextInt(4, 13),
                    random.nextInt(2, 7),
                    random.nextInt(1, 20),
                    random.nextInt(1, 4),
                    random.nextInt(1, 150));
            return dynamicTest(
                    shape.toString(),
                    () -> checkAgainstReference(
                            RandomModel.of(shape, random.nextInt(1, 5), seed), 0, random.nextInt(1, shape.beams())));
        });
    }

    @Test
    final void servesEverySizeOfMeasuredSetInOneBatch() {
        checkAgainstReference(
                RandomModel.of(SMALL, 3, 1),
                IntStream.rangeClosed(0, SMALL.beams()).toArray());
    }

    @Test
    final void answersDoNotDependOnTheBatchOrTheCall() {
        ModelData model = RandomModel.of(SMALL, 3, 2);
        int[] sizes = {2, 0, 1, 5, 2, 2, 9, 1, 3};
        Query[] together = users(model, sizes);
        Query[] alone = users(model, sizes);
        try (Backend backend = open(model)) {
            backend.chooseProbes(together, 0, Given.NOTHING);
            backend.chooseProbes(together, together.length, Given.NOTHING);
            for (int i = 0; i < alone.length; i++) {
                Query[] one = {alone[i]};
                if (i % 2 == 0) {
                    backend.predictMean(one, 1);
                    backend.chooseProbes(one, 1, Given.MEAN);
                } else {
                    backend.lookAhead(one, 1);
                    backend.chooseProbes(one, 1, Given.LOG_DETERMINANTS);
                }
                assertAlike(alone[i].meanDb, together[i].meanDb, TOLERANCE.meanDb());
                assertAlike(alone[i].scores, together[i].scores, TOLERANCE.score());
                assertThat(alone[i].winner).isEqualTo(together[i].winner);
            }
        }
    }

    @Test
    final void readsAGivenMeanAndBreaksTiesTowardTheLowestBeam() {
        ModelData model = RandomModel.of(SMALL, 1, 3);
        Query[] query = users(model, 0);
        query[0].logDeterminants[3] = -1;
        query[0].logDeterminants[7] = -1;
        try (Backend backend = open(model)) {
            query[0].mask = new Mask(0, 0);
            backend.chooseProbes(query, 1, Given.LOG_DETERMINANTS);
            assertThat(query[0].winner).isEqualTo(3);

            query[0].mask = model.mask();
            Arrays.fill(query[0].meanDb, -500);
            query[0].meanDb[6] = 0;
            backend.chooseProbes(query, 1, Given.MEAN);
            assertThat(query[0].winner).isEqualTo(6);
        }
    }

    /** The lists run from one beam to all. One user has lost its favourite, and one in the batch scores all. */
    @Test
    final void scoresOnlyTheShortlist() {
        ModelData model = RandomModel.of(SMALL, 3, 4);
        int[] sizes = {0, 2, 1, 3, 2, 9, 10, 4};
        double[] margins = {0, 2, 3, 5, Mask.NO_MARGIN, 3, 3, 1e6};
        Query[] all = users(model, sizes);
        Query[] actual = users(model, sizes);
        Query[] expected = users(model, sizes);
        Query[] alone = users(model, sizes);
        try (Backend backend = open(model)) {
            for (Query[] batch : List.of(all, actual, expected, alone)) {
                Arrays.stream(batch).forEach(query -> query.mask = new Mask(0, 0.5));
            }
            answerAll(backend, all);
            for (Query[] batch : List.of(actual, expected, alone)) {
                IntStream.range(0, sizes.length).forEach(i -> batch[i].margin = margins[i]);
                batch[1].spend(all[1].winner);
            }
            answerAll(backend, actual);
            for (Query query : alone) {
                backend.predictMean(new Query[] {query}, 1);
                backend.chooseProbes(new Query[] {query}, 1, Given.MEAN);
            }
        }
        answerAll(new ReferenceBackend(model.weights()), expected);
        assertThat(Arrays.stream(expected).map(query -> query.shortlist.size()))
                .contains(0, 6)
                .anyMatch(size -> size > 1 && size < 6);
        assertThat(actual[1].winner).isNotEqualTo(all[1].winner);
        for (int i = 0; i < sizes.length; i++) {
            assertThat(Deviation.between(actual[i], expected[i])).matches(Deviation::isWithinTolerance);
            assertThat(actual[i].winner).isEqualTo(expected[i].winner).isEqualTo(alone[i].winner);
            assertAlike(actual[i].scores, alone[i].scores, TOLERANCE.score());
            for (int listed = 0; listed < expected[i].shortlist.size(); listed++) {
                int beam = expected[i].shortlist.beam(listed);
                assertAlike(actual[i].logDeterminants[beam], all[i].logDeterminants[beam], TOLERANCE.score());
            }
        }
    }

    /** Compares all answers for a batch of users with so many beams measured each. */
    protected final void checkAgainstReference(ModelData model, int... measuredCounts) {
        Query[] actual = users(model, measuredCounts);
        Query[] expected = users(model, measuredCounts);
        try (Backend backend = open(model)) {
            answerAll(backend, actual);
        }
        answerAll(new ReferenceBackend(model.weights()), expected);
        for (int i = 0; i < actual.length; i++) {
            assertThat(Deviation.between(actual[i], expected[i]))
                    .as("with %d beams measured", measuredCounts[i])
                    .matches(Deviation::isWithinTolerance);
            assertThat(actual[i].winner).isEqualTo(lowest(actual[i].scores));
        }
    }

    private void assertAlike(float[] actual, float[] expected, double tolerance) {
        IntStream.range(0, expected.length).forEach(beam -> assertAlike(actual[beam], expected[beam], tolerance));
    }

    /** Compares two of the backend's own answers: exactly, unless it says that its rounding depends on the batch. */
    private void assertAlike(float actual, float expected, double tolerance) {
        if (actual != expected) {
            boolean isExact = Backends.named(backend()).roundsAlikeInAnyBatch();
            assertThat(actual).isCloseTo(expected, within(isExact ? 0 : (float) tolerance));
        }
    }

    private Backend open(ModelData model) {
        return Backends.named(backend()).open(model.weights(), Workers.callerOnly());
    }

    private static void answerAll(Backend backend, Query[] queries) {
        backend.predictVariance(queries, queries.length);
        backend.chooseProbes(queries, queries.length, Given.NOTHING);
    }

    private static int lowest(float[] scores) {
        return IntStream.range(0, scores.length)
                .filter(beam -> scores[beam] < Float.POSITIVE_INFINITY)
                .reduce((best, beam) -> scores[beam] < scores[best] ? beam : best)
                .orElse(-1);
    }

    private static Query[] users(ModelData model, int... measuredCounts) {
        Random random = new Random(measuredCounts.length);
        Query[] users = new Query[measuredCounts.length];
        for (int i = 0; i < users.length; i++) {
            users[i] = new Query(model.beams(), model.mask());
            users[i].reset(random.nextDouble(0, 200), random.nextDouble(-80, 40));
            while (users[i].measuredCount() < measuredCounts[i]) {
                users[i].measure(random.nextInt(model.beams()), random.nextFloat(-120, -60));
            }
        }
        return users;
    }

    private static void checkPrediction(BeamEngine engine, Case.Predicted expected) {
        Prediction actual = engine.newPrediction().at(expected.at()[0], expected.at()[1]);
        expected.measured().forEach(actual::measure);
        for (int beam = 0; beam < expected.meanDb().length; beam++) {
            double variance = expected.varianceDb2()[beam];
            Double score = expected.scores().get(beam);
            assertThat(actual.meanDb(beam)).isCloseTo(expected.meanDb()[beam], within(TOLERANCE.meanDb()));
            assertThat(actual.varianceDb2(beam)).isCloseTo(variance, within(variance * TOLERANCE.variance()));
            if (score == null) {
                assertThat(actual.score(beam)).isEqualTo(Double.POSITIVE_INFINITY);
            } else {
                assertThat(actual.score(beam)).isCloseTo(score, within(TOLERANCE.score()));
            }
        }
    }

    private static Case.Decision decide(BeamEngine engine, Scheme scheme, Case.Decided user) {
        BeamSearch search = engine.newSearch(scheme);
        List<Integer> probes = new ArrayList<>();
        search.start(user.at()[0], user.at()[1]);
        while (!search.isDone()) {
            for (int i = 0; i < search.probeCount(); i++) {
                probes.add(search.probe(i));
                search.report(search.probe(i), user.sweepDb()[search.probe(i)]);
            }
            search.advance();
        }
        return new Case.Decision(probes, search.bestBeam());
    }
}
