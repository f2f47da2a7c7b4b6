package io.beamscout.internal.simulate;

import io.beamscout.internal.weights.Position;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/** A way along the streets that run between a city's lots. It takes a random street at each crossing, and never turns back. */
final class Route {
    /** A crossing, counted in lots from the south-west corner, and the step by which it is left. */
    private record Leg(int column, int row, int east, int north) {
        Leg next(int toEast, int toNorth) {
            return new Leg(column + east, row + north, toEast, toNorth);
        }

        boolean endsIn(City city) {
            return column + east >= 0
                    && column + east <= City.lotsAlong(city.lengthM())
                    && row + north >= 0
                    && row + north <= City.lotsAlong(city.widthM());
        }
    }

    private final List<Point> corners = new ArrayList<>();
    private double lengthM;

    /** Starts anywhere on a street. It is at least {@code wantedM} long, unless a building stands in its way. */
    Route(City city, double laneM, double wantedM, RandomGenerator random) {
        Leg leg = anyLeg(city, random);
        Leg next = turn(city, leg, random);
        corners.add(corner(city, leg, leg, laneM).toward(corner(city, leg, next, laneM), random.nextDouble()));
        while (extend(city, corner(city, leg, next, laneM)) && lengthM < wantedM) {
            leg = next;
            next = turn(city, leg, random);
        }
    }

    double lengthM() {
        return lengthM;
    }

    Position at(double distanceM) {
        Point here = corners.getFirst();
        double leftM = distanceM;
        for (Point corner : corners) {
            double legM = here.distance(corner);
            if (leftM < legM) {
                here = here.toward(corner, leftM / legM);
                break;
            }
            leftM -= legM;
            here = corner;
        }
        return new Position(here.x(), here.y());
    }

    /** Goes on to a corner, or to the first wall before it. Returns whether the way was free. */
    private boolean extend(City city, Point corner) {
        Point from = corners.getLast();
        double share = 1;
        for (Building building : city.buildings()) {
            Building.Crossing crossing = building.crossing(from, corner);
            share = crossing == null ? share : Math.min(share, crossing.enter());
        }
        corners.add(from.toward(corner, share));
        lengthM += share * from.distance(corner);
        return share == 1;
    }

    private static Leg anyLeg(City city, RandomGenerator random) {
        while (true) {
            int step = random.nextBoolean() ? 1 : -1;
            boolean northSouth = random.nextBoolean();
            Leg leg = new Leg(
                    random.nextInt(City.lotsAlong(city.lengthM()) + 1),
                    random.nextInt(City.lotsAlong(city.widthM()) + 1),
                    northSouth ? 0 : step,
                    northSouth ? step : 0);
            if (leg.endsIn(city)) {
                return leg;
            }
        }
    }

    private static Leg turn(City city, Leg leg, RandomGenerator random) {
        List<Leg> ways = List.of(
                        leg.next(leg.east, leg.north), leg.next(-leg.north, leg.east), leg.next(leg.north, -leg.east))
                .stream()
                .filter(way -> way.endsIn(city))
                .toList();
        return ways.get(random.nextInt(ways.size()));
    }

    /** Returns where the lane of one leg meets that of the next, at the crossing where the next starts. */
    private static Point corner(City city, Leg from, Leg to, double laneM) {
        int north = Integer.signum(from.north + to.north);
        int east = Integer.signum(from.east + to.east);
        return new Point(
                across(city.lengthM(), to.column, north * laneM),
                across(city.widthM(), to.row, -east * laneM) - city.widthM() / 2,
                0);
    }

    /** Only half of a street at the city's edge is in the city, so its lanes lie twice as close. */
    private static double across(double sideM, int street, double offsetM) {
        int lots = City.lotsAlong(sideM);
        if (street == 0) {
            return (offsetM + City.LEAST_SETBACK_M) / 2;
        }
        return street == lots ? sideM + (offsetM - City.LEAST_SETBACK_M) / 2 : sideM * street / lots + offsetM;
    }
}
