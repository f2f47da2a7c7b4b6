package io.beamscout.internal.tornado;

import io.beamscout.internal.kernels.Backend;
import io.beamscout.internal.kernels.BackendException;
import io.beamscout.internal.kernels.Deviation;
import io.beamscout.internal.weights.Weights;
import uk.ac.manchester.tornado.api.TornadoExecutionPlan;
import uk.ac.manchester.tornado.api.common.TornadoDevice;
import uk.ac.manchester.tornado.api.exceptions.TornadoInternalError;

/** The device that TornadoVM is set to use, and the checks that a model must pass to run on it. */
record Accelerator(TornadoDevice device) {
    static Accelerator find() {
        int driver = Integer.getInteger("tornado.backend", 0);
        int index = Integer.getInteger("tornado.device", 0);
        try {
            return new Accelerator(TornadoExecutionPlan.getDevice(driver, index));
        } catch (IncompatibleClassChangeError e) {
            throw e; // another API, which Sdk explains
        } catch (RuntimeException | LinkageError | TornadoInternalError e) {
            throw new BackendException(
                    "TornadoVM cannot find its device " + driver + ":" + index
                            + "; install a driver for it, or choose one that `tornado --devices` lists.",
                    e);
        }
    }

    String description() {
        return device.getPhysicalDevice().getDeviceName() + " (" + device.getDeviceType() + ", "
                + device.getTornadoVMBackend() + "), " + Sdk.loaded();
    }

    Backend open(Weights weights) {
        DeviceLimits.of(device).requireFit(weights.shape(), weights.pairs().size());
        return checked(new TornadoBackend(device, weights), weights);
    }

    /** Two compilers stand between the source and the device, and either can be wrong without a word. */
    Backend checked(Backend backend, Weights weights) {
        try {
            Deviation deviation = Deviation.fromReference(backend, weights);
            if (!deviation.isWithinTolerance()) {
                throw new BackendException("The kernels on " + description() + " differ from the reference ("
                        + deviation + "); use another backend, driver or SDK.");
            }
            return backend;
        } catch (RuntimeException | LinkageError e) {
            try (backend) { // a failure to close must not hide the first one
                throw e;
            }
        }
    }
}
