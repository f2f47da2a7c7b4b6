package io.beamscout.internal.simulate;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.Position;
import io.beamscout.internal.weights.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DrivesTest {
    private static final Scene SCENE = Defaults.scene();
    private static final Shape SMALL = Shape.paper(4, 2);

    private static Survey survey(Scene scene, int count, double intervalS, double durationS, Receiver receiver) {
        return new Drives(scene, count, intervalS, durationS, SMALL, receiver, 1)
                .simulate()
                .survey();
    }

    private static double stepM(Survey survey, int row) {
        return Math.hypot(survey.x()[row] - survey.x()[row - 1], survey.y()[row] - survey.y()[row - 1]);
    }

    private static double mean(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count).mapToDouble(value).average().orElseThrow();
    }

    @Test
    void usersKeepToCoveredStreetsAtAWalkOrACarsSpeed() {
        Survey survey = survey(SCENE, 12, 0.1, 30, Receiver.PERFECT);
        int[][] drives = survey.drives();
        assertThat(drives).hasNumberOfRows(12);
        for (int user = 0; user < drives.length; user++) {
            int[] rows = drives[user];
            assertThat(rows.length).isBetween(51, 300);
            assertThat(survey.timeS(rows[3])).isEqualTo(0.3);
            for (int row : rows) {
                Position position = new Position(survey.x()[row], survey.y()[row]);
                assertThat(SCENE.city().isOutdoors(position)).isTrue();
                assertThat(SCENE.reaches(SCENE.trace(position))).isTrue();
                assertThat(position.x()).isBetween(0.0, Defaults.LENGTH_M);
                assertThat(Math.abs(position.y())).isLessThan(Defaults.WIDTH_M / 2);
            }
            assertThat(Arrays.stream(rows)
                            .skip(1)
                            .mapToDouble(row -> stepM(survey, row) / 0.1)
                            .max()
                            .orElseThrow())
                    .isBetween(user % 2 == 0 ? 0.5 : 2, user % 2 == 0 ? 3.7 : 20.1);
        }
    }

    @Test
    void aRouteEndsAtAWallHoweverThin() {
        City city = SCENE.city().with(List.of(new Building(63, -65, 63.1, 65, 3)));
        SplittableRandom random = new SplittableRandom(1);
        int stopped = 0;
        for (int i = 0; i < 50; i++) {
            Route route = new Route(city, 2, 300, random);
            boolean west = route.at(0).x() < 63.05;
            for (double m = 0; m < route.lengthM(); m++) {
                assertThat(route.at(m).x() < 63.05).isEqualTo(west);
            }
            stopped += route.lengthM() < 300 ? 1 : 0;
        }
        assertThat(stopped).isBetween(10, 49);
    }

    @Test
    void aShorterIntervalSamplesTheSameDrivesAndAShortRunStartsALongOne() {
        Survey coarse = survey(SCENE, 2, 0.4, 4, Receiver.PERFECT);
        Survey fine = survey(SCENE, 5, 0.1, 4, Receiver.PERFECT);
        assertThat(coarse.rows()).isEqualTo(20);
        for (int row = 0; row < coarse.rows(); row++) {
            assertThat(fine.sweepsDb()[4 * row]).isEqualTo(coarse.sweepsDb()[row]);
        }
    }

    /** In 10 microseconds a car goes 0.02 wavelengths at most. A phase or a cluster drawn afresh would change all. */
    @Test
    void theChannelIsContinuous() {
        SplittableRandom random = new SplittableRandom(1);
        Scene cluttered = new Scene(SCENE.city(), Defaults.STATION, new Clutter(0.5, 10), Defaults.MAX_LOSS_DB);
        for (int user = 0; user < 10; user++) {
            Drive drive = new Drive(cluttered, Gait.DRIVE, 5, random.split());
            assertThat(mean(40, step -> change(drive, step / 10.0, 1e-5))).isLessThan(0.01);
            assertThat(mean(40, step -> change(drive, step / 10.0, 1))).isGreaterThan(0.5);
        }
    }

    private static double change(Drive drive, double timeS, double laterS) {
        float[] before = gains(drive, timeS);
        float[] after = gains(drive, timeS + laterS);
        return mean(before.length, i -> Math.pow(after[i] - before[i], 2))
                / mean(before.length, i -> Math.pow(before[i], 2));
    }

    private static float[] gains(Drive drive, double timeS) {
        return Channel.of(16, 8, requireNonNull(drive.at(timeS)).rays()).gains();
    }

    @Test
    void aPathIsBlockedForItsShareOfTheTimeAndNeverAtOnce() {
        Blockers blockers = new Blockers(0.1, 1);
        IntToDoubleFunction lossDb = i -> -Decibels.of(blockers.gain(i / 10_000, i % 10_000 / 100.0));
        assertThat(mean(500_000, lossDb)).isCloseTo(0.1 * 17.5, within(0.25));
        assertThat(IntStream.range(1, 10_000)
                        .mapToDouble(i -> Math.abs(lossDb.applyAsDouble(i) - lossDb.applyAsDouble(i - 1)))
                        .max()
                        .orElseThrow())
                .isBetween(0.5, 1.26);
    }

    @Test
    void aClusterPersistsAndIsAsStrongAsAStandingUsers() {
        SplittableRandom random = new SplittableRandom(1);
        double[] levelsDb = new double[400];
        double[] turnsDeg = new double[levelsDb.length];
        for (int i = 0; i < levelsDb.length; i++) {
            Trip trip = new Trip(SCENE.city(), Gait.WALK, 5, random);
            DriftingCluster cluster = new DriftingCluster(SCENE, trip, random);
            List<Ray> now = new ArrayList<>();
            List<Ray> later = new ArrayList<>();
            cluster.addTo(now, trip.at(1), 1, 1);
            cluster.addTo(later, trip.at(1.1), 1.1, 1);
            levelsDb[i] = Decibels.of(Ray.totalMw(now));
            turnsDeg[i] = Math.toDegrees(
                    Math.abs(later.getFirst().azimuth() - now.getFirst().azimuth()));
        }
        Arrays.sort(levelsDb);
        Arrays.sort(turnsDeg);
        assertThat(levelsDb[200]).isBetween(-17.5, -15.0);
        assertThat(turnsDeg[200]).isBetween(0.01, 0.5);
    }

    @Test
    void thePositionsErrorIsAMetreOnEachAxisAndWanders() {
        Survey exact = survey(SCENE, 150, 0.5, 5, Receiver.PERFECT);
        Survey noisy = survey(SCENE, 150, 0.5, 5, Defaults.RECEIVER);
        IntToDoubleFunction east = row -> noisy.x()[row] - exact.x()[row];
        IntToDoubleFunction north = row -> noisy.y()[row] - exact.y()[row];
        assertThat(mean(1500, row -> Math.pow(east.applyAsDouble(row), 2) + Math.pow(north.applyAsDouble(row), 2)))
                .isCloseTo(2, within(0.4));
        assertThat(mean(150, user -> Math.abs(east.applyAsDouble(10 * user + 1) - east.applyAsDouble(10 * user))))
                .isBetween(0.03, 0.15);
    }
}
