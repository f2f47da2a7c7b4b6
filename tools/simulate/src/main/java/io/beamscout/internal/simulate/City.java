package io.beamscout.internal.simulate;

import io.beamscout.internal.weights.Position;
import io.beamscout.internal.weights.Require;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** Flat ground with buildings. The base station is at the middle of its west edge. */
public record City(double lengthM, double widthM, List<Building> buildings) {
    static final double MAX_SIDE_M = 1000;

    private static final double MIN_SIDE_M = 40;
    private static final double LOT_M = 42;
    private static final double OPEN_LOT_SHARE = 0.1;
    static final double LEAST_SETBACK_M = 6;
    private static final double MOST_SETBACK_M = 11;
    private static final double LOWEST_M = 8;
    private static final double TALLEST_M = 30;

    /** Lays out a grid of streets. Each lot is a square or holds one building, set back from its edges. */
    public static City generate(double lengthM, double widthM, long seed) {
        Require.within("the city's length in metres", lengthM, MIN_SIDE_M, MAX_SIDE_M);
        Require.within("the city's width in metres", widthM, MIN_SIDE_M, MAX_SIDE_M);
        Random random = new Random(seed); // specified to the bit, so a model's city is the same on every JDK
        int columns = lotsAlong(lengthM);
        int rows = lotsAlong(widthM);
        List<Building> buildings = new ArrayList<>();
        for (int column = 0; column < columns; column++) {
            for (int row = 0; row < rows; row++) {
                Building building = new Building(
                        lengthM * column / columns + setback(random),
                        widthM * row / rows - widthM / 2 + setback(random),
                        lengthM * (column + 1) / columns - setback(random),
                        widthM * (row + 1) / rows - widthM / 2 - setback(random),
                        between(LOWEST_M, TALLEST_M, random));
                // No one mounts an array to face a wall.
                boolean facesTheArray = column == 0 && building.south() < 0 && building.north() > 0;
                if (random.nextDouble() >= OPEN_LOT_SHARE && !facesTheArray) {
                    buildings.add(building);
                }
            }
        }
        return new City(lengthM, widthM, buildings);
    }

    public City with(List<Building> more) {
        return new City(
                lengthM,
                widthM,
                Stream.concat(buildings.stream(), more.stream()).toList());
    }

    static int lotsAlong(double sideM) {
        return (int) Math.round(sideM / LOT_M);
    }

    Position anywhere(RandomGenerator random) {
        return new Position(between(0, lengthM, random), between(-widthM / 2, widthM / 2, random));
    }

    boolean isOutdoors(Position position) {
        return buildings.stream().noneMatch(building -> building.covers(position.x(), position.y()));
    }

    boolean isClear(Point from, Point to) {
        for (Building building : buildings) {
            if (building.blocks(from, to)) {
                return false;
            }
        }
        return true;
    }

    private static double setback(Random random) {
        return between(LEAST_SETBACK_M, MOST_SETBACK_M, random);
    }

    private static double between(double least, double most, RandomGenerator random) {
        return least + (most - least) * random.nextDouble();
    }
}
