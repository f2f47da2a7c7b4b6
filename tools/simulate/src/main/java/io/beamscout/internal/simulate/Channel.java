package io.beamscout.internal.simulate;

import java.util.List;

/**
 * The narrow-band channel from each antenna of an array to one user, in square roots of milliwatts.
 *
 * @param gains the real and then the imaginary part for each antenna {@code h * vertical + v}
 */
public record Channel(int horizontal, int vertical, float[] gains) {
    /** A block of neighbouring beams, which one wide beam covers. */
    public record Sector(int column, int row, int columns, int rows) {
        public boolean isOneBeam() {
            return columns == 1 && rows == 1;
        }
    }

    static Channel of(int horizontal, int vertical, List<Ray> rays) {
        double[] sum = new double[2 * horizontal * vertical];
        for (Ray ray : rays) {
            double amplitude = Math.sqrt(ray.powerMw());
            double[] across = phasors(horizontal, Math.sin(ray.azimuth()) * Math.cos(ray.elevation()), ray.phase());
            double[] down = phasors(vertical, Math.sin(ray.elevation()), 0);
            int at = 0;
            for (int h = 0; h < across.length; h += 2) {
                for (int v = 0; v < down.length; v += 2) {
                    sum[at++] += amplitude * (across[h] * down[v] - across[h + 1] * down[v + 1]);
                    sum[at++] += amplitude * (across[h] * down[v + 1] + across[h + 1] * down[v]);
                }
            }
        }
        float[] gains = new float[sum.length];
        for (int i = 0; i < sum.length; i++) {
            gains[i] = (float) sum[i];
        }
        return new Channel(horizontal, vertical, gains);
    }

    /** Returns the noiseless power of every beam of the unitary DFT codebook. */
    public double[] sweepMw() {
        double[] sweep = new double[horizontal * vertical];
        double[][] down = new double[vertical][];
        for (int row = 0; row < vertical; row++) {
            down[row] = weights(vertical, row, 1);
        }
        for (int column = 0; column < horizontal; column++) {
            double[] combined = combineAcross(weights(horizontal, column, 1));
            for (int row = 0; row < vertical; row++) {
                sweep[column * vertical + row] = powerOf(combined, down[row]) / sweep.length;
            }
        }
        return sweep;
    }

    /**
     * Returns the noiseless power of a wide beam. A part of the array, as much smaller as the beam
     * is wider, points at the sector's middle and sends the same total power.
     */
    public double powerMw(Sector sector) {
        double[] across = weights(horizontal, sector.column, sector.columns);
        double[] down = weights(vertical, sector.row, sector.rows);
        return powerOf(combineAcross(across), down) / (across.length / 2.0 * down.length / 2.0);
    }

    private static double[] weights(int antennas, int firstBeam, int beams) {
        double frequency = (2.0 * firstBeam + beams - 1) / antennas - 1;
        return phasors(Math.round((float) antennas / beams), -frequency, 0);
    }

    /** Returns e^(j (phase + pi i frequency)) for each i below count, as real and imaginary parts. */
    private static double[] phasors(int count, double frequency, double phase) {
        double stepRe = Math.cos(Math.PI * frequency);
        double stepIm = Math.sin(Math.PI * frequency);
        double[] phasors = new double[2 * count];
        phasors[0] = Math.cos(phase);
        phasors[1] = Math.sin(phase);
        for (int i = 2; i < phasors.length; i += 2) {
            phasors[i] = phasors[i - 2] * stepRe - phasors[i - 1] * stepIm;
            phasors[i + 1] = phasors[i - 2] * stepIm + phasors[i - 1] * stepRe;
        }
        return phasors;
    }

    private double[] combineAcross(double[] across) {
        double[] rows = new double[2 * vertical];
        for (int h = 0; h < across.length; h += 2) {
            for (int v = 0; v < rows.length; v += 2) {
                double re = gains[h * vertical + v];
                double im = gains[h * vertical + v + 1];
                rows[v] += across[h] * re - across[h + 1] * im;
                rows[v + 1] += across[h] * im + across[h + 1] * re;
            }
        }
        return rows;
    }

    private static double powerOf(double[] rows, double[] down) {
        double re = 0;
        double im = 0;
        for (int v = 0; v < down.length; v += 2) {
            re += down[v] * rows[v] - down[v + 1] * rows[v + 1];
            im += down[v] * rows[v + 1] + down[v + 1] * rows[v];
        }
        return re * re + im * im;
    }
}
