package io.beamscout.engine;

import static io.beamscout.engine.Fixtures.MODEL;
import static io.beamscout.engine.Fixtures.OTHER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.beamscout.internal.kernels.Backend;
import io.beamscout.internal.kernels.BackendException;
import io.beamscout.internal.kernels.Jvm;
import io.beamscout.internal.kernels.Query;
import io.beamscout.internal.kernels.Workers;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.RandomModel;
import io.beamscout.internal.weights.Shape;
import io.beamscout.internal.weights.Weights;
import io.beamscout.weights.Model;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SwapTest {
    private static final User USER = User.numbered(7);

    private final SpyProvider spy = new SpyProvider("spy");

    @ParameterizedTest
    @MethodSource("io.beamscout.engine.Fixtures#schemes")
    void aSearchUnderWayFinishesOnItsModelAndTheNextTakesTheNew(Scheme scheme) {
        try (BeamEngine engine = spy.engine(MODEL)) {
            BeamSearch search = engine.newSearch(scheme);
            search.start(USER.x(), USER.y());
            Decision underWay = USER.finish(search, BeamSearch::lookAhead, unused -> engine.swap(OTHER));
            assertThat(engine.model()).isSameAs(OTHER);
            assertThat(underWay).isEqualTo(decisionOn(MODEL, scheme));
            assertThat(USER.decide(search)).isEqualTo(decisionOn(OTHER, scheme)).isNotEqualTo(underWay);
        }
    }

    @Test
    void aModelOfANewKindIsWarmedOnASpareBackendBeforeItGoesLive() {
        Set<Model> liveMeanwhile = Collections.newSetFromMap(new IdentityHashMap<>());
        BeamEngine[] engine = new BeamEngine[1];
        SpyProvider watched = new SpyProvider("watched") {
            @Override
            void afterMean(Query[] queries, int count) {
                liveMeanwhile.add(engine[0].model());
            }
        };
        try (BeamEngine warm = watched.engine(MODEL)) {
            engine[0] = warm;
            warm.warmsUp = true;
            warm.swap(MODEL);
            assertThat(watched.calls).isEmpty();

            warm.swap(OTHER);
            assertThat(liveMeanwhile).containsExactly(MODEL);
            assertThat(watched.freed()).containsExactly(true, true, true, false);

            watched.calls.clear();
            warm.swap(MODEL);
            warm.swap(OTHER);
            assertThat(watched.calls).isEmpty();
        }
    }

    /** The CPU kernels' layout and scratch are 1.7 times the weights, and the folded weights 0.8. */
    @Test
    void allocatesLittleMoreThanTheNewModelKeeps() {
        Shape paper = Shape.paper(16, 8);
        ModelData next = RandomModel.of(paper, 1, 2);
        try (BeamEngine engine = Fixtures.open(RandomModel.of(paper, 1, 1))) {
            long before = Jvm.allocatedBytes();
            engine.swap(next);
            long weightBytes = 2 * paper.parameters() * Float.BYTES;
            assertThat(Jvm.allocatedBytes() - before).isBetween(weightBytes, 3 * weightBytes);
        }
    }

    @Test
    void oneBatchServesSearchesOnBothModels() {
        try (BeamEngine engine = spy.engine(MODEL)) {
            BeamSearch[] searches = {engine.newSearch(Scheme.twoStage()), engine.newSearch(Scheme.twoStage())};
            searches[0].start(USER.x(), USER.y());
            engine.swap(OTHER);
            searches[1].start(USER.x(), USER.y());
            List.of(searches).forEach(USER::report);
            engine.advance(searches, 2);
            assertThat(USER.finish(searches[0]).expectedDb())
                    .isEqualTo(decisionOn(MODEL, Scheme.twoStage()).expectedDb());
            assertThat(USER.finish(searches[1]).expectedDb())
                    .isEqualTo(decisionOn(OTHER, Scheme.twoStage()).expectedDb());
        }
    }

    @Test
    void anOldModelIsFreedByTheFirstSwapAfterItsLastSearchOrByClosing() {
        try (BeamEngine engine = spy.engine(MODEL)) {
            BeamSearch finished = engine.newSearch(Scheme.iterative());
            BeamSearch restarted = engine.newSearch(Scheme.iterative());
            finished.startUnlocated();
            restarted.startUnlocated();
            engine.swap(OTHER);
            USER.finish(finished);
            engine.swap(OTHER);
            assertThat(spy.freed()).containsExactly(false, true, false);
            restarted.startUnlocated();
            engine.swap(OTHER);
            assertThat(spy.freed()).containsExactly(true, true, false, false);
        }
        assertThat(spy.freed()).containsOnly(true);
    }

    @Test
    void theSchedulerDecidesWhileTheNewModelLoads() {
        Semaphore loading = new Semaphore(0);
        Semaphore mayFinish = new Semaphore(0);
        SpyProvider slow = whenLoadingOther(() -> {
            loading.release();
            mayFinish.acquireUninterruptibly();
        });
        try (BeamEngine engine = slow.engine(MODEL)) {
            List<BeamSearch> searches =
                    Fixtures.schemes().stream().map(engine::newSearch).toList();
            CompletableFuture<Void> swap = CompletableFuture.runAsync(() -> engine.swap(OTHER));
            loading.acquireUninterruptibly();
            List<Decision> meanwhile = searches.stream().map(USER::decide).toList();
            mayFinish.release();
            swap.join();
            assertThat(meanwhile)
                    .isEqualTo(Fixtures.schemes().stream()
                            .map(scheme -> decisionOn(MODEL, scheme))
                            .toList());
            assertThat(engine.model()).isSameAs(OTHER);
        }
    }

    @Test
    void underConstantSwappingEachDecisionIsWhollyOneModels() {
        Scheme scheme = Scheme.iterative(2);
        List<Decision> either = List.of(decisionOn(MODEL, scheme), decisionOn(OTHER, scheme));
        try (BeamEngine engine = spy.engine(MODEL)) {
            BeamSearch search = engine.newSearch(scheme);
            CompletableFuture<Void> swaps = CompletableFuture.runAsync(() -> {
                for (int i = 0; i < 2000; i++) {
                    engine.swap(i % 2 == 0 ? OTHER : MODEL);
                }
            });
            do {
                assertThat(USER.decide(search)).isIn(either);
            } while (!swaps.isDone());
            swaps.join();
            engine.swap(MODEL);
            assertThat(spy.freed()).containsOnlyOnce(false);
        }
    }

    @Test
    void aRefusedSwapChangesNothing() {
        SpyProvider full = whenLoadingOther(() -> {
            throw new BackendException("The device is full.");
        });
        try (BeamEngine engine = full.engine(MODEL)) {
            assertThatIllegalStateException().isThrownBy(() -> engine.swap(OTHER));
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> engine.swap(RandomModel.of(new Shape(3, 6, 1, 1, 1), 1, 1)))
                    .withMessage("the engine serves a 6x3 array, but the new model is for 3x6");
            assertThat(engine.model()).isSameAs(MODEL);
            assertThat(USER.decide(engine, Scheme.twoStage())).isEqualTo(decisionOn(MODEL, Scheme.twoStage()));
        }
    }

    private static SpyProvider whenLoadingOther(Runnable step) {
        return new SpyProvider("spy") {
            @Override
            public Backend open(Weights weights, Workers workers) {
                if (weights == OTHER.weights()) {
                    step.run();
                }
                return super.open(weights, workers);
            }
        };
    }

    private static Decision decisionOn(ModelData model, Scheme scheme) {
        try (BeamEngine engine = Fixtures.open(model)) {
            return USER.decide(engine, scheme);
        }
    }
}
