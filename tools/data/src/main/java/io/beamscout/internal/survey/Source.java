package io.beamscout.internal.survey;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A file as the user named it: FILE, or FILE:NAME for one of its arrays or columns.
 *
 * @param part the NAME, or empty
 */
record Source(Path file, String part) {
    static Source of(Path given) {
        String text = given.toString();
        int colon = text.lastIndexOf(':');
        if (colon > 0 && !Files.exists(given)) {
            Path file = Path.of(text.substring(0, colon));
            if (Files.exists(file)) {
                return new Source(file, text.substring(colon + 1));
            }
        }
        return new Source(given, "");
    }

    void requireWhole() throws IOException {
        if (!part.isEmpty()) {
            throw new IOException(file + " is a single table: leave out ':" + part + "'");
        }
    }
}
