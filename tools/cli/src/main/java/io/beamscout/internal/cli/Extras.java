package io.beamscout.internal.cli;

import io.beamscout.internal.fit.NetworkTrainer;
import io.beamscout.internal.kernels.BackendException;
import java.util.ServiceLoader;

/** The parts with large libraries, which not every install has. */
final class Extras {
    private Extras() {}

    /** Returns the networks' trainer. Ask only when networks are to be trained, and before the long work. */
    static NetworkTrainer networkTrainer() {
        NetworkTrainer trainer = ServiceLoader.load(NetworkTrainer.class)
                .findFirst()
                .orElseThrow(() -> new BackendException(
                        "Training networks needs PyTorch, which this install leaves out: get the full archive"));
        trainer.checkPlatform();
        return trainer;
    }
}
