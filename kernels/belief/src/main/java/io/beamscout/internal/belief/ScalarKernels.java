package io.beamscout.internal.belief;

import java.util.Arrays;

/** The kernels in plain Java: the fallback, and the definition that the SIMD ones are checked against. */
final class ScalarKernels implements Kernels {
    @Override
    public void sumErrors(Columns columns, Evidence evidence, int first, int count, float[] sums, float[] squares) {
        Arrays.fill(sums, 0, count, 0);
        Arrays.fill(squares, 0, count, 0);
        for (int report = 0; report < evidence.count; report++) {
            int column = evidence.beams[report] * columns.slots + first;
            float level = evidence.levels[report];
            for (int i = 0; i < count; i++) {
                float error = level - columns.levels[column + i];
                sums[i] += error;
                squares[i] += error * error;
            }
        }
    }

    @Override
    public int cost(
            Columns columns, Evidence evidence, int first, int count, float[] sums, float[] squares, int[] costs) {
        int least = Integer.MAX_VALUE;
        for (int i = 0; i < count; i++) {
            float east = columns.x[first + i] - evidence.x;
            float north = columns.y[first + i] - evidence.y;
            float offset = sums[i] * evidence.perReport;
            int distanceLog = Kernels.log((east * east + north * north) * evidence.perSquareMetre + 1);
            int offsetLog = Math.min(Kernels.log(offset * offset * evidence.perOffset + 1), LOG_OF_ANY_OFFSET);
            // Rounding can take the difference below 0.
            int shapeLog = Math.max(Kernels.log((squares[i] - offset * sums[i]) * evidence.perShape + 1), LOG_OF_ONE);
            costs[first + i] = 2 * (distanceLog + offsetLog) + evidence.shapeExponent * shapeLog;
            least = Math.min(least, costs[first + i]);
        }
        return least;
    }

    @Override
    public int addBounds(Columns columns, Evidence evidence, int first, int count, int[] costs) {
        int least = Integer.MAX_VALUE;
        for (int slot = first; slot < first + count; slot++) {
            int logs = 0;
            for (int bound = 0; bound < evidence.bounds; bound++) {
                int upper = columns.levels[evidence.uppers[bound] * columns.slots + slot];
                int lower = columns.levels[evidence.lowers[bound] * columns.slots + slot];
                int drop = (upper - lower) << DROP_BITS;
                int breach = Math.max(0, Math.max(evidence.leastDrops[bound] - drop, drop - evidence.mostDrops[bound]));
                logs += Kernels.log((float) (breach * breach + evidence.dropsSquared[bound]));
            }
            costs[slot] += logs + (logs >> 1);
            least = Math.min(least, costs[slot]);
        }
        return least;
    }

    @Override
    public void weigh(int[] costs, int first, int count, int leastCost, int[] blockWeights) {
        for (int block = first; block < first + count; block += BLOCK) {
            int sum = 0;
            for (int sweep = block; sweep < block + BLOCK; sweep++) {
                int cost = costs[sweep] - leastCost;
                int mantissa = (2 * OCTAVE - (cost & (OCTAVE - 1))) << WEIGHT_SHIFT;
                costs[sweep] = mantissa >>> Math.min(cost >> FRACTION_BITS, Integer.SIZE - 1);
                sum += costs[sweep];
            }
            blockWeights[block / BLOCK] = sum;
        }
    }

    @Override
    public float correct(
            byte[] rows, int offset, float[] bias, float[] errors, int reports, float[] slopes, float[] corrected) {
        int width = bias.length;
        for (int beam = 0; beam < width; beam++) {
            corrected[offset + beam] = rows[offset + beam] + bias[beam];
        }
        for (int report = 0; report < reports; report++) {
            float error = errors[report];
            for (int beam = 0; beam < width; beam++) {
                corrected[offset + beam] += slopes[report * width + beam] * error;
            }
        }
        float peak = Float.NEGATIVE_INFINITY;
        for (int beam = 0; beam < width; beam++) {
            peak = Math.max(peak, corrected[offset + beam]);
        }
        return peak;
    }

    @Override
    public void average(float[] corrected, int rows, float[] shares, float[] means) {
        Arrays.fill(means, 0);
        for (int row = 0; row < rows; row++) {
            for (int beam = 0; beam < means.length; beam++) {
                means[beam] += corrected[row * means.length + beam] * shares[row];
            }
        }
    }

    @Override
    public void vote(float[] corrected, int rows, float[] thresholds, float[] stakes, float[] votes) {
        Arrays.fill(votes, 0);
        for (int row = 0; row < rows; row++) {
            for (int beam = 0; beam < votes.length; beam++) {
                float lead = Math.max(corrected[row * votes.length + beam] - thresholds[row], 0);
                votes[beam] += lead * lead * stakes[row];
            }
        }
    }
}
