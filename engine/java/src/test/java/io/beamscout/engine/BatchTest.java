package io.beamscout.engine;

import static io.beamscout.engine.Fixtures.MODEL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which work reaches the backend and when, and that no way of grouping it changes a decision. */
class BatchTest {
    private static final List<Scheme> MIXED = List.of(
            Scheme.twoStage(),
            Scheme.iterative(),
            Scheme.adaptive(),
            Scheme.twoStage(4, 2),
            Scheme.iterative(3).withoutMask(),
            Scheme.twoStage(0, 2),
            Scheme.iterative(0));

    private final SpyProvider spy = new SpyProvider("spy");

    @ParameterizedTest
    @CsvSource({"cpu,1,false", "cpu,1,true", "cpu,2,false", "cpu,2,true", "scalar,3,true"})
    void eachUserDecidesAsAloneOnOneThread(String backend, int threads, boolean lookAhead) {
        List<User> users = User.crowd(42);
        IntFunction<Scheme> schemes = i -> MIXED.get(i % MIXED.size());
        BeamEngine.Builder builder = BeamEngine.builder(MODEL).backend(backend).warmUp(false);
        try (BeamEngine alone = builder.open();
                BeamEngine engine = builder.threads(threads).open()) {
            assertThat(together(engine, users, schemes, lookAhead)).isEqualTo(apart(alone, users, schemes));
        }
    }

    @Test
    void aBatchLargerThanTheEnginesBuffersIsSplit() {
        List<User> users = User.crowd(1030);
        IntFunction<Scheme> schemes = i -> Scheme.twoStage();
        try (BeamEngine engine = spy.engine(MODEL)) {
            List<Decision> decisions = together(engine, users, schemes, false);
            assertThat(spy.calls).containsExactly("mean x1024", "mean x6");
            assertThat(decisions).isEqualTo(apart(engine, users, schemes));
        }
    }

    @Test
    void searchesPastTheCountAreLeftAlone() {
        try (BeamEngine engine = spy.engine(MODEL)) {
            BeamSearch[] searches = {engine.newSearch(Scheme.twoStage(0, 1)), engine.newSearch(Scheme.iterative()), null
            };
            engine.start(searches, new double[1], new double[1], 1);
            engine.advance(searches, 0);
            assertThat(searches[0].isDone()).isFalse();
            engine.advance(searches, 1);
            assertThat(searches[0].isDone()).isTrue();
            assertThatIllegalStateException().isThrownBy(searches[1]::isDone);
        }
    }

    @Test
    void afterALookAheadAReportCostsOnePass() {
        try (BeamEngine engine = spy.engine(MODEL)) {
            BeamSearch[] searches = new BeamSearch[5];
            Arrays.setAll(searches, i -> engine.newSearch(Scheme.iterative(2)));
            Runnable reportAndAdvance = () -> {
                Arrays.stream(searches).forEach(User.numbered(1)::report);
                engine.advance(searches, 5);
            };
            assertThat(callsOf(() -> engine.start(searches, new double[5], new double[5], 5)))
                    .containsExactly("mean x5", "candidates x5");
            assertThat(callsOf(() -> engine.lookAhead(searches, 5))).containsExactly("candidates x5");
            assertThat(callsOf(() -> engine.lookAhead(searches, 5))).isEmpty();
            assertThat(callsOf(reportAndAdvance)).containsExactly("mean x5");
            assertThat(callsOf(() -> engine.lookAhead(searches, 5)))
                    .as("before the last report")
                    .isEmpty();
            assertThat(callsOf(reportAndAdvance)).containsExactly("mean x5");
        }
    }

    @Test
    void aCallThatTheDeviceFailsCanBeRepeated() {
        User user = User.numbered(6);
        try (BeamEngine engine = spy.engine(MODEL)) {
            BeamSearch search = engine.newSearch(Scheme.iterative());
            whileFailing(unused -> search.start(user.x(), user.y())).accept(search);
            search.start(user.x(), user.y());
            whileFailing(BeamSearch::lookAhead).accept(search);
            assertThat(user.finish(search, unused -> {}, whileFailing(BeamSearch::advance)))
                    .isEqualTo(user.decide(engine, Scheme.iterative()));
        }
    }

    private Consumer<BeamSearch> whileFailing(Consumer<BeamSearch> call) {
        return search -> {
            spy.failing = true;
            assertThatIllegalStateException()
                    .isThrownBy(() -> call.accept(search))
                    .withMessageContaining("fell off the bus");
            spy.failing = false;
        };
    }

    private List<String> callsOf(Runnable step) {
        spy.calls.clear();
        step.run();
        return spy.calls;
    }

    private static List<Decision> apart(BeamEngine engine, List<User> users, IntFunction<Scheme> schemes) {
        return IntStream.range(0, users.size())
                .mapToObj(i -> users.get(i).decide(engine, schemes.apply(i)))
                .toList();
    }

    private static List<Decision> together(
            BeamEngine engine, List<User> users, IntFunction<Scheme> schemes, boolean lookAhead) {
        int count = users.size();
        BeamSearch[] searches = new BeamSearch[count];
        Arrays.setAll(searches, i -> engine.newSearch(schemes.apply(i)));
        List<List<List<Integer>>> rounds = new ArrayList<>();
        users.forEach(user -> rounds.add(new ArrayList<>()));
        engine.start(
                searches,
                users.stream().mapToDouble(User::x).toArray(),
                users.stream().mapToDouble(User::y).toArray(),
                count);
        while (!Arrays.stream(searches).allMatch(BeamSearch::isDone)) {
            if (lookAhead) {
                engine.lookAhead(searches, count);
            }
            for (int i = 0; i < count; i++) {
                if (!searches[i].isDone()) {
                    rounds.get(i).add(User.probesOf(searches[i]));
                    users.get(i).report(searches[i]);
                }
            }
            engine.advance(searches, count);
        }
        return IntStream.range(0, count)
                .mapToObj(i -> Decision.of(searches[i], rounds.get(i)))
                .toList();
    }
}
