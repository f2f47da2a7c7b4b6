package io.beamscout.internal.simulate;

import java.util.List;

/**
 * One path from the base station to a user. Angles are in radians, at departure.
 *
 * @param powerMw what the user receives from one antenna
 * @param azimuth from east toward north
 * @param elevation above the horizon
 */
record Ray(double powerMw, double phase, double azimuth, double elevation) {
    static double totalMw(List<Ray> rays) {
        return rays.stream().mapToDouble(Ray::powerMw).sum();
    }

    Ray times(double gain) {
        return new Ray(powerMw * gain, phase, azimuth, elevation);
    }

    /** Returns the ray as an array sees it that is turned this far from east toward north. */
    Ray seenFrom(double turn) {
        return new Ray(powerMw, phase, Math.IEEEremainder(azimuth - turn, 2 * Math.PI), elevation);
    }
}
