package io.beamscout.weights;

import io.beamscout.internal.weights.ModelFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/**
 * A trained model of one site. It is immutable: any number of threads and engines may share one,
 * and they share its weights too.
 *
 * <p>Instances come from {@link #read}. Do not implement this interface.
 */
public interface Model {
    /**
     * Reads a model file and checks all of it.
     *
     * @throws ModelFormatException if the file is damaged, of another kind or of a newer format
     */
    static Model read(Path file) throws IOException {
        return ModelFile.read(file);
    }

    /** Like {@link #read(Path)}, for a resource or other stream, which it leaves open. */
    static Model read(InputStream stream) throws IOException {
        return ModelFile.read(stream, "The model stream");
    }

    /** Returns H, the antennas across. Beam {@code h * V + v} is in column h and row v. */
    int horizontalBeams();

    /** Returns V, the antennas down. */
    int verticalBeams();

    /** Returns H times V. Beams are counted from 0. */
    default int beams() {
        return horizontalBeams() * verticalBeams();
    }

    /** Tells whether the model can run the paper's schemes and predictions. One learnt from a log need not. */
    default boolean hasNetworks() {
        return true;
    }

    /** Tells whether the first stage of a two-stage search is a look-up and not a computation. */
    boolean hasCodebook();

    /**
     * Tells whether the model holds surveyed sweeps and their positions, which the adaptive scheme,
     * trackers and the surprise monitor need.
     */
    boolean hasSurvey();
}
