package io.beamscout.internal.simulate;

import io.beamscout.internal.weights.Require;

/**
 * The city's base station. Its array is upright, and each antenna covers one sector.
 *
 * @param turnDeg how far the array is turned from east toward north
 */
public record Station(double heightM, double turnDeg, double frequencyGhz, double powerDbm) {
    private static final double LIGHT_M_PER_NS = 0.299792458;
    private static final double ANTENNA_GAIN_DB = 8;
    private static final double ANTENNA_BEAMWIDTH = Math.toRadians(65);
    private static final double FRONT_TO_BACK_DB = 30;

    public Station {
        Require.within("the base station's height in metres", heightM, 2, 300);
        Require.within("the array's turn in degrees", turnDeg, -360, 360);
        Require.within("the frequency in GHz", frequencyGhz, 1, 1000);
        Require.within("the transmit power in dBm", powerDbm, -100, 100);
    }

    double wavelengthM() {
        return LIGHT_M_PER_NS / frequencyGhz;
    }

    /** Takes a ray for 1 mW from an isotropic antenna, and returns it as one of these antennas sends it. */
    Ray send(Ray isotropic) {
        Ray ray = isotropic.seenFrom(Math.toRadians(turnDeg));
        double offAxis = Math.hypot(ray.azimuth(), ray.elevation()) / ANTENNA_BEAMWIDTH;
        double patternDb = ANTENNA_GAIN_DB - Math.min(12 * offAxis * offAxis, FRONT_TO_BACK_DB);
        return ray.times(Decibels.toLinear(powerDbm + patternDb));
    }
}
