package io.beamscout.internal.belief;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.B2F;
import static jdk.incubator.vector.VectorOperators.B2I;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.MIN;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API; {@link ScalarKernels} has the same steps in plain form. No vector
 * crosses a method boundary, where it would be boxed unless inlined, and an accumulator is always the
 * argument of an operation: C2 would have to guess the class of a receiver that a loop carries.
 *
 * <p>The two loops over the reports work on four vectors at a time. They run only a few times, so with
 * one vector the loop's own overhead would be most of their cost. A maximum of floats is a compare and
 * a blend, because Java's own takes six instructions to mind NaN.
 */
final class VectorKernels implements Kernels {
    private static final int BITS = Math.min(512, FloatVector.SPECIES_PREFERRED.vectorBitSize());
    private static final VectorSpecies<Float> FLOATS = VectorSpecies.of(float.class, VectorShape.forBitSize(BITS));
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    private static final int LANES = FLOATS.length();

    /** A byte for each float lane, or twice that beside 128-bit floats, as no vector is under 64 bits. */
    private static final VectorSpecies<Byte> BYTES =
            VectorSpecies.of(byte.class, VectorShape.forBitSize(Math.max(64, BITS / Float.BYTES)));

    private VectorKernels() {}

    /** Returns the interface, so that verifying a caller does not load this class. */
    static Kernels create() {
        return new VectorKernels();
    }

    @Override
    public void sumErrors(Columns columns, Evidence evidence, int first, int count, float[] sums, float[] squares) {
        byte[] levels = columns.levels;
        for (int i = 0; i < count; i += 4 * LANES) {
            FloatVector sum0 = FloatVector.zero(FLOATS), sum1 = sum0, sum2 = sum0, sum3 = sum0;
            FloatVector square0 = sum0, square1 = sum0, square2 = sum0, square3 = sum0;
            for (int report = 0; report < evidence.count; report++) {
                int at = evidence.beams[report] * columns.slots + first + i;
                FloatVector level = FloatVector.broadcast(FLOATS, evidence.levels[report]);
                FloatVector error0 =
                        level.sub(ByteVector.fromArray(BYTES, levels, at).convertShape(B2F, FLOATS, 0));
                FloatVector error1 = level.sub(
                        ByteVector.fromArray(BYTES, levels, at + LANES).convertShape(B2F, FLOATS, 0));
                FloatVector error2 = level.sub(
                        ByteVector.fromArray(BYTES, levels, at + 2 * LANES).convertShape(B2F, FLOATS, 0));
                FloatVector error3 = level.sub(
                        ByteVector.fromArray(BYTES, levels, at + 3 * LANES).convertShape(B2F, FLOATS, 0));
                sum0 = error0.add(sum0);
                sum1 = error1.add(sum1);
                sum2 = error2.add(sum2);
                sum3 = error3.add(sum3);
                square0 = error0.mul(error0).add(square0);
                square1 = error1.mul(error1).add(square1);
                square2 = error2.mul(error2).add(square2);
                square3 = error3.mul(error3).add(square3);
            }
            sum0.intoArray(sums, i);
            sum1.intoArray(sums, i + LANES);
            sum2.intoArray(sums, i + 2 * LANES);
            sum3.intoArray(sums, i + 3 * LANES);
            square0.intoArray(squares, i);
            square1.intoArray(squares, i + LANES);
            square2.intoArray(squares, i + 2 * LANES);
            square3.intoArray(squares, i + 3 * LANES);
        }
    }

    @Override
    public int cost(
            Columns columns, Evidence evidence, int first, int count, float[] sums, float[] squares, int[] costs) {
        FloatVector x = FloatVector.broadcast(FLOATS, evidence.x);
        FloatVector y = FloatVector.broadcast(FLOATS, evidence.y);
        FloatVector perSquareMetre = FloatVector.broadcast(FLOATS, evidence.perSquareMetre);
        FloatVector perReport = FloatVector.broadcast(FLOATS, evidence.perReport);
        FloatVector perOffset = FloatVector.broadcast(FLOATS, evidence.perOffset);
        FloatVector perShape = FloatVector.broadcast(FLOATS, evidence.perShape);
        FloatVector one = FloatVector.broadcast(FLOATS, 1f);
        IntVector shapeExponent = IntVector.broadcast(INTS, evidence.shapeExponent);
        IntVector least = IntVector.broadcast(INTS, Integer.MAX_VALUE);
        for (int i = 0; i < count; i += LANES) {
            FloatVector east =
                    FloatVector.fromArray(FLOATS, columns.x, first + i).sub(x);
            FloatVector north =
                    FloatVector.fromArray(FLOATS, columns.y, first + i).sub(y);
            FloatVector sum = FloatVector.fromArray(FLOATS, sums, i);
            FloatVector offset = sum.mul(perReport);
            FloatVector distance =
                    east.mul(east).add(north.mul(north)).mul(perSquareMetre).add(one);
            FloatVector shift = offset.mul(offset).mul(perOffset).add(one);
            FloatVector shape = FloatVector.fromArray(FLOATS, squares, i)
                    .sub(offset.mul(sum))
                    .mul(perShape)
                    .add(one);
            IntVector distanceLog = distance.reinterpretAsInts().lanewise(ASHR, LOG_SHIFT);
            IntVector offsetLog =
                    shift.reinterpretAsInts().lanewise(ASHR, LOG_SHIFT).min(LOG_OF_ANY_OFFSET);
            IntVector shapeLog =
                    shape.reinterpretAsInts().lanewise(ASHR, LOG_SHIFT).max(LOG_OF_ONE);
            IntVector cost = distanceLog.add(offsetLog).lanewise(LSHL, 1).add(shapeLog.mul(shapeExponent));
            cost.intoArray(costs, first + i);
            least = cost.min(least);
        }
        return least.reduceLanes(MIN);
    }

    @Override
    public int addBounds(Columns columns, Evidence evidence, int first, int count, int[] costs) {
        byte[] levels = columns.levels;
        IntVector zero = IntVector.zero(INTS);
        IntVector three = IntVector.broadcast(INTS, 3);
        IntVector least = IntVector.broadcast(INTS, Integer.MAX_VALUE);
        for (int slot = first; slot < first + count; slot += 2 * LANES) {
            IntVector logs0 = zero, logs1 = zero;
            for (int bound = 0; bound < evidence.bounds; bound++) {
                int upper = evidence.uppers[bound] * columns.slots + slot;
                int lower = evidence.lowers[bound] * columns.slots + slot;
                IntVector leastDrop = IntVector.broadcast(INTS, evidence.leastDrops[bound]);
                IntVector mostDrop = IntVector.broadcast(INTS, evidence.mostDrops[bound]);
                IntVector dropSquared = IntVector.broadcast(INTS, evidence.dropsSquared[bound]);
                IntVector drop0 = ((IntVector)
                                ByteVector.fromArray(BYTES, levels, upper).convertShape(B2I, INTS, 0))
                        .sub(ByteVector.fromArray(BYTES, levels, lower).convertShape(B2I, INTS, 0))
                        .lanewise(LSHL, DROP_BITS);
                IntVector drop1 = ((IntVector) ByteVector.fromArray(BYTES, levels, upper + LANES)
                                .convertShape(B2I, INTS, 0))
                        .sub(ByteVector.fromArray(BYTES, levels, lower + LANES).convertShape(B2I, INTS, 0))
                        .lanewise(LSHL, DROP_BITS);
                IntVector breach0 =
                        leastDrop.sub(drop0).max(drop0.sub(mostDrop)).max(zero);
                IntVector breach1 =
                        leastDrop.sub(drop1).max(drop1.sub(mostDrop)).max(zero);
                logs0 = breach0.mul(breach0)
                        .add(dropSquared)
                        .convert(I2F, 0)
                        .reinterpretAsInts()
                        .lanewise(ASHR, LOG_SHIFT)
                        .add(logs0);
                logs1 = breach1.mul(breach1)
                        .add(dropSquared)
                        .convert(I2F, 0)
                        .reinterpretAsInts()
                        .lanewise(ASHR, LOG_SHIFT)
                        .add(logs1);
            }
            IntVector cost0 = three.mul(logs0).lanewise(ASHR, 1).add(IntVector.fromArray(INTS, costs, slot));
            IntVector cost1 = three.mul(logs1).lanewise(ASHR, 1).add(IntVector.fromArray(INTS, costs, slot + LANES));
            cost0.intoArray(costs, slot);
            cost1.intoArray(costs, slot + LANES);
            least = cost0.min(cost1).min(least);
        }
        return least.reduceLanes(MIN);
    }

    @Override
    public void weigh(int[] costs, int first, int count, int leastCost, int[] blockWeights) {
        IntVector two = IntVector.broadcast(INTS, 2 * OCTAVE);
        for (int block = first; block < first + count; block += BLOCK) {
            IntVector sum = IntVector.zero(INTS);
            for (int i = 0; i < BLOCK; i += LANES) {
                IntVector cost = IntVector.fromArray(INTS, costs, block + i).sub(leastCost);
                IntVector mantissa = two.sub(cost.and(OCTAVE - 1)).lanewise(LSHL, WEIGHT_SHIFT);
                IntVector weight = mantissa.lanewise(
                        LSHR, cost.lanewise(ASHR, FRACTION_BITS).min(Integer.SIZE - 1));
                weight.intoArray(costs, block + i);
                sum = weight.add(sum);
            }
            blockWeights[block / BLOCK] = sum.reduceLanes(ADD);
        }
    }

    @Override
    public float correct(
            byte[] rows, int offset, float[] bias, float[] errors, int reports, float[] slopes, float[] corrected) {
        int width = bias.length;
        FloatVector peak = FloatVector.broadcast(FLOATS, Float.NEGATIVE_INFINITY);
        for (int beam = 0; beam < width; beam += 4 * LANES) {
            int at = offset + beam;
            FloatVector level0 = FloatVector.fromArray(FLOATS, bias, beam)
                    .add(ByteVector.fromArray(BYTES, rows, at).convertShape(B2F, FLOATS, 0));
            FloatVector level1 = FloatVector.fromArray(FLOATS, bias, beam + LANES)
                    .add(ByteVector.fromArray(BYTES, rows, at + LANES).convertShape(B2F, FLOATS, 0));
            FloatVector level2 = FloatVector.fromArray(FLOATS, bias, beam + 2 * LANES)
                    .add(ByteVector.fromArray(BYTES, rows, at + 2 * LANES).convertShape(B2F, FLOATS, 0));
            FloatVector level3 = FloatVector.fromArray(FLOATS, bias, beam + 3 * LANES)
                    .add(ByteVector.fromArray(BYTES, rows, at + 3 * LANES).convertShape(B2F, FLOATS, 0));
            for (int report = 0; report < reports; report++) {
                int slope = report * width + beam;
                FloatVector error = FloatVector.broadcast(FLOATS, errors[report]);
                level0 = FloatVector.fromArray(FLOATS, slopes, slope).mul(error).add(level0);
                level1 = FloatVector.fromArray(FLOATS, slopes, slope + LANES)
                        .mul(error)
                        .add(level1);
                level2 = FloatVector.fromArray(FLOATS, slopes, slope + 2 * LANES)
                        .mul(error)
                        .add(level2);
                level3 = FloatVector.fromArray(FLOATS, slopes, slope + 3 * LANES)
                        .mul(error)
                        .add(level3);
            }
            level0.intoArray(corrected, at);
            level1.intoArray(corrected, at + LANES);
            level2.intoArray(corrected, at + 2 * LANES);
            level3.intoArray(corrected, at + 3 * LANES);
            FloatVector low = level0.blend(level1, level1.compare(GT, level0));
            FloatVector high = level2.blend(level3, level3.compare(GT, level2));
            FloatVector top = low.blend(high, high.compare(GT, low));
            peak = top.blend(peak, top.compare(LE, peak));
        }
        return peak.reduceLanes(MAX);
    }

    @Override
    public void average(float[] corrected, int rows, float[] shares, float[] means) {
        for (int beam = 0; beam < means.length; beam += 4 * LANES) {
            FloatVector mean0 = FloatVector.zero(FLOATS), mean1 = mean0, mean2 = mean0, mean3 = mean0;
            for (int row = 0; row < rows; row++) {
                int at = row * means.length + beam;
                FloatVector share = FloatVector.broadcast(FLOATS, shares[row]);
                mean0 = FloatVector.fromArray(FLOATS, corrected, at).mul(share).add(mean0);
                mean1 = FloatVector.fromArray(FLOATS, corrected, at + LANES)
                        .mul(share)
                        .add(mean1);
                mean2 = FloatVector.fromArray(FLOATS, corrected, at + 2 * LANES)
                        .mul(share)
                        .add(mean2);
                mean3 = FloatVector.fromArray(FLOATS, corrected, at + 3 * LANES)
                        .mul(share)
                        .add(mean3);
            }
            mean0.intoArray(means, beam);
            mean1.intoArray(means, beam + LANES);
            mean2.intoArray(means, beam + 2 * LANES);
            mean3.intoArray(means, beam + 3 * LANES);
        }
    }

    @Override
    public void vote(float[] corrected, int rows, float[] thresholds, float[] stakes, float[] votes) {
        FloatVector zero = FloatVector.zero(FLOATS);
        for (int beam = 0; beam < votes.length; beam += 2 * LANES) {
            FloatVector votes0 = zero, votes1 = zero;
            for (int row = 0; row < rows; row++) {
                int at = row * votes.length + beam;
                FloatVector threshold = FloatVector.broadcast(FLOATS, thresholds[row]);
                FloatVector stake = FloatVector.broadcast(FLOATS, stakes[row]);
                FloatVector lead0 = FloatVector.fromArray(FLOATS, corrected, at).sub(threshold);
                FloatVector lead1 =
                        FloatVector.fromArray(FLOATS, corrected, at + LANES).sub(threshold);
                votes0 = zero.blend(lead0.mul(lead0).mul(stake), lead0.compare(GT, zero))
                        .add(votes0);
                votes1 = zero.blend(lead1.mul(lead1).mul(stake), lead1.compare(GT, zero))
                        .add(votes1);
            }
            votes0.intoArray(votes, beam);
            votes1.intoArray(votes, beam + LANES);
        }
    }
}
