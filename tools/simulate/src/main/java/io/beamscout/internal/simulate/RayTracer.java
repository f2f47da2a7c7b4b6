package io.beamscout.internal.simulate;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the paths through a city by the method of images: the direct one and those off one or two
 * walls, each with and without a bounce off the ground. A blocked direct path bends over the roofs.
 * Waves are vertically polarised, and powers are for 1 mW from an isotropic antenna.
 */
final class RayTracer {
    private static final int WALL_BOUNCES = 2;
    private static final int DIRECT = -1;
    private static final double CONCRETE_PERMITTIVITY = 5.3;

    /** The base station as seen in a wall, which in turn shows the {@code source} image. */
    private record Image(Point point, Wall wall, @Nullable Image source) {}

    /**
     * A ray, and a number for the walls that it meets, which stays as the user moves. A ray and its
     * bounce off the ground share the number.
     */
    record Traced(int path, Ray ray) {}

    private final City city;
    private final Point station;
    private final double wavelengthM;
    private final List<Wall> walls;
    private final List<Image> images = new ArrayList<>();

    RayTracer(City city, double heightM, double wavelengthM) {
        this.city = city;
        this.station = new Point(0, 0, heightM);
        this.wavelengthM = wavelengthM;
        this.walls = city.buildings().stream()
                .flatMap(building -> building.walls().stream())
                .toList();
        addImages(station, null, WALL_BOUNCES);
    }

    private void addImages(Point point, @Nullable Image source, int bounces) {
        for (Wall wall : walls) {
            if (wall.clearance(point) > 0) {
                Image image = new Image(wall.mirror(point), wall, source);
                images.add(image);
                if (bounces > 1) {
                    addImages(image.point, image, bounces - 1);
                }
            }
        }
    }

    boolean hasLineOfSight(Point user) {
        return city.isClear(station, user);
    }

    /** Returns at least one ray. */
    List<Ray> trace(Point user) {
        return paths(user).stream().map(Traced::ray).toList();
    }

    List<Traced> paths(Point user) {
        List<Traced> rays = new ArrayList<>();
        if (!hasLineOfSight(user)) {
            rays.add(new Traced(DIRECT, overTheRoofs(user)));
        }
        for (Point target : List.of(user, user.mirroredInGround())) {
            addReflection(DIRECT, null, target, rays);
            for (int path = 0; path < images.size(); path++) {
                addReflection(path, images.get(path), target, rays);
            }
        }
        return rays;
    }

    /** Follows a path back from the user, wall by wall, and adds it if nothing is in its way. */
    private void addReflection(int path, @Nullable Image last, Point target, List<Traced> rays) {
        Point next = target;
        double amplitude = 1;
        for (Image image = last; image != null; image = image.source) {
            Point hit = image.wall.hit(image.point, next);
            if (hit == null || !city.isClear(hit, next)) {
                return;
            }
            amplitude *= fresnel(image.wall.clearance(next) / hit.distance(next), 1);
            next = hit;
        }
        if (city.isClear(station, next)) {
            double lengthM = (last == null ? station : last.point).distance(target);
            if (target.z() < 0) {
                amplitude *= fresnel((station.z() - target.z()) / lengthM, CONCRETE_PERMITTIVITY);
            }
            rays.add(new Traced(path, ray(next, lengthM, amplitude)));
        }
    }

    /**
     * Returns a reflection's factor on the field.
     *
     * @param cosine of the angle from the surface's normal
     * @param weight 1 for a field along the surface; the permittivity for one in the plane of incidence
     */
    private static double fresnel(double cosine, double weight) {
        double root = Math.sqrt(CONCRETE_PERMITTIVITY - 1 + cosine * cosine);
        return (weight * cosine - root) / (weight * cosine + root);
    }

    /** Bullington's construction: one knife edge, where the skylines seen from the two ends meet. */
    private Ray overTheRoofs(Point user) {
        double spanM = station.groundDistance(user);
        double stationSlope = Double.NEGATIVE_INFINITY;
        double userSlope = Double.NEGATIVE_INFINITY;
        for (Building building : city.buildings()) {
            Building.Crossing crossing = building.crossing(station, user);
            if (crossing != null) {
                for (double share : new double[] {crossing.enter(), crossing.leave()}) {
                    stationSlope = Math.max(stationSlope, (building.heightM() - station.z()) / (share * spanM));
                    userSlope = Math.max(userSlope, (building.heightM() - user.z()) / ((1 - share) * spanM));
                }
            }
        }
        double toEdgeM = (user.z() - station.z() + userSlope * spanM) / (stationSlope + userSlope);
        Point below = station.toward(user, toEdgeM / spanM);
        Point edge = new Point(below.x(), below.y(), station.z() + stationSlope * toEdgeM);
        double lengthM = station.distance(edge) + edge.distance(user);
        double depth = 2 * Math.sqrt(Math.max(0, lengthM - station.distance(user)) / wavelengthM);
        return ray(edge, lengthM, Math.sqrt(Decibels.toLinear(-knifeEdgeLossDb(depth))));
    }

    /** The usual fit to the Fresnel integral, for the diffraction parameter {@code depth}. */
    private static double knifeEdgeLossDb(double depth) {
        return 6.9 + 20 * Math.log10(Math.hypot(depth - 0.1, 1) + depth - 0.1);
    }

    private Ray ray(Point firstStop, double lengthM, double amplitude) {
        double field = amplitude * wavelengthM / (4 * Math.PI * lengthM);
        double cycles = lengthM / wavelengthM + (amplitude < 0 ? 0.5 : 0);
        return new Ray(
                field * field,
                -2 * Math.PI * (cycles % 1),
                Math.atan2(firstStop.y(), firstStop.x()),
                Math.atan2(firstStop.z() - station.z(), station.groundDistance(firstStop)));
    }
}
