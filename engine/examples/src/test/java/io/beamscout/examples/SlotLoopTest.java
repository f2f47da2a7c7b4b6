package io.beamscout.examples;

import static io.beamscout.examples.FakeTime.CLOCK;
import static io.beamscout.examples.SlotLoop.PROBES;
import static io.beamscout.examples.SlotLoop.ROUND_TRIP_SLOTS;
import static io.beamscout.examples.SlotLoop.SLOTS_IN_A_PERIOD;
import static io.beamscout.examples.SlotLoop.SLOT_NANOS;
import static io.beamscout.examples.SlotLoop.USERS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.beamscout.engine.BeamEngine;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class SlotLoopTest {
    private static final int NEVER = -1;

    @AutoClose
    private final BeamEngine engine =
            BeamEngine.builder(Road.model()).warmUp(false).open();

    private final long began = CLOCK.now();
    private final List<Handset> handsets =
            Stream.generate(Handset::new).limit(USERS).toList();

    /** How far along the road from where it began every user is, in each period. */
    private IntToDoubleFunction moved = period -> 0;

    private IntPredicate isLost = user -> false;
    private int joinPeriod = NEVER;
    private int stallSlot = NEVER;

    @Test
    void movingUsersAreFollowedWithFourProbesThoughReportsAreLost() {
        moved = period -> period / 10.0;
        isLost = user -> (user + period()) % 5 == 0;
        run(40);
        assertThatAllAreNearTheirBestBeams();
        assertThat(handsets).allSatisfy(handset -> assertThat(handset.occasions).hasSize(40));
        assertThat(sweeps()).isLessThan(USERS);
    }

    @Test
    void usersWhoJumpAreFound() {
        moved = period -> period < 5 ? 0 : 15;
        run(10);
        assertThatAllAreNearTheirBestBeams();
    }

    @Test
    void aUserWhoStaysLostIsSweptAtEveryThirdOccasionUntilAReportComes() {
        isLost = user -> period() < 5;
        run(6);
        assertThat(handsets)
                .allSatisfy(handset -> assertThat(handset.sweptInPeriods).containsExactly(2, 5));
        assertThatAllAreNearTheirBestBeams();
    }

    @Test
    void aBeamIsSignalledOnlyWhenItChangesOrItsUserIsNew() {
        joinPeriod = 10;
        run(11);
        for (Handset handset : handsets) {
            assertThat(handset.switchedInPeriods).startsWith(0).endsWith(10).hasSizeLessThan(6);
        }
    }

    @Test
    void aStallCostsTheOccasionsInItAndDelaysNoOther() {
        stallSlot = SLOTS_IN_A_PERIOD + 20;
        run(10);
        for (int user = 0; user < USERS; user++) {
            int own = user;
            boolean missedOne = user > 20 && user < 50;
            assertThat(handsets.get(user).occasions)
                    .hasSize(missedOne ? 9 : 10)
                    .allMatch(slot -> slot % SLOTS_IN_A_PERIOD == own);
        }
        assertThatAllAreNearTheirBestBeams();
    }

    private void run(int periods) {
        new SlotLoop(engine, new FakeRadio(), CLOCK).run(periods);
    }

    private void assertThatAllAreNearTheirBestBeams() {
        for (int user = 0; user < USERS; user++) {
            assertThat((double) handsets.get(user).beam).isCloseTo(place(user), within(1.0));
        }
    }

    private long sweeps() {
        return handsets.stream()
                .mapToLong(handset -> handset.sweptInPeriods.size())
                .sum();
    }

    private int slot() {
        return (int) ((CLOCK.now() - began) / SLOT_NANOS);
    }

    private int period() {
        return slot() / SLOTS_IN_A_PERIOD;
    }

    private double place(int user) {
        return 2 + user % 12 + moved.applyAsDouble(period());
    }

    private static final class Handset {
        final List<Integer> occasions = new ArrayList<>();
        final List<Integer> sweptInPeriods = new ArrayList<>();
        final List<Integer> switchedInPeriods = new ArrayList<>();
        final List<Integer> measured = new ArrayList<>();
        int beam = -1;
    }

    /** A report comes one round trip after its probes, and only then. */
    private final class FakeRadio implements Radio {
        @Override
        public boolean hasJoined(int user) {
            return period() == joinPeriod;
        }

        @Override
        public void probe(int user, int beam) {
            Handset handset = handsets.get(user);
            if (!handset.occasions.contains(slot())) {
                handset.occasions.add(slot());
                handset.measured.clear();
            }
            handset.measured.add(beam);
            if (slot() == stallSlot && handset.measured.size() == PROBES) {
                CLOCK.waitUntil(CLOCK.now() + 30 * SLOT_NANOS);
            }
        }

        @Override
        public void sweep(int user) {
            handsets.get(user).sweptInPeriods.add(period());
            IntStream.range(0, Road.BEAMS).forEach(beam -> probe(user, beam));
        }

        @Override
        public int takeReport(int user, int[] beams, int[] codes) {
            Handset handset = handsets.get(user);
            assertThat(slot() - handset.occasions.getLast()).isEqualTo(ROUND_TRIP_SLOTS);
            assertThat(handset.measured.size()).isIn(PROBES, Road.BEAMS);
            if (isLost.test(user)) {
                return NO_REPORT;
            }
            double place = place(user);
            handset.measured.sort(Comparator.comparingDouble(beam -> -Road.powerDbm(place, beam)));
            double firstDbm = Road.powerDbm(place, handset.measured.getFirst());
            for (int i = 0; i < REPORTED; i++) {
                beams[i] = handset.measured.get(i);
                codes[i] = (int) (i == 0 ? firstDbm + 157 : (firstDbm - Road.powerDbm(place, beams[i])) / 2);
            }
            return REPORTED;
        }

        @Override
        public void transmit(int user, int beam) {
            handsets.get(user).beam = beam;
            handsets.get(user).switchedInPeriods.add(period());
        }
    }
}
