package io.beamscout.engine;

import static io.beamscout.engine.Fixtures.MODEL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.beamscout.internal.kernels.Jvm;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.RandomModel;
import io.beamscout.internal.weights.Shape;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Opening, sharing and closing. */
class BeamEngineTest {
    private final List<Thread> made = new ArrayList<>();
    private final BeamEngine.Builder builder =
            BeamEngine.builder(MODEL).warmUp(false).threadFactory(this::newThread);

    @Test
    void spinningWorkersDecideTheSameAndANegativeWaitIsRefused() {
        BeamEngine.Builder builder =
                BeamEngine.builder(Fixtures.MODEL).threads(2).warmUp(false);
        User user = User.numbered(1);
        try (BeamEngine parking = builder.open();
                BeamEngine spinning = builder.spinWait(Duration.ofMinutes(1)).open()) {
            assertThat(user.decide(spinning, Scheme.iterative())).isEqualTo(user.decide(parking, Scheme.iterative()));
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.spinWait(Duration.ofMillis(-1)))
                .withMessageContaining("the spinning wait must be from 0");
    }

    @Test
    void byDefaultItRunsOnTheCpuAndMakesNoThread() {
        try (BeamEngine engine = builder.open()) {
            assertThat(engine.backend()).isEqualTo("cpu");
            assertThat(engine.description()).startsWith("cpu (");
            assertThat(made).isEmpty();
        }
    }

    @Test
    void itsWorkersComeFromTheCallersFactoryOutliveASwapAndEndOnClose() {
        try (BeamEngine engine = builder.threads(3).open()) {
            engine.swap(Fixtures.OTHER);
            User.numbered(1).decide(engine, Scheme.iterative());
            assertThat(made).hasSize(2).allMatch(Thread::isAlive);
        }
        assertThat(made).noneMatch(Thread::isAlive);
    }

    @Test
    void aMissingBackendNamesItsRemedyAndLeavesNoThread() {
        assertThatIllegalStateException()
                .isThrownBy(builder.threads(2).backend("cuda")::open)
                .withMessageContaining("add io.beamscout:beamscout-cuda");
        assertThatIllegalArgumentException()
                .isThrownBy(builder.backend("gpu")::open)
                .withMessageContainingAll("There is no backend 'gpu'", "auto, cpu");
        assertThat(made).hasSize(2).noneMatch(Thread::isAlive);
    }

    @Test
    void refusesSettingsThatCannotWork() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.threads(0))
                .withMessageContaining("the number of threads");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.expectedWork(Scheme.twoStage(), 0))
                .withMessageContaining("the number of users");
    }

    @Test
    void aSecondEngineCopiesNeitherTheWeightsNorTheSurvey() {
        Shape shape = new Shape(8, 4, 1, 2, 256);
        ModelData model = RandomModel.of(shape, 8, 1).withSurvey(Fixtures.survey(shape.beams(), 60_000, 1));
        long weightBytes = 2L * 8 * shape.parameters() * Float.BYTES;
        long surveyBytes = model.survey().levels().length;
        assertThat(bytesToOpen(model)).isGreaterThan(weightBytes / 2 + surveyBytes);
        assertThat(bytesToOpen(model)).isLessThan(Math.min(weightBytes, surveyBytes) / 2);
    }

    @Test
    void enginesOnOneModelRunSideBySide() {
        List<Decision> expected = decideOnANewEngine();
        List<CompletableFuture<List<Decision>>> sideBySide = Stream.generate(() -> CompletableFuture.supplyAsync(
                        BeamEngineTest::decideOnANewEngine, task -> new Thread(task).start()))
                .limit(3)
                .toList();
        assertThat(sideBySide.stream().map(CompletableFuture::join)).containsOnly(expected);
    }

    private static List<Decision> decideOnANewEngine() {
        try (BeamEngine engine = Fixtures.open(MODEL)) {
            return User.crowd(30).stream()
                    .flatMap(user -> Fixtures.schemes().stream().map(scheme -> user.decide(engine, scheme)))
                    .toList();
        }
    }

    private static long bytesToOpen(ModelData model) {
        long before = Jvm.allocatedBytes();
        Fixtures.open(model).close();
        return Jvm.allocatedBytes() - before;
    }

    private Thread newThread(Runnable work) {
        made.add(new Thread(work));
        return made.getLast();
    }
}
