package io.beamscout.internal.demo;

import io.beamscout.internal.simulate.Defaults;
import io.beamscout.internal.simulate.Drives;
import io.beamscout.internal.simulate.Simulation;
import io.beamscout.internal.weights.AtomicFile;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.ModelFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/** The model that comes with Beamscout, and users of the city that it was trained on. */
public final class Shipped {
    public static final String MODEL_NAME = "city-16x8.pb";

    /** The model is trained on the survey of another seed. */
    public static final long UNSEEN_SEED = 1000;

    /** A model made from the sample's log has not seen the sample's drives either. */
    public static final long LOGGED_SEED = 1001;

    private Shipped() {}

    public static ModelData model() throws IOException {
        try (InputStream in = openModel()) {
            return ModelFile.read(in, MODEL_NAME);
        }
    }

    /** Copies the file itself: writing the model anew would add the fields that are younger than it. */
    public static void copyModel(Path file) throws IOException {
        try (InputStream in = openModel()) {
            AtomicFile.write(file, in::transferTo);
        }
    }

    private static InputStream openModel() throws IOException {
        InputStream in = Shipped.class.getResourceAsStream(MODEL_NAME);
        if (in == null) {
            throw new IOException("This build lacks the shipped model, " + MODEL_NAME);
        }
        return in;
    }

    /** Returns the first users of {@code simulate --seed 1000}. */
    public static Simulation unseenUsers(int count) {
        return Simulation.run(Defaults.scene(), count, Defaults.ARRAY, Defaults.RECEIVER, UNSEEN_SEED);
    }

    /** Returns the drives of {@code simulate --drives COUNT --seed 1000}. */
    public static Drives unseenDrives(int count) {
        return Defaults.drives(count, UNSEEN_SEED);
    }

    /** Returns the drives of {@code simulate --drives COUNT --seed 1001}. */
    public static Drives loggedDrives(int count) {
        return Defaults.drives(count, LOGGED_SEED);
    }
}
