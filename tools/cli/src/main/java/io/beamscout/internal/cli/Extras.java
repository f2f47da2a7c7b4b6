package io.beamscout.internal.cli;

import io.beamscout.internal.fit.NetworkTrainer;
import io.beamscout.internal.kernels.BackendException;
import java.io.IOException;
import java.util.Optional;
import java.util.ServiceLoader;

/** The parts with large libraries, which not every install has. */
final class Extras {
    private Extras() {}

    /**
     * Returns the networks' trainer, for use on the calling thread. In a checkout this may fetch PyTorch, so ask only
     * when networks are to be trained, and before the long work.
     */
    static NetworkTrainer networkTrainer() throws IOException {
        Optional<NetworkTrainer> found =
                ServiceLoader.load(NetworkTrainer.class).findFirst();
        if (found.isEmpty() && Launcher.canBuild()) {
            // ServiceLoader and DJL both look there.
            Thread.currentThread().setContextClassLoader(Launcher.load("train"));
            found = ServiceLoader.load(NetworkTrainer.class).findFirst();
        }
        NetworkTrainer trainer = found.orElseThrow(() -> missing("Training the networks", "PyTorch"));
        trainer.checkPlatform();
        return trainer;
    }

    static BackendException missing(String work, String library) {
        String version = Main.class.getPackage().getImplementationVersion();
        return new BackendException(work + " needs " + library + ", which this install leaves out: get the full archive"
                + (version == null ? "" : ", beamscout-" + version + ".zip"));
    }
}
