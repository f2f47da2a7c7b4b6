package io.beamscout.internal.cuda;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT;

import io.beamscout.internal.kernels.BackendException;
import io.beamscout.internal.kernels.FoldedWeights;
import io.beamscout.internal.weights.Scaling;
import io.beamscout.internal.weights.Shape;
import io.beamscout.internal.weights.Weights;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.IntStream;

/**
 * A model's folded networks in device memory: for each pair, the mean network and then the variance network.
 *
 * @param struct the bytes of the struct Model in model.cuh, which kernels take by value
 */
record DeviceModel(Layout layout, int pairs, DevicePointer weights, MemorySegment struct) {
    private static final int STRUCT_BYTES = 96;

    static DeviceModel upload(Session session, Weights weights, Layout layout) {
        int pairs = weights.pairs().size();
        long floats = 2L * pairs * layout.networkSize;
        if (floats > Integer.MAX_VALUE) {
            throw new BackendException("The kernels cannot address a model of over 8 GB: use the cpu backend.");
        }
        DevicePointer memory = session.allocateFloats("weights", floats);
        DeviceModel model = new DeviceModel(layout, pairs, memory, struct(memory, weights, layout));

        FoldedWeights folded = FoldedWeights.of(weights);
        try (Arena arena = Arena.ofConfined()) {
            NetworkImage image = new NetworkImage(layout, arena.allocate(JAVA_FLOAT, layout.networkSize));
            for (int index = 0; index < 2 * pairs; index++) {
                image.write((index % 2 == 0 ? folded.mean() : folded.variance()).get(index / 2));
                session.upload(
                        Session.pointerTo(image.memory()),
                        model.network(index),
                        image.memory().byteSize());
                session.synchronize();
            }
        }
        return model;
    }

    int pairFor(int probedBeams) {
        return Math.min(probedBeams, pairs - 1);
    }

    DevicePointer network(int index) {
        return weights.plusFloats((long) index * layout.networkSize);
    }

    private static MemorySegment struct(DevicePointer memory, Weights weights, Layout layout) {
        Shape shape = weights.shape();
        Scaling scaling = weights.scaling();
        ByteBuffer struct = ByteBuffer.allocateDirect(STRUCT_BYTES).order(ByteOrder.nativeOrder());
        struct.putLong(memory.address()).putInt(weights.pairs().size() - 1);
        IntStream.of(shape.beams(), shape.channels(), shape.blocks(), layout.width, layout.hidden)
                .forEach(struct::putInt);
        IntStream.of(layout.embed, layout.location, layout.cls, layout.head).forEach(struct::putInt);
        IntStream.of(layout.sparseProject, layout.sparseExpand, layout.firstBlock, layout.networkSize)
                .forEach(struct::putInt);
        IntStream.of(layout.project, layout.expand, layout.contract, layout.blockSize)
                .forEach(struct::putInt);
        struct.putFloat((float) scaling.rsrpOffsetDb()).putFloat((float) scaling.rsrpScaleDb());
        struct.putFloat((float) scaling.rsrpFloorDb()).putFloat((float) scaling.varianceFloor());
        return MemorySegment.ofBuffer(struct.flip());
    }
}
