package io.beamscout.internal.simulate;

import io.beamscout.internal.weights.Require;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * What moves, and so is on no map: people and vehicles that block paths, and that scatter clusters
 * of rays. It is drawn afresh for each user, so no position predicts it. On a drive, {@link Blockers}
 * and {@link DriftingCluster} give the same statistics a course in time.
 *
 * @param blockage the chance that the paths arriving from one direction are blocked
 * @param clusters the number for each user
 */
public record Clutter(double blockage, int clusters) {
    static final double LEAST_BLOCKAGE_DB = 10;
    static final double MOST_BLOCKAGE_DB = 25;
    static final int RAYS_IN_A_CLUSTER = 10;
    static final double CLUSTER_BELOW_TRACED_DB = 15;
    static final double CLUSTER_SPREAD_DB = 5;
    static final double CLUSTER_AZIMUTH_SPREAD = Math.toRadians(15);
    static final double CLUSTER_ELEVATION_SPREAD = Math.toRadians(4);
    static final double RAY_AZIMUTH_SPREAD = Math.toRadians(3);
    static final double RAY_ELEVATION_SPREAD = Math.toRadians(1);

    public Clutter {
        Require.within("the chance of blockage", blockage, 0, 1);
        Require.within("the number of clusters", clusters, 0, 100);
    }

    List<Ray> addTo(List<Ray> traced, RandomGenerator random) {
        List<Ray> rays = new ArrayList<>();
        for (Ray ray : traced) {
            rays.add(ray.times(gain(ray, traced, rays, random)));
        }
        double tracedMw = Ray.totalMw(traced);
        for (int cluster = 0; cluster < clusters; cluster++) {
            Ray parent = byPower(traced, random.nextDouble() * tracedMw);
            double powerMw =
                    tracedMw * Decibels.toLinear(random.nextGaussian(-CLUSTER_BELOW_TRACED_DB, CLUSTER_SPREAD_DB));
            double azimuth = random.nextGaussian(parent.azimuth(), CLUSTER_AZIMUTH_SPREAD);
            double elevation = random.nextGaussian(parent.elevation(), CLUSTER_ELEVATION_SPREAD);
            for (int ray = 0; ray < RAYS_IN_A_CLUSTER; ray++) {
                rays.add(new Ray(
                        powerMw / RAYS_IN_A_CLUSTER,
                        random.nextDouble(2 * Math.PI),
                        random.nextGaussian(azimuth, RAY_AZIMUTH_SPREAD),
                        random.nextGaussian(elevation, RAY_ELEVATION_SPREAD)));
            }
        }
        return rays;
    }

    /** A path and its bounce off the ground share an azimuth, and whatever blocks the one blocks the other. */
    private double gain(Ray ray, List<Ray> traced, List<Ray> done, RandomGenerator random) {
        for (int i = 0; i < done.size(); i++) {
            if (Math.abs(traced.get(i).azimuth() - ray.azimuth()) < 1e-9) {
                return done.get(i).powerMw() / traced.get(i).powerMw();
            }
        }
        return random.nextDouble() < blockage
                ? Decibels.toLinear(-random.nextDouble(LEAST_BLOCKAGE_DB, MOST_BLOCKAGE_DB))
                : 1;
    }

    static Ray byPower(List<Ray> rays, double drawMw) {
        double sumMw = 0;
        for (Ray ray : rays) {
            sumMw += ray.powerMw();
            if (drawMw < sumMw) {
                return ray;
            }
        }
        return rays.getLast();
    }
}
