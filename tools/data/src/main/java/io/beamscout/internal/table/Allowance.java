package io.beamscout.internal.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** How much a table or an array may unpack to, so that a small file cannot take all the time and memory there is. */
record Allowance(long fileBytes) {
    private static final long ALWAYS_BYTES = 256 << 20;
    private static final long MOST_BYTES = Integer.MAX_VALUE - 8;

    /** Measurements pack to between a half and a twentieth. */
    private static final long MOST_RATIO = 100;

    /** Deflate packs no more than this into a byte, so a larger claim is damage. */
    private static final long POSSIBLE_RATIO = 1032;

    private static final int BUFFER_BYTES = 1 << 16;

    boolean covers(long bytes) {
        return bytes >= 0 && bytes <= bytes();
    }

    /** Refuses a size that the file claims, before anything is unpacked. */
    void check(String name, long bytes) throws Refusal {
        if (!covers(bytes)) {
            throw refusal(name, bytes);
        }
    }

    Refusal refusal(String name, long bytes) {
        return bytes < 0 || bytes / POSSIBLE_RATIO > fileBytes ? Refusal.damaged(name) : exceeded(name);
    }

    /** Reads to the end, where a decoder checks its checksum, and returns the number of bytes. */
    long copy(String name, InputStream in, OutputStream out) throws IOException {
        byte[] buffer = new byte[BUFFER_BYTES];
        long total = 0;
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            total += count;
            if (!covers(total)) {
                throw exceeded(name);
            }
            out.write(buffer, 0, count);
        }
        return total;
    }

    private long bytes() {
        return Math.clamp(fileBytes * MOST_RATIO, ALWAYS_BYTES, MOST_BYTES);
    }

    private Refusal exceeded(String name) {
        return new Refusal(name + " unpacks to more than " + Math.ceilDiv(bytes(), 1 << 20)
                + " MiB, the limit for a file of its size: if it is sound, save it uncompressed, as CSV or .npy");
    }
}
