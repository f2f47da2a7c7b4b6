package io.beamscout.internal.tornado;

import io.beamscout.internal.kernels.BackendException;
import io.beamscout.internal.weights.Shape;
import uk.ac.manchester.tornado.api.common.TornadoDevice;

/** What a device can hold. Past its limit TornadoVM would choose another work-group size and carry on. */
record DeviceLimits(String device, long workGroupSize, long localBytes, long bufferBytes) {
    /** TornadoVM and the kernels count with an {@code int}. */
    private static final long ADDRESSABLE_BYTES = Integer.MAX_VALUE;

    static DeviceLimits of(TornadoDevice device) {
        return new DeviceLimits(
                device.getPhysicalDevice().getDeviceName(),
                Math.min(
                        device.getPhysicalDevice().getDeviceMaxWorkGroupSize()[0],
                        device.getDeviceMaxWorkgroupDimensions()[0]),
                device.getDeviceLocalMemorySize(),
                Math.min(device.getMaxAllocMemory(), ADDRESSABLE_BYTES));
    }

    /** Throws a {@link BackendException} that names the first limit which the model passes. */
    void requireFit(Shape shape, int pairs) {
        require(shape, shape.beams(), workGroupSize, "work-items in a work-group");
        require(shape, ForwardKernel.localBytes(shape), localBytes, "bytes of local memory");
        require(shape, Float.BYTES * PackedWeights.floats(shape, pairs), bufferBytes, "bytes in one buffer");
    }

    private void require(Shape shape, long needed, long limit, String what) {
        if (needed > limit) {
            throw new BackendException.ModelTooLarge(
                    "A model for a " + shape.array() + " array with " + shape.channels()
                            + " channels needs " + needed + " " + what + ", but " + device + " allows " + limit
                            + "; use the cpu backend or a smaller model.");
        }
    }
}
