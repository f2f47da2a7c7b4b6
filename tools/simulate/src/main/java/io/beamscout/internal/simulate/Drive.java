package io.beamscout.internal.simulate;

import io.beamscout.internal.weights.Position;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One user's way through a scene. All of it is a function of time, so a shorter interval gives more
 * occasions of the same drive. For one thread.
 */
final class Drive {
    private static final int TRIES = 10_000;
    private static final double POSITION_ERROR_MEMORY_S = 5;

    /** A trip that would leave coverage sooner than this is drawn again. */
    private static final double LEAST_DURATION_S = 5;

    private static final int COVERAGE_CHECKS = 50;

    private final Scene scene;
    private final Trip trip;
    private final Blockers blockers;
    private final List<DriftingCluster> clusters;
    private final Wander eastError;
    private final Wander northError;

    Drive(Scene scene, Gait gait, double durationS, SplittableRandom random) {
        this.scene = scene;
        trip = coveredTrip(scene, gait, Math.max(durationS, LEAST_DURATION_S), random.split());
        eastError = new Wander(POSITION_ERROR_MEMORY_S, random);
        northError = new Wander(POSITION_ERROR_MEMORY_S, random);
        blockers = new Blockers(scene.clutter().blockage(), random.nextLong());
        clusters = Stream.generate(() -> new DriftingCluster(scene, trip, random))
                .limit(scene.clutter().clusters())
                .toList();
    }

    /** Returns null if the user has left coverage, or come to a wall. */
    @Nullable
    User at(double timeS) {
        if (trip.hasArrived(timeS)) {
            return null;
        }
        Position position = trip.at(timeS);
        List<RayTracer.Traced> paths = scene.paths(position);
        List<Ray> traced = paths.stream().map(RayTracer.Traced::ray).toList();
        if (!scene.reaches(traced)) {
            return null;
        }
        List<Ray> rays = new ArrayList<>();
        for (RayTracer.Traced path : paths) {
            rays.add(path.ray().times(blockers.gain(path.path(), timeS)));
        }
        double tracedMw = Ray.totalMw(traced);
        for (DriftingCluster cluster : clusters) {
            cluster.addTo(rays, position, timeS, tracedMw);
        }
        rays.replaceAll(scene.station()::send);
        return new User(position, rays);
    }

    Position reportedPosition(User user, double timeS, Receiver receiver) {
        return receiver.locate(user.position(), eastError.at(timeS), northError.at(timeS));
    }

    private static Trip coveredTrip(Scene scene, Gait gait, double durationS, SplittableRandom random) {
        for (int i = 0; i < TRIES; i++) {
            Trip trip = new Trip(scene.city(), gait, durationS, random);
            if (!trip.hasArrived(LEAST_DURATION_S)
                    && IntStream.rangeClosed(0, COVERAGE_CHECKS)
                            .mapToObj(check -> trip.at(LEAST_DURATION_S * check / COVERAGE_CHECKS))
                            .allMatch(position -> scene.reaches(scene.trace(position)))) {
                return trip;
            }
        }
        throw new IllegalArgumentException("The base station reaches almost no stretch of street");
    }
}
