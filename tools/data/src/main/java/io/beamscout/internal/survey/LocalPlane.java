package io.beamscout.internal.survey;

import io.beamscout.internal.weights.Site;

/**
 * Turns degrees into metres east and north of an origin, with the WGS 84 ellipsoid's two radii of
 * curvature there. At middle latitudes it is off by about a decimetre at a kilometre.
 */
final class LocalPlane {
    private static final double EQUATOR_RADIUS_M = 6_378_137;
    private static final double ECCENTRICITY_SQUARED = 6.69437999014e-3;

    private final Site.Origin origin;
    private final double metresPerDegreeEast;
    private final double metresPerDegreeNorth;

    LocalPlane(Site.Origin origin) {
        this.origin = origin;
        double latitude = Math.toRadians(origin.latitude());
        double sine = StrictMath.sin(latitude);
        double w = 1 - ECCENTRICITY_SQUARED * sine * sine;
        double primeVertical = EQUATOR_RADIUS_M / Math.sqrt(w);
        metresPerDegreeEast = Math.toRadians(primeVertical * StrictMath.cos(latitude));
        metresPerDegreeNorth = Math.toRadians(primeVertical * (1 - ECCENTRICITY_SQUARED) / w);
    }

    double east(double longitude) {
        return Math.IEEEremainder(longitude - origin.longitude(), 360) * metresPerDegreeEast;
    }

    double north(double latitude) {
        return (latitude - origin.latitude()) * metresPerDegreeNorth;
    }
}
