package io.beamscout.engine;

import static io.beamscout.engine.Fixtures.MODEL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.beamscout.internal.kernels.Backend;
import io.beamscout.internal.kernels.BackendException;
import io.beamscout.internal.kernels.BackendProvider;
import io.beamscout.internal.kernels.Query;
import io.beamscout.internal.kernels.Workers;
import io.beamscout.internal.weights.Weights;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The "auto" backend. The clock is the test's own, and moves only when a backend works. */
class ContestTest {
    private static final long MILLISECOND = 1_000_000;

    private long now;

    @Test
    void takesTheFastestAtTheExpectedWorkAndSaysWhy() {
        SpyProvider nimble = costing("nimble", 0, 20);
        SpyProvider wide = costing("wide", 100, 1);
        try (BeamEngine engine = winner(1, wide, nimble)) {
            assertThat(engine.backend()).isEqualTo("nimble");
            assertThat(engine.description()).isEqualTo("""
                    nimble (the nimble device), the fastest for two-stage in batches of 1:
                      wide took 101000 us
                      nimble took 20000 us""");
            assertThat(wide.freed()).containsExactly(true);
            assertThat(nimble.freed()).containsExactly(true, false);
        }
        try (BeamEngine engine = winner(10, wide, nimble)) {
            assertThat(engine.backend()).isEqualTo("wide");
            assertThat(engine.description()).contains("in batches of 10", "wide took 110000 us");
        }
    }

    @Test
    void aFasterBackendThatIsWrongOrMissingIsOut() {
        SpyProvider skewed = erring("skewed", 0.01f);
        try (BeamEngine engine = winner(1, skewed, erring("broken", Float.NaN), missing(), costing("slow", 100, 0))) {
            assertThat(engine.backend()).isEqualTo("slow");
            assertThat(engine.description())
                    .contains(
                            "skewed is out: It differs from the reference by mean 1.0e-02 dB",
                            "broken is out: It differs from the reference by mean NaN",
                            "missing is out: Install its driver.");
            assertThat(skewed.freed()).containsExactly(true);
        }
    }

    @Test
    void withNoWinnerItGivesEachReason() {
        assertThatIllegalStateException()
                .isThrownBy(() -> winner(1, missing(), erring("skewed", 1)))
                .withMessageContainingAll("No backend can run this model", "missing is out", "skewed is out");
    }

    @Test
    void theBuilderTriesOnlyTheBackendsThatAreMeantForUse() {
        try (BeamEngine engine = BeamEngine.builder(MODEL)
                .backend("auto")
                .expectedWork(Scheme.iterative(2), 4)
                .warmUp(false)
                .open()) {
            assertThat(engine.backend()).isEqualTo("cpu");
            assertThat(engine.description())
                    .matches("cpu \\(.+\\), the fastest for iterative in batches of 4:\n  cpu took \\d+ us");
        }
    }

    private BeamEngine winner(int users, BackendProvider... providers) {
        return new Contest(MODEL, Workers.callerOnly(), Scheme.twoStage(), users, () -> now)
                .openWinner(List.of(providers));
    }

    private SpyProvider costing(String name, long millisACall, long millisAUser) {
        return new SpyProvider(name) {
            @Override
            void afterMean(Query[] queries, int count) {
                now += (millisACall + millisAUser * count) * MILLISECOND;
            }
        };
    }

    private SpyProvider erring(String name, float errorDb) {
        return new SpyProvider(name) {
            @Override
            void afterMean(Query[] queries, int count) {
                queries[0].meanDb[0] += errorDb;
                now += MILLISECOND;
            }
        };
    }

    private static SpyProvider missing() {
        return new SpyProvider("missing") {
            @Override
            public Backend open(Weights weights, Workers workers) {
                throw new BackendException("Install its driver.");
            }
        };
    }
}
