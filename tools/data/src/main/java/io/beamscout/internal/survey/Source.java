package io.beamscout.internal.survey;

import io.beamscout.internal.table.DataFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A file as the user named it: FILE, or FILE:NAME for one of its files, sheets, arrays or columns.
 *
 * @param part the NAME, which may have colons of its own; or empty
 */
record Source(Path file, String part) {
    static Source of(Path given) {
        String text = given.toString();
        if (!Files.exists(given)) {
            for (int colon = text.lastIndexOf(':'); colon > 0; colon = text.lastIndexOf(':', colon - 1)) {
                Path file = Path.of(text.substring(0, colon));
                if (Files.exists(file)) {
                    return new Source(file, text.substring(colon + 1));
                }
            }
        }
        return new Source(given, "");
    }

    DataFile open() throws IOException {
        return DataFile.open(file, part);
    }
}
