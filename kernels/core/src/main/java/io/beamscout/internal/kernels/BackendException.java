package io.beamscout.internal.kernels;

/** A device is missing or has failed. The message is one sentence, with the remedy. */
public sealed class BackendException extends IllegalStateException {
    /** The device works, but not with a model of this shape. */
    public static final class ModelTooLarge extends BackendException {
        public ModelTooLarge(String message) {
            super(message);
        }
    }

    public BackendException(String message) {
        super(message);
    }

    public BackendException(String message, Throwable cause) {
        super(message, cause);
    }
}
