package io.beamscout.examples;

import static io.beamscout.examples.FakeTime.CANDIDATES_NANOS;
import static io.beamscout.examples.FakeTime.CLOCK;
import static io.beamscout.examples.FakeTime.MEAN_NANOS;
import static io.beamscout.examples.SearchLoop.PERIOD_NANOS;
import static io.beamscout.examples.SearchLoop.ROUND_TRIP_NANOS;
import static io.beamscout.examples.SearchLoop.USERS;
import static org.assertj.core.api.Assertions.assertThat;

import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.BeamSearch;
import io.beamscout.engine.Scheme;
import io.beamscout.internal.weights.RandomModel;
import io.beamscout.internal.weights.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class SearchLoopTest {
    private static final long START_NANOS = USERS * (MEAN_NANOS + CANDIDATES_NANOS);

    /** The candidates are not in it: they are scored during the round trip. */
    private static final long ROUND_NANOS = ROUND_TRIP_NANOS + USERS * MEAN_NANOS;

    @AutoClose
    private final BeamEngine engine = BeamEngine.builder(RandomModel.of(new Shape(4, 4, 2, 1, 8), 1, 1))
            .backend("metered")
            .warmUp(false)
            .open();

    private final FakeRadio radio = new FakeRadio();
    private final long began = CLOCK.now();
    private boolean losesReports;

    @Test
    void everyUserGetsTheirSearchsBeamInEveryPeriodThoughReportsAreLost() {
        losesReports = true;
        run(Scheme.twoStage(), 3);
        assertThat(radio.locatedAt).containsExactly(0L, PERIOD_NANOS, 2 * PERIOD_NANOS);
        assertThat(radio.servedAt.stream().map(time -> time / PERIOD_NANOS)).containsExactly(0L, 1L, 2L);
        assertThat(radio.beams)
                .isEqualTo(IntStream.range(0, 3)
                        .mapToObj(period -> beamsAfter(2, Scheme.twoStage(), period))
                        .flatMap(List::stream)
                        .toList());
    }

    @Test
    void lookingAheadHidesTheScoringBehindTheRoundTrip() {
        run(Scheme.iterative(4), 1);
        assertThat(radio.servedAt).containsExactly(START_NANOS + 4 * ROUND_NANOS);
        assertThat(radio.beams).isEqualTo(beamsAfter(4, Scheme.iterative(4), 0));
    }

    @Test
    void atTheDeadlineItTakesTheBestBeamSoFar() {
        run(Scheme.iterative(16), 1);
        assertThat(radio.servedAt).containsExactly(START_NANOS + 13 * ROUND_NANOS);
        assertThat(radio.servedAt.getFirst()).isBetween(PERIOD_NANOS - ROUND_NANOS, PERIOD_NANOS);
        assertThat(radio.beams)
                .isEqualTo(beamsAfter(13, Scheme.iterative(16), 0))
                .isNotEqualTo(beamsAfter(16, Scheme.iterative(16), 0));
    }

    @Test
    void aStallCostsProbesButNoUserABeamAndNoLaterPeriodItsTime() {
        radio.firstStallNanos = PERIOD_NANOS - START_NANOS;
        run(Scheme.iterative(2), 2);
        assertThat(radio.servedAt).containsExactly(PERIOD_NANOS, PERIOD_NANOS + START_NANOS + 2 * ROUND_NANOS);
        assertThat(radio.beams.subList(0, USERS)).isEqualTo(beamsAfter(0, Scheme.iterative(2), 0));
        assertThat(radio.beams.subList(USERS, 2 * USERS)).isEqualTo(beamsAfter(2, Scheme.iterative(2), 1));
    }

    private void run(Scheme scheme, int periods) {
        new SearchLoop(engine, scheme, radio, CLOCK, ROUND_NANOS).run(periods);
    }

    /** Serves each user alone, with no clock. */
    private List<Integer> beamsAfter(int rounds, Scheme scheme, int period) {
        BeamSearch search = engine.newSearch(scheme);
        List<Integer> beams = new ArrayList<>();
        for (int user = 0; user < USERS; user++) {
            search.start(east(user, period), -user);
            for (int round = 0; round < rounds; round++) {
                for (int i = 0; i < search.probeCount(); i++) {
                    if (!isLost(user, search.probe(i))) {
                        search.report(search.probe(i), powerDbm(user, search.probe(i)));
                    }
                }
                search.advance();
            }
            beams.add(search.bestBeam());
        }
        return beams;
    }

    private static double east(int user, int period) {
        return 2 * user + 30 * period;
    }

    private static double powerDbm(int user, int beam) {
        return -60 - 3 * Math.abs(beam - user % 16);
    }

    private boolean isLost(int user, int beam) {
        return losesReports && (user + 3 * beam) % 11 == 0;
    }

    /** A report comes one round trip after its probe, and only then. Times are from the test's start. */
    private final class FakeRadio implements SearchRadio {
        final List<Long> locatedAt = new ArrayList<>();
        final List<Long> servedAt = new ArrayList<>();
        final List<Integer> beams = new ArrayList<>();
        long firstStallNanos;

        private final Long[][] probedAt = new Long[USERS][16];

        @Override
        public void locate(double[] x, double[] y) {
            Arrays.setAll(x, user -> east(user, locatedAt.size()));
            Arrays.setAll(y, user -> -user);
            locatedAt.add(CLOCK.now() - began);
            CLOCK.waitUntil(began + firstStallNanos);
        }

        @Override
        public void probe(int user, int beam) {
            probedAt[user][beam] = CLOCK.now();
        }

        @Override
        public double reportDbm(int user, int beam) {
            assertThat(CLOCK.now() - probedAt[user][beam]).isEqualTo(ROUND_TRIP_NANOS);
            return isLost(user, beam) ? Double.NaN : powerDbm(user, beam);
        }

        @Override
        public void transmit(int user, int beam) {
            assertThat(user).isEqualTo(beams.size() % USERS);
            beams.add(beam);
            if (user == USERS - 1) {
                servedAt.add(CLOCK.now() - began);
            }
        }
    }
}
