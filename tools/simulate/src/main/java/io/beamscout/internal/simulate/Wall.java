package io.beamscout.internal.simulate;

import org.jspecify.annotations.Nullable;

/**
 * One side of a building.
 *
 * @param northSouth whether it runs north to south, at x = {@code plane}, or else at y = {@code plane}
 * @param outward 1 if it faces larger coordinates, else -1
 * @param start where it starts along its run
 */
record Wall(boolean northSouth, double plane, int outward, double start, double end, double heightM) {
    /** Returns how far a point is in front of the wall's plane; negative behind it. */
    double clearance(Point point) {
        return outward * ((northSouth ? point.x() : point.y()) - plane);
    }

    Point mirror(Point point) {
        return northSouth
                ? new Point(2 * plane - point.x(), point.y(), point.z())
                : new Point(point.x(), 2 * plane - point.y(), point.z());
    }

    /** Returns where the line from an image behind the wall to a point meets it, or null if it misses. */
    @Nullable
    Point hit(Point image, Point to) {
        double front = clearance(to);
        if (front <= 0) {
            return null;
        }
        double behind = -clearance(image);
        Point hit = image.toward(to, behind / (behind + front));
        double along = northSouth ? hit.y() : hit.x();
        return along >= start && along <= end && Math.abs(hit.z()) <= heightM ? hit : null;
    }
}
