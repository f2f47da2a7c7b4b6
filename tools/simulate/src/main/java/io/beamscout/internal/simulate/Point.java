package io.beamscout.internal.simulate;

/** Metres east and north of the base station, and above the ground. */
record Point(double x, double y, double z) {
    /** Returns the point a share of the way to another. */
    Point toward(Point to, double share) {
        return new Point(x + share * (to.x - x), y + share * (to.y - y), z + share * (to.z - z));
    }

    double groundDistance(Point to) {
        return Math.hypot(to.x - x, to.y - y);
    }

    double distance(Point to) {
        return Math.hypot(groundDistance(to), to.z - z);
    }

    Point mirroredInGround() {
        return new Point(x, y, -z);
    }
}
