package io.beamscout.internal.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.beamscout.internal.weights.Shape;
import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each vector kernel against plain Java, at sizes on both sides of a tile and a vector. */
@EnabledIf("io.beamscout.internal.kernels.Simd#isUsable")
class VectorOpsTest {
    private static final int WIDTH = 67;
    private static final Shape SHAPE = new Shape(WIDTH, 1, 20, 1, 140);

    private final Random random = new Random(1);
    private final Ops vector = new VectorOps(SHAPE);
    private final Ops scalar = new ScalarOps(SHAPE);

    @ParameterizedTest
    @CsvSource({"1,1,1", "2,17,65", "3,7,16", "6,8,17", "7,9,63", "11,33,64", "18,129,130"})
    void products(int rows, int depth, int columns) {
        Matrix left = gaussian(rows, depth);
        Matrix right = Matrix.packed(gaussians(depth * columns), depth, columns);
        Matrix bias = Matrix.repeating(gaussians(columns));
        Matrix addend = gaussian(rows, columns);

        assertAgree(rows, columns, (ops, out) -> ops.multiply(left, rows, depth, right, addend, out));
        assertAgree(rows, columns, (ops, out) -> ops.multiplyRelu(left, rows, depth, right, bias, out));
    }

    @ParameterizedTest
    @CsvSource({"6,0", "7,1", "13,3", "18,50"})
    void skippingZerosChangesNoBit(int rows, int openUnits) {
        int depth = 131;
        Matrix left = Matrix.zeros(rows, depth);
        for (int i = 0; i < rows * openUnits; i++) {
            left.set(i % rows, random.nextInt(depth), random.nextFloat());
        }
        Matrix right = Matrix.packed(gaussians(depth * WIDTH), depth, WIDTH);
        Matrix sparse = gaussian(rows, WIDTH);
        Matrix dense = Matrix.zeros(rows, WIDTH);

        vector.multiply(left, rows, depth, right, sparse, dense);
        long executed = vector.accumulateSparse(left, rows, right, sparse);

        assertThat(values(sparse, rows)).doesNotContain(Float.NaN).isEqualTo(values(dense, rows));
        assertThat(executed).isBetween((long) rows * Math.min(1, openUnits) * WIDTH, (long) rows * depth * WIDTH);
    }

    @ParameterizedTest
    @CsvSource({"1", "2", "4", "9", "17", "22"})
    void attentionAndNorm(int tokens) {
        Matrix keys = gaussian(tokens, WIDTH);
        Matrix queries = gaussian(tokens, WIDTH);
        float[] copies = new float[tokens];
        Arrays.fill(copies, 1);
        copies[0] = 3;

        assertAgree(tokens, WIDTH, (ops, out) -> ops.normalize(keys, tokens, out));
        assertAgree(tokens, tokens, (ops, out) -> ops.dots(keys, tokens, queries, tokens, out));
        assertAgree(tokens, tokens, (ops, out) -> {
            scalar.dots(keys, tokens, queries, tokens, out);
            ops.softmaxColumns(out, copies);
        });
    }

    @Test
    void normDoesNotCancelWhereTheMeanIsLarge() {
        Matrix row = Matrix.zeros(1, WIDTH);
        for (int i = 0; i < WIDTH; i++) {
            row.set(0, i, 4096 + (i - WIDTH / 2) / 16f);
        }
        double variance = (WIDTH * WIDTH - 1) / 12.0 / 256;

        assertThat((double) vector.normScales(row, 1)[0]).isCloseTo(1 / Math.sqrt(variance), withinPercentage(1e-3));
    }

    @Test
    void softplusKeepsItsRelativePrecisionInBothTails() {
        Matrix row = Matrix.zeros(1, WIDTH);
        for (int i = 0; i < WIDTH; i++) {
            row.set(0, i, 2.3f * i - 50);
        }
        float[] inputs = values(row, 1);

        vector.softplus(row, 0);

        for (int i = 0; i < WIDTH; i++) {
            assertThat((double) row.get(0, i)).isCloseTo(Math.log1p(Math.exp(inputs[i])), withinPercentage(1e-4));
        }
    }

    private void assertAgree(int rows, int columns, BiConsumer<Ops, Matrix> kernel) {
        Matrix actual = Matrix.zeros(rows, columns);
        Matrix expected = Matrix.zeros(rows, columns);
        kernel.accept(vector, actual);
        kernel.accept(scalar, expected);
        assertThat(values(actual, rows))
                .doesNotContain(Float.NaN)
                .containsExactly(values(expected, rows), within(1e-4f));
    }

    private static float[] values(Matrix matrix, int rows) {
        float[] values = new float[rows * matrix.columns()];
        for (int i = 0; i < values.length; i++) {
            values[i] = matrix.get(i / matrix.columns(), i % matrix.columns());
        }
        return values;
    }

    private Matrix gaussian(int rows, int columns) {
        Matrix matrix = Matrix.zeros(rows, columns);
        for (int row = 0; row < rows; row++) {
            System.arraycopy(gaussians(columns), 0, matrix.data(), matrix.at(row), columns);
        }
        return matrix;
    }

    private float[] gaussians(int count) {
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = (float) random.nextGaussian();
        }
        return values;
    }
}
