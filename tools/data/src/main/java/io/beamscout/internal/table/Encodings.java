package io.beamscout.internal.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Finds how a text file is encoded. Numbers are ASCII in every code page, so a wrong one harms only labels. */
final class Encodings {
    private static final int HEAD_BYTES = 4096;
    private static final int TAR_MAGIC_OFFSET = 257;

    /** UTF-32 comes first, as its little-endian mark starts with that of UTF-16. */
    private static final List<Charset> MARKED = List.of(
            StandardCharsets.UTF_32LE,
            StandardCharsets.UTF_32BE,
            StandardCharsets.UTF_16LE,
            StandardCharsets.UTF_16BE,
            StandardCharsets.UTF_8);

    private static final Map<String, String> NOT_TEXT = Map.of(
            "fd377a58", "is compressed with xz: unpack it first, or use gzip",
            "28b52ffd", "is compressed with zstd: unpack it first, or use gzip",
            "377abcaf", "is a 7z archive: unpack it first",
            "526172211a", "is a RAR archive: unpack it first",
            "504b0506", "is an empty zip archive",
            "d0cf11e0", "is an old or encrypted Excel workbook: save it as .xlsx with no password, or as CSV",
            "50415231", "is a Parquet file: save its table as CSV");

    private Encodings() {}

    /** Returns the text after any byte-order mark. It reads the stream once, so a pipe will do. */
    static Reader decode(InputStream stream, String name) throws IOException {
        PushbackInputStream in = new PushbackInputStream(stream, HEAD_BYTES);
        byte[] head = in.readNBytes(HEAD_BYTES);
        for (Charset charset : MARKED) {
            byte[] mark = "\uFEFF".getBytes(charset);
            if (startsWith(head, mark)) {
                in.unread(head, mark.length, head.length - mark.length);
                return new InputStreamReader(in, charset);
            }
        }
        in.unread(head);
        return new InputStreamReader(in, unmarked(head, name));
    }

    static boolean startsWith(byte[] bytes, byte[] start) {
        return bytes.length >= start.length && Arrays.equals(bytes, 0, start.length, start, 0, start.length);
    }

    private static Charset unmarked(byte[] head, String name) throws IOException {
        for (Map.Entry<String, String> kind : NOT_TEXT.entrySet()) {
            if (startsWith(head, HexFormat.of().parseHex(kind.getKey()))) {
                throw new IOException(name + " " + kind.getValue());
            }
        }
        String start = new String(head, StandardCharsets.ISO_8859_1);
        if (start.matches("(?s)BZh\\d1AY&SY.*")) {
            throw new IOException(name + " is compressed with bzip2: unpack it first, or use gzip");
        }
        if (start.startsWith("ustar", TAR_MAGIC_OFFSET)) {
            throw new IOException(name + " is a tar archive: unpack it first");
        }
        long evenZeros = zeros(head, 0);
        long oddZeros = zeros(head, 1);
        if (Math.abs(evenZeros - oddZeros) > head.length / 3) {
            return evenZeros > oddZeros ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        if (evenZeros + oddZeros > 0) {
            throw new IOException(name + " is not text, nor a binary form that is known here");
        }
        boolean malformed = StandardCharsets.UTF_8
                .newDecoder()
                .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), false)
                .isError();
        return malformed ? Charset.forName("windows-1252") : StandardCharsets.UTF_8;
    }

    private static long zeros(byte[] head, int parity) {
        return IntStream.range(0, head.length)
                .filter(i -> i % 2 == parity && head[i] == 0)
                .count();
    }
}
