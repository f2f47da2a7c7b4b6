package io.beamscout.internal.table;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A complaint about a binary file that is fit for its user, which those of its decoder are not. */
final class Refusal extends IOException {
    private static final String DAMAGED = " is truncated or damaged: copy it again";

    interface Decoding<T> {
        T run() throws IOException;
    }

    Refusal(String sentence) {
        super(sentence);
    }

    private Refusal(String sentence, @Nullable Throwable cause) {
        super(sentence, cause);
    }

    static Refusal damaged(String name) {
        return new Refusal(name + DAMAGED);
    }

    static <T> T ifDamaged(String name, Decoding<T> decoding) throws Refusal {
        return ifUnreadable(name, DAMAGED, decoding);
    }

    /** Decoders believe the lengths and links in a file, so damage can make them fail in any way. */
    static <T> T ifUnreadable(String name, String complaint, Decoding<T> decoding) throws Refusal {
        try {
            return decoding.run();
        } catch (Refusal e) {
            throw e;
        } catch (IOException | RuntimeException | StackOverflowError e) {
            throw new Refusal(name + complaint, e);
        } catch (OutOfMemoryError e) {
            throw new Refusal(
                    name + " is damaged, or holds more than fits in Java's memory:"
                            + " give Java more, as in BEAMSCOUT_OPTS=-Xmx8g",
                    e);
        }
    }
}
