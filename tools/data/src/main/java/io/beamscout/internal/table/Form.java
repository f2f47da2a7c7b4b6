package io.beamscout.internal.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.stream.IntStream;

/** What a file is, by its first bytes and not by its name. */
enum Form {
    NPY,
    MATLAB_5,
    /** HDF5 behind MATLAB's header, with the axes of every array reversed. */
    MATLAB_7_3,
    HDF5,
    GZIP,
    /** Also an .npz file or a workbook. */
    ZIP,
    /** Or a form that is not known here, as {@link Encodings} then says. */
    TEXT;

    static final int HEAD_BYTES = 4096;

    private static final int MATLAB_VERSION_OFFSET = 124;

    static Form of(byte[] head) {
        String text = new String(head, ISO_8859_1);
        if (Encodings.startsWith(head, NpyHeader.MAGIC)) {
            return NPY;
        }
        if (text.startsWith("PK\3\4")) {
            return ZIP;
        }
        if (text.startsWith("\037\213")) {
            return GZIP;
        }
        if (text.startsWith("MATLAB 7.3 MAT-file") || text.startsWith("\0\2IM", MATLAB_VERSION_OFFSET)) {
            return MATLAB_7_3;
        }
        // A table's title may start with the word too, so more of the header must match.
        if (text.matches("(?s)MATLAB \\d\\.\\d MAT-file.*")) {
            return MATLAB_5;
        }
        return IntStream.of(0, 512, 1024, 2048).anyMatch(at -> text.startsWith("\211HDF", at)) ? HDF5 : TEXT;
    }
}
