package io.beamscout.weights;

import java.io.IOException;

/** A file is not a model that this release can use. The message names the file and the cause. */
public final class ModelFormatException extends IOException {
    /** Makes one with a whole sentence as its message. */
    public ModelFormatException(String message) {
        super(message);
    }

    /** Makes one that keeps the parser's own complaint as its cause. */
    public ModelFormatException(String message, Throwable cause) {
        super(message, cause);
    }
}
