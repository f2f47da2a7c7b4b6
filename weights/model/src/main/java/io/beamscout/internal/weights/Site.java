package io.beamscout.internal.weights;

import org.jspecify.annotations.Nullable;

/**
 * How the survey was measured, so that later ones can be read the same way.
 *
 * @param origin the base station, where positions came in degrees
 * @param unlocated what the networks are given for a user with no position
 */
public record Site(Units units, @Nullable Origin origin, Position unlocated) {
    /** How a survey gives power. */
    public enum Units {
        DBM,
        LINEAR
    }

    /** A place on the earth, in degrees. */
    public record Origin(double latitude, double longitude) {
        public Origin {
            Require.within("the origin's latitude", latitude, -90, 90);
            Require.within("the origin's longitude", longitude, -180, 180);
        }
    }
}
