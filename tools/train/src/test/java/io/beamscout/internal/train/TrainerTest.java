package io.beamscout.internal.train;

import static org.assertj.core.api.Assertions.assertThat;

import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.BeamSearch;
import io.beamscout.engine.Prediction;
import io.beamscout.engine.Scheme;
import io.beamscout.internal.fit.Monitor;
import io.beamscout.internal.fit.NetworkTrainer;
import io.beamscout.internal.fit.Recipe;
import io.beamscout.internal.fit.Split;
import io.beamscout.internal.survey.Street;
import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.Shape;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@NeedsPyTorch
class TrainerTest {
    private static final Shape SHAPE = Shape.paper(Street.BEAMS, 1);
    private static final Survey UNSEEN = Street.survey(200, 2);
    private static ModelData trained;

    /** Wants to stop once it has seen work done in a stage. */
    private static final class StopIn implements Monitor {
        private final String fatalStage;
        private String stage = "";
        private int work;
        private boolean stop;

        StopIn(String fatalStage) {
            this.fatalStage = fatalStage;
        }

        @Override
        public void begin(String next, int nextWork) {
            assertThat(stop).as("began %s after the stop", next).isFalse();
            stage = next;
            work = nextWork;
        }

        @Override
        public void reach(int done) {
            assertThat(done).isBetween(1, work);
            stop |= stage.equals(fatalStage);
        }

        @Override
        public boolean wantsToStop() {
            return stop;
        }
    }

    @BeforeAll
    static void trainOnTheStreet() {
        trained = train(Street.survey(800, 1), 200);
    }

    @Test
    void bothSchemesFindTheBeamsOfUnseenUsers() {
        // The 8 beams nearest to a fix hold the best one about 3 times in 4.
        assertThat(top1(trained, Scheme.twoStage(), UNSEEN)).isGreaterThan(0.9);
        assertThat(top1(trained, Scheme.iterative(), UNSEEN)).isGreaterThan(0.9);
    }

    @Test
    void theMeasuredMarginChangesNoProbeOfUnseenUsers() {
        assertThat(trained.mask().margin()).isPositive().isFinite();
        try (BeamEngine engine = BeamEngine.builder(trained).warmUp(false).open()) {
            BeamSearch shortlisted = engine.newSearch(Scheme.iterative());
            BeamSearch all = engine.newSearch(Scheme.iterative().withAllCandidates());
            for (int row = 0; row < UNSEEN.rows(); row++) {
                UNSEEN.start(shortlisted, row);
                for (UNSEEN.start(all, row); !all.isDone(); all.advance(), shortlisted.advance()) {
                    int beam = all.probe(0);
                    assertThat(shortlisted.probe(0)).isEqualTo(beam);
                    all.report(beam, UNSEEN.sweepsDb()[row][beam]);
                    shortlisted.report(beam, UNSEEN.sweepsDb()[row][beam]);
                }
            }
        }
    }

    @Test
    void usersWithNoPositionAreServedToo() {
        assertThat(top1(trained, Scheme.iterative(), unlocated(UNSEEN))).isGreaterThan(0.8);
    }

    @Test
    void theNinetyPercentIntervalHoldsAboutNinetyPercent() {
        int inside = 0;
        int predicted = 0;
        try (BeamEngine engine = BeamEngine.builder(trained).warmUp(false).open()) {
            BeamSearch search = engine.newSearch(Scheme.twoStage());
            for (int row = 0; row < UNSEEN.rows(); row++) {
                float[] sweepDb = UNSEEN.sweepsDb()[row];
                Prediction prediction = engine.newPrediction().at(UNSEEN.x()[row], UNSEEN.y()[row]);
                search.start(UNSEEN.x()[row], UNSEEN.y()[row]);
                while (true) {
                    for (int beam = 0; beam < Street.BEAMS; beam++) {
                        double halfWidthDb = 1.645 * Math.sqrt(prediction.varianceDb2(beam));
                        predicted += halfWidthDb > 0 ? 1 : 0;
                        inside += Math.abs(prediction.meanDb(beam) - sweepDb[beam]) < halfWidthDb ? 1 : 0;
                    }
                    if (search.isDone()) {
                        break;
                    }
                    for (int i = 0; i < search.probeCount(); i++) {
                        search.report(search.probe(i), sweepDb[search.probe(i)]);
                        prediction.measure(search.probe(i), sweepDb[search.probe(i)]);
                    }
                    search.advance();
                }
            }
        }
        assertThat((double) inside / predicted).isBetween(0.85, 0.95);
    }

    @Test
    void learnsFromASurveyWithNoPositions() {
        ModelData model = train(unlocated(Street.survey(400, 1)), 100);
        assertThat(top1(model, Scheme.iterative(), unlocated(UNSEEN))).isGreaterThan(0.85);
        assertThat(top1(model, Scheme.iterative(), UNSEEN))
                .as("with positions, which it must ignore")
                .isGreaterThan(0.85);
    }

    @Test
    void aSurveyOfOneValueAtOnePlaceStillGivesAModel() {
        float[][] sweepsDb = new float[Split.MIN_ROWS][Street.BEAMS];
        Arrays.stream(sweepsDb).forEach(sweep -> Arrays.fill(sweep, -90));
        ModelData model = train(new Survey(sweepsDb, new double[sweepsDb.length], new double[sweepsDb.length]), 3);
        try (BeamEngine engine = BeamEngine.builder(model).warmUp(false).open()) {
            assertThat(engine.newPrediction().at(0, 0).meanDb(0)).isBetween(-91.0, -89.0);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"Networks", "Pairs for each round", "Margin", "Mask", "Codebook"})
    void stoppingInAnyStageLeavesAModelThatRuns(String stage) {
        NetworkTrainer.Result result =
                new Trainer(Street.survey(100, 1), new Recipe(SHAPE, 2, 1, true)).train(new StopIn(stage));
        assertThat(result.isComplete()).isFalse();
        assertThat(result.model().weights().pairs()).hasSize(stage.equals("Networks") ? 1 : 9);
        assertThat(top1(result.model(), Scheme.twoStage(), UNSEEN)).isPositive();
    }

    private static ModelData train(Survey survey, int steps) {
        NetworkTrainer.Result result =
                new Trainer(survey, new Recipe(SHAPE, steps, 1, false)).train(new StopIn("none"));
        assertThat(result.isComplete()).isTrue();
        return result.model();
    }

    private static Survey unlocated(Survey survey) {
        double[] unknown = new double[survey.rows()];
        Arrays.fill(unknown, Double.NaN);
        return new Survey(survey.sweepsDb(), unknown, unknown);
    }

    private static double top1(ModelData model, Scheme scheme, Survey survey) {
        try (BeamEngine engine = BeamEngine.builder(model).warmUp(false).open()) {
            Trial trial = new Trial(engine, scheme, model.mask());
            IntStream.range(0, survey.rows()).forEach(row -> trial.serve(survey, row));
            return trial.top1();
        }
    }
}
