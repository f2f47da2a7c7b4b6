package io.beamscout.internal.simulate;

import io.beamscout.internal.weights.Position;
import io.beamscout.internal.weights.Require;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** A city, its base station and its clutter: an endless source of users outdoors. */
public final class Scene extends Source {
    private static final double USER_HEIGHT_M = 1.5;
    private static final int CENSUS_POINTS = 10_000;
    private static final int TRIES = 10_000;

    /**
     * How hard the scene is.
     *
     * @param outOfReach the share of the ground outdoors that has no users
     * @param hidden the share of users with no line of sight
     */
    public record Census(double outOfReach, double hidden) {}

    private final City city;
    private final Station station;
    private final Clutter clutter;
    private final RayTracer tracer;
    private final double leastGain;

    /** Where the traced paths lose more than {@code maxLossDb} no handset could join this cell, so no user is drawn. */
    public Scene(City city, Station station, Clutter clutter, double maxLossDb) {
        for (Building building : city.buildings()) {
            if (building.covers(0, 0) && building.heightM() >= station.heightM()) {
                throw new IllegalArgumentException("A building encloses the base station, which is at 0,0");
            }
        }
        this.city = city;
        this.station = station;
        this.clutter = clutter;
        this.tracer = new RayTracer(city, station.heightM(), station.wavelengthM());
        this.leastGain = Decibels.toLinear(-Require.within("the largest path loss in dB", maxLossDb, 0, 300));
    }

    public Census census() {
        RandomGenerator random = new SplittableRandom(0);
        List<Point> outdoors = Stream.generate(() -> city.anywhere(random))
                .limit(CENSUS_POINTS)
                .filter(city::isOutdoors)
                .map(Scene::handset)
                .toList();
        List<Point> reached = outdoors.parallelStream()
                .filter(user -> reaches(tracer.trace(user)))
                .toList();
        long hidden =
                reached.stream().filter(user -> !tracer.hasLineOfSight(user)).count();
        return new Census(
                1 - (double) reached.size() / Math.max(1, outdoors.size()),
                (double) hidden / Math.max(1, reached.size()));
    }

    @Override
    User user(int index, RandomGenerator random) {
        for (int i = 0; i < TRIES; i++) {
            Position position = city.anywhere(random);
            List<Ray> traced = city.isOutdoors(position) ? tracer.trace(handset(position)) : List.of();
            if (reaches(traced)) {
                return new User(
                        position,
                        clutter.addTo(traced, random).stream()
                                .map(station::send)
                                .toList());
            }
        }
        throw new IllegalArgumentException("The base station reaches almost no ground outdoors");
    }

    City city() {
        return city;
    }

    Station station() {
        return station;
    }

    Clutter clutter() {
        return clutter;
    }

    List<RayTracer.Traced> paths(Position position) {
        return tracer.paths(handset(position));
    }

    List<Ray> trace(Position position) {
        return tracer.trace(handset(position));
    }

    boolean reaches(List<Ray> traced) {
        return Ray.totalMw(traced) >= leastGain;
    }

    private static Point handset(Position position) {
        return new Point(position.x(), position.y(), USER_HEIGHT_M);
    }
}
