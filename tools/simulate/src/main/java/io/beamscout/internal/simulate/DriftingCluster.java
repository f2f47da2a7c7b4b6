package io.beamscout.internal.simulate;

import io.beamscout.internal.weights.Position;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** One of a moving user's clusters of rays. It fades in near a traced path, drifts, fades out, and another takes its place. */
final class DriftingCluster {
    private static final double SHORTEST_LIFE_M = 8;
    private static final double LONGEST_LIFE_M = 20;
    private static final double FADING_SHARE = 0.1;

    /** Scatterers move too, so the channel of a user at rest still changes. */
    private static final double SCATTERER_M_PER_S = 0.5;

    /** Over this many lives a cluster would forget its power and its direction. */
    private static final double MEMORY_LIVES = 2;

    /**
     * One ray of a cluster. Its phase turns as the user moves toward the side that it arrives from.
     *
     * @param azimuth from the cluster's middle, as is {@code elevation}
     */
    private record Scatterer(double azimuth, double elevation, double phase, double east, double north, double mPerS) {
        static Scatterer draw(SplittableRandom random) {
            double arrival = random.nextDouble(2 * Math.PI);
            return new Scatterer(
                    random.nextGaussian(0, Clutter.RAY_AZIMUTH_SPREAD),
                    random.nextGaussian(0, Clutter.RAY_ELEVATION_SPREAD),
                    random.nextDouble(2 * Math.PI),
                    Math.cos(arrival),
                    Math.sin(arrival),
                    random.nextDouble(-SCATTERER_M_PER_S, SCATTERER_M_PER_S));
        }

        double phaseAt(Position user, double timeS, double wavelengthM) {
            double cycles = (east * user.x() + north * user.y() + mPerS * timeS) / wavelengthM;
            return phase + 2 * Math.PI * (cycles - Math.rint(cycles));
        }
    }

    private record Life(
            long number, Ray parent, Wander power, Wander azimuth, Wander elevation, List<Scatterer> scatterers) {}

    private final Scene scene;
    private final Trip trip;
    private final double lifeS;
    private final double offset;
    private final long seed;
    private @Nullable Life current;

    DriftingCluster(Scene scene, Trip trip, SplittableRandom random) {
        this.scene = scene;
        this.trip = trip;
        lifeS = random.nextDouble(SHORTEST_LIFE_M, LONGEST_LIFE_M) / (trip.meanSpeedMPerS() + SCATTERER_M_PER_S);
        offset = random.nextDouble();
        seed = random.nextLong();
    }

    void addTo(List<Ray> rays, Position user, double timeS, double tracedMw) {
        double lives = timeS / lifeS + offset;
        Life life = life((long) lives);
        double age = lives - life.number;
        double presence = Math.min(1, Math.min(age, 1 - age) / FADING_SHARE);
        double levelDb = Clutter.CLUSTER_SPREAD_DB * life.power.at(timeS) - Clutter.CLUSTER_BELOW_TRACED_DB;
        double powerMw = tracedMw * presence * presence * Decibels.toLinear(levelDb);
        double azimuth = life.parent.azimuth() + Clutter.CLUSTER_AZIMUTH_SPREAD * life.azimuth.at(timeS);
        double elevation = life.parent.elevation() + Clutter.CLUSTER_ELEVATION_SPREAD * life.elevation.at(timeS);
        for (Scatterer scatterer : life.scatterers) {
            rays.add(new Ray(
                    powerMw / Clutter.RAYS_IN_A_CLUSTER,
                    scatterer.phaseAt(user, timeS, scene.station().wavelengthM()),
                    azimuth + scatterer.azimuth,
                    elevation + scatterer.elevation));
        }
    }

    private Life life(long number) {
        if (current == null || current.number != number) {
            current = draw(number, new SplittableRandom(seed + number));
        }
        return current;
    }

    private Life draw(long number, SplittableRandom random) {
        List<Ray> traced = scene.trace(trip.at(Math.max(0, (number - offset) * lifeS)));
        Ray parent = Clutter.byPower(traced, random.nextDouble() * Ray.totalMw(traced));
        List<Scatterer> scatterers = new ArrayList<>();
        for (int ray = 0; ray < Clutter.RAYS_IN_A_CLUSTER; ray++) {
            scatterers.add(Scatterer.draw(random));
        }
        double memoryS = MEMORY_LIVES * lifeS;
        return new Life(
                number,
                parent,
                new Wander(memoryS, random),
                new Wander(memoryS, random),
                new Wander(memoryS, random),
                scatterers);
    }
}
