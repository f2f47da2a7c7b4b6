package io.beamscout.internal.simulate;

import io.beamscout.internal.weights.Require;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A box on the ground, in metres east and north of the base station. */
public record Building(double west, double south, double east, double north, double heightM) {
    /** A ray that starts or ends on a wall must not count as passing through it. */
    private static final double GRAZE = 1e-9;

    /** The part of a line that is within the walls, as shares of its length. */
    record Crossing(double enter, double leave) {}

    public Building {
        Require.within("a building's width from west to east", east - west, 0.1, City.MAX_SIDE_M);
        Require.within("a building's depth from south to north", north - south, 0.1, City.MAX_SIDE_M);
        Require.within("a building's height", heightM, 0.1, City.MAX_SIDE_M);
    }

    boolean covers(double x, double y) {
        return x >= west && x <= east && y >= south && y <= north;
    }

    List<Wall> walls() {
        return List.of(
                new Wall(true, west, -1, south, north, heightM),
                new Wall(true, east, 1, south, north, heightM),
                new Wall(false, south, -1, west, east, heightM),
                new Wall(false, north, 1, west, east, heightM));
    }

    /** Returns where a line, seen from above, crosses the building, or null if it passes by. */
    @Nullable
    Crossing crossing(Point from, Point to) {
        double atWest = (west - from.x()) / (to.x() - from.x());
        double atEast = (east - from.x()) / (to.x() - from.x());
        double atSouth = (south - from.y()) / (to.y() - from.y());
        double atNorth = (north - from.y()) / (to.y() - from.y());
        double enter = Math.max(0, Math.max(Math.min(atWest, atEast), Math.min(atSouth, atNorth)));
        double leave = Math.min(1, Math.min(Math.max(atWest, atEast), Math.max(atSouth, atNorth)));
        return leave - enter > GRAZE ? new Crossing(enter, leave) : null;
    }

    /** A height below the ground stands for the part of a line that follows a bounce off it. */
    boolean blocks(Point from, Point to) {
        Crossing crossing = crossing(from, to);
        if (crossing == null) {
            return false;
        }
        double entering = from.toward(to, crossing.enter).z();
        double leaving = from.toward(to, crossing.leave).z();
        return entering * leaving < 0 || Math.min(Math.abs(entering), Math.abs(leaving)) < heightM;
    }
}
