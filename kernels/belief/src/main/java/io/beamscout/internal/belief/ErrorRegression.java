package io.beamscout.internal.belief;

import io.beamscout.internal.weights.Shape;

/**
 * Carries a sweep's errors at the reported beams over to the other beams. The error is taken for a
 * Gaussian process: an offset common to all, a part that neighbouring beams share, and noise. A sweep
 * so corrected can favour a beam that was never the best in the survey.
 */
final class ErrorRegression {
    // Only the ratios of these variances matter.
    private static final double COMMON = 4;
    private static final double SHARED = 0.9;
    private static final double NOISE = 0.1;

    /** What is left of the shared part after each step across or down the grid of beams. */
    private static final double CORRELATION = 0.8;

    /** A row for each report: how much of its error each beam takes. */
    final float[] slopes;

    private final int width;
    private final float[] covariance;

    ErrorRegression(Shape shape, int width) {
        this.width = width;
        int vertical = shape.vertical();
        slopes = new float[shape.beams() * width];
        covariance = new float[shape.beams() * width];
        for (int a = 0; a < shape.beams(); a++) {
            for (int b = 0; b < shape.beams(); b++) {
                int steps = Math.abs(a / vertical - b / vertical) + Math.abs(a % vertical - b % vertical);
                double shared = SHARED * StrictMath.pow(CORRELATION, steps);
                covariance[a * width + b] = (float) (COMMON + shared + (a == b ? NOISE : 0));
            }
        }
    }

    /**
     * Solves for the slopes by Gauss-Jordan elimination on the reported beams' rows of the covariance.
     * The system's matrix is those rows' own reported columns, and positive definite, so needs no pivoting.
     */
    void solve(Reports reports) {
        for (int report = 0; report < reports.count; report++) {
            System.arraycopy(covariance, reports.beams[report] * width, slopes, report * width, width);
        }
        for (int pivot = 0; pivot < reports.count; pivot++) {
            int column = reports.beams[pivot];
            scale(pivot * width, 1 / slopes[pivot * width + column]);
            for (int report = 0; report < reports.count; report++) {
                if (report != pivot) {
                    subtract(report * width, pivot * width, slopes[report * width + column]);
                }
            }
        }
    }

    private void scale(int row, float factor) {
        for (int beam = 0; beam < width; beam++) {
            slopes[row + beam] *= factor;
        }
    }

    private void subtract(int row, int pivotRow, float factor) {
        for (int beam = 0; beam < width; beam++) {
            slopes[row + beam] -= factor * slopes[pivotRow + beam];
        }
    }
}
