package io.beamscout.internal.cpu;

import static io.beamscout.internal.cpu.Lanes.FLOATS;
import static io.beamscout.internal.cpu.Lanes.INTS;
import static io.beamscout.internal.cpu.Lanes.LANE;
import static io.beamscout.internal.cpu.Lanes.LANES;
import static io.beamscout.internal.cpu.Matrix.TILE_ROWS;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import io.beamscout.internal.kernels.Jvm;
import io.beamscout.internal.weights.Shape;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/**
 * The product for AVX2's 16 registers. A tile is 6 rows by 2 vectors, which is 12 accumulators, 2
 * weights and 2 broadcasts.
 *
 * <p>With only 12 FMAs to a step, address arithmetic would fill the processor's front end. So six rows
 * of the left side are first copied to a stage with a constant stride, where one index serves them all.
 * After a ReLU the copy leaves out the columns that are 0 in all six, which are about half, and their
 * weights are never read. Only zeros are skipped, so the result is the dense one.
 */
final class NarrowProducts extends VectorProducts {
    private static final int STRIDE = Shape.MAX_HIDDEN + Matrix.SKEW;

    /** C2 compiles {@code compress} from AVX2 on. Elsewhere it would be emulated. */
    private static final boolean CAN_COMPRESS =
            Integer.parseInt(Jvm.flag("UseAVX").orElse("0")) >= 2;

    private final float[] stage = new float[TILE_ROWS * STRIDE];

    /** For each staged column, where the row that it multiplies begins in a panel of the right side. */
    private final int[] rightRows = new int[STRIDE];

    @Override
    void multiplyTiles(Matrix left, int rows, int depth, Matrix right, Matrix addend, int floor, Matrix out) {
        takeEveryRow(depth, right.rowStride());
        for (int row = 0; row < rows; row += TILE_ROWS) {
            stageAll(left.data(), left.at(row), left.rowStride(), depth);
            sweepPanels(depth, right, addend, floor, out, row);
        }
    }

    @Override
    long accumulateSparse(Matrix left, int rows, Matrix right, Matrix out) {
        if (!CAN_COMPRESS) {
            return super.accumulateSparse(left, rows, right, out);
        }
        long multiplyAdds = 0;
        for (int row = 0; row < rows; row += TILE_ROWS) {
            int depth = stageNonZero(left.data(), left.at(row), left.rowStride(), left.columns(), right.rowStride());
            sweepPanels(depth, right, out, NO_FLOOR, out, row);
            multiplyAdds += (long) Math.min(TILE_ROWS, rows - row) * depth * out.columns();
        }
        return multiplyAdds;
    }

    private void takeEveryRow(int depth, int rightStride) {
        for (int k = 0; k < depth; k += LANES) {
            LANE.add(k).mul(rightStride).intoArray(rightRows, k);
        }
    }

    private void stageAll(float[] left, int at, int stride, int depth) {
        for (int k = 0; k < depth; k += LANES) {
            fromArray(FLOATS, left, at + k).intoArray(stage, k);
            fromArray(FLOATS, left, at + stride + k).intoArray(stage, STRIDE + k);
            fromArray(FLOATS, left, at + 2 * stride + k).intoArray(stage, 2 * STRIDE + k);
            fromArray(FLOATS, left, at + 3 * stride + k).intoArray(stage, 3 * STRIDE + k);
            fromArray(FLOATS, left, at + 4 * stride + k).intoArray(stage, 4 * STRIDE + k);
            fromArray(FLOATS, left, at + 5 * stride + k).intoArray(stage, 5 * STRIDE + k);
        }
    }

    /** Returns how many columns were kept. */
    private int stageNonZero(float[] left, int at, int stride, int depth, int rightStride) {
        int kept = 0;
        for (int k = 0; k < depth; k += LANES) {
            IntVector row0 = fromArray(FLOATS, left, at + k).reinterpretAsInts();
            IntVector row1 = fromArray(FLOATS, left, at + stride + k).reinterpretAsInts();
            IntVector row2 = fromArray(FLOATS, left, at + 2 * stride + k).reinterpretAsInts();
            IntVector row3 = fromArray(FLOATS, left, at + 3 * stride + k).reinterpretAsInts();
            IntVector row4 = fromArray(FLOATS, left, at + 4 * stride + k).reinterpretAsInts();
            IntVector row5 = fromArray(FLOATS, left, at + 5 * stride + k).reinterpretAsInts();
            IntVector any = row0.or(row1).or(row2.or(row3)).or(row4.or(row5));
            VectorMask<Integer> open = any.compare(VectorOperators.NE, 0);
            IntVector order = LANE.compress(open);
            order.selectFrom(row0).reinterpretAsFloats().intoArray(stage, kept);
            order.selectFrom(row1).reinterpretAsFloats().intoArray(stage, STRIDE + kept);
            order.selectFrom(row2).reinterpretAsFloats().intoArray(stage, 2 * STRIDE + kept);
            order.selectFrom(row3).reinterpretAsFloats().intoArray(stage, 3 * STRIDE + kept);
            order.selectFrom(row4).reinterpretAsFloats().intoArray(stage, 4 * STRIDE + kept);
            order.selectFrom(row5).reinterpretAsFloats().intoArray(stage, 5 * STRIDE + kept);
            order.add(k).mul(rightStride).intoArray(rightRows, kept);
            kept += open.trueCount();
        }
        return kept;
    }

    private void sweepPanels(int depth, Matrix right, Matrix addend, int floor, Matrix out, int row) {
        tiles(
                depth,
                out.columns(),
                right.data(),
                right.at(0),
                right.panelStride(),
                addend.data(),
                addend.at(row),
                addend.rowStride(),
                floor,
                out.data(),
                out.at(row),
                out.rowStride());
    }

    /** All the tiles of the staged rows. In one method, the stage's bounds are checked once for them all. */
    private void tiles(
            int depth,
            int columns,
            float[] b,
            int bAt,
            int panelStride,
            float[] addend,
            int addendRowAt,
            int addendStride,
            int floor,
            float[] out,
            int outRowAt,
            int outStride) {
        float[] a = stage;
        int[] bRows = rightRows;
        for (int column = 0; column < columns; column += TILE_COLUMNS, bAt += panelStride) {
            int addendAt = addendRowAt + column;
            int outAt = outRowAt + column;
            FloatVector c00 = fromArray(FLOATS, addend, addendAt);
            FloatVector c01 = fromArray(FLOATS, addend, addendAt + LANES);
            FloatVector c10 = c00, c20 = c00, c30 = c00, c40 = c00, c50 = c00;
            FloatVector c11 = c01, c21 = c01, c31 = c01, c41 = c01, c51 = c01;
            if (addendStride != 0) { // not a bias, which repeats its row
                addendAt += addendStride;
                c10 = fromArray(FLOATS, addend, addendAt);
                c11 = fromArray(FLOATS, addend, addendAt + LANES);
                addendAt += addendStride;
                c20 = fromArray(FLOATS, addend, addendAt);
                c21 = fromArray(FLOATS, addend, addendAt + LANES);
                addendAt += addendStride;
                c30 = fromArray(FLOATS, addend, addendAt);
                c31 = fromArray(FLOATS, addend, addendAt + LANES);
                addendAt += addendStride;
                c40 = fromArray(FLOATS, addend, addendAt);
                c41 = fromArray(FLOATS, addend, addendAt + LANES);
                addendAt += addendStride;
                c50 = fromArray(FLOATS, addend, addendAt);
                c51 = fromArray(FLOATS, addend, addendAt + LANES);
            }

            for (int k = 0; k < depth; k++) {
                FloatVector b0 = fromArray(FLOATS, b, bAt + bRows[k]);
                FloatVector b1 = fromArray(FLOATS, b, bAt + bRows[k] + LANES);
                FloatVector a0 = broadcast(FLOATS, a[k]);
                c00 = a0.fma(b0, c00);
                c01 = a0.fma(b1, c01);
                FloatVector a1 = broadcast(FLOATS, a[STRIDE + k]);
                c10 = a1.fma(b0, c10);
                c11 = a1.fma(b1, c11);
                FloatVector a2 = broadcast(FLOATS, a[2 * STRIDE + k]);
                c20 = a2.fma(b0, c20);
                c21 = a2.fma(b1, c21);
                FloatVector a3 = broadcast(FLOATS, a[3 * STRIDE + k]);
                c30 = a3.fma(b0, c30);
                c31 = a3.fma(b1, c31);
                FloatVector a4 = broadcast(FLOATS, a[4 * STRIDE + k]);
                c40 = a4.fma(b0, c40);
                c41 = a4.fma(b1, c41);
                FloatVector a5 = broadcast(FLOATS, a[5 * STRIDE + k]);
                c50 = a5.fma(b0, c50);
                c51 = a5.fma(b1, c51);
            }

            IntVector least = IntVector.broadcast(INTS, floor);
            c00.reinterpretAsInts().max(least).reinterpretAsFloats().intoArray(out, outAt);
            c01.reinterpretAsInts().max(least).reinterpretAsFloats().intoArray(out, outAt + LANES);
            outAt += outStride;
            c10.reinterpretAsInts().max(least).reinterpretAsFloats().intoArray(out, outAt);
            c11.reinterpretAsInts().max(least).reinterpretAsFloats().intoArray(out, outAt + LANES);
            outAt += outStride;
            c20.reinterpretAsInts().max(least).reinterpretAsFloats().intoArray(out, outAt);
            c21.reinterpretAsInts().max(least).reinterpretAsFloats().intoArray(out, outAt + LANES);
            outAt += outStride;
            c30.reinterpretAsInts().max(least).reinterpretAsFloats().intoArray(out, outAt);
            c31.reinterpretAsInts().max(least).reinterpretAsFloats().intoArray(out, outAt + LANES);
            outAt += outStride;
            c40.reinterpretAsInts().max(least).reinterpretAsFloats().intoArray(out, outAt);
            c41.reinterpretAsInts().max(least).reinterpretAsFloats().intoArray(out, outAt + LANES);
            outAt += outStride;
            c50.reinterpretAsInts().max(least).reinterpretAsFloats().intoArray(out, outAt);
            c51.reinterpretAsInts().max(least).reinterpretAsFloats().intoArray(out, outAt + LANES);
        }
    }
}
