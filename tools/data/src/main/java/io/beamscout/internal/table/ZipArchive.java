package io.beamscout.internal.table;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;

/** A zip archive, with the checks that its library leaves to the caller. */
final class ZipArchive implements Closeable {
    private static final Pattern LITTER = Pattern.compile("(?i)(.*/)?(__MACOSX/.*|\\.[^/]*|thumbs\\.db|desktop\\.ini)");
    private static final Pattern NOTES = Pattern.compile("(?i)(.*/)?(read.?me|licen[cs]e|notes?|citation)(\\.\\w+)?");
    private static final Pattern TABLE = Pattern.compile("(?i).*\\.([ct]sv|xls[xm]|mat|npz|h5|hdf5?)(\\.gz)?");
    private static final Pattern TEXT = Pattern.compile("(?i).*\\.(txt|dat|log)(\\.gz)?");

    /** The others need libraries that are not here. */
    private static final List<Integer> METHODS = Stream.of(
                    ZipMethod.STORED, ZipMethod.DEFLATED, ZipMethod.ENHANCED_DEFLATED, ZipMethod.BZIP2)
            .map(ZipMethod::getCode)
            .toList();

    private static final ValueLayout.OfShort SHORT = ValueLayout.JAVA_SHORT_UNALIGNED.withOrder(LITTLE_ENDIAN);
    private static final int LOCAL_NAME_LENGTH_OFFSET = 26;
    private static final int LOCAL_NAME_OFFSET = 30;
    private static final int END_SIGNATURE = 0x06054b50;
    private static final int END_BYTES = 22;
    private static final int END_COUNT_OFFSET = 10;

    private final String name;
    private final ZipFile zip;
    private final Allowance allowance;
    private final Map<String, ZipArchiveEntry> files = new LinkedHashMap<>();

    private ZipArchive(String name, ZipFile zip, Allowance allowance) {
        this.name = name;
        this.zip = zip;
        this.allowance = allowance;
    }

    static ZipArchive open(String name, Path file, Allowance allowance) throws IOException {
        ZipArchive archive = new ZipArchive(
                name,
                Refusal.ifDamaged(name, () -> ZipFile.builder().setPath(file).get()),
                allowance);
        try {
            return Refusal.ifDamaged(name, () -> archive.withDirectory(Bytes.map(file)));
        } catch (IOException e) {
            archive.close();
            throw e;
        }
    }

    /** No checksum covers the directory, where damage would hide a file. But the archive repeats its count and names. */
    private ZipArchive withDirectory(MemorySegment bytes) throws Refusal {
        List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
        long end = bytes.byteSize() - END_BYTES;
        while (bytes.get(ValueLayout.JAVA_INT_UNALIGNED.withOrder(LITTLE_ENDIAN), end) != END_SIGNATURE) {
            end--;
        }
        short count = bytes.get(SHORT, end + END_COUNT_OFFSET);
        if (count != (short) entries.size() && count != -1) {
            throw Refusal.damaged(name);
        }
        for (ZipArchiveEntry entry : entries) {
            MemorySegment listed = MemorySegment.ofArray(entry.getRawName());
            long header = entry.getLocalHeaderOffset();
            int length = Short.toUnsignedInt(bytes.get(SHORT, header + LOCAL_NAME_LENGTH_OFFSET));
            if (listed.mismatch(bytes.asSlice(header + LOCAL_NAME_OFFSET, length)) >= 0) {
                throw Refusal.damaged(name);
            }
            if (!entry.isDirectory()) {
                files.put(entry.getName(), entry);
            }
        }
        return this;
    }

    /** Returns the names of the files, without those that a desktop adds. */
    List<String> files() {
        return files.keySet().stream()
                .filter(LITTER.asMatchPredicate().negate())
                .toList();
    }

    /** Returns the files whose names are most like a table's. */
    List<String> likelyTables() {
        Predicate<String> data = NOTES.asMatchPredicate().negate();
        return Stream.of(TABLE.asMatchPredicate(), data.and(TEXT.asMatchPredicate()), data)
                .map(test -> files().stream().filter(test).toList())
                .filter(passed -> !passed.isEmpty())
                .findFirst()
                .orElseGet(this::files);
    }

    /** Gives a file's bytes unchecked. */
    Bytes bytes(String file) {
        return () -> {
            ZipArchiveEntry entry = entry(file);
            if (!METHODS.contains(entry.getMethod()) || !zip.canReadEntryData(entry)) {
                throw new Refusal(name + " is encrypted, damaged or packed by an unusual method: unpack it first");
            }
            return zip.getInputStream(entry);
        };
    }

    boolean isWithinAllowance(String file) {
        return allowance.covers(entry(file).getSize());
    }

    /** Checks a file's size and checksum. */
    void verify(String file) throws IOException {
        allowance.check(name, entry(file).getSize());
        Refusal.ifDamaged(name, () -> {
            try (CheckedInputStream in = new CheckedInputStream(bytes(file).open(), new CRC32())) {
                long size = allowance.copy(name, in, OutputStream.nullOutputStream());
                if (size != entry(file).getSize()
                        || in.getChecksum().getValue() != entry(file).getCrc()) {
                    throw Refusal.damaged(name);
                }
                return size;
            }
        });
    }

    /** Checks every file, and holds them together to the allowance of one. */
    void verifyAll() throws IOException {
        long total = 0;
        for (Map.Entry<String, ZipArchiveEntry> file : files.entrySet()) {
            total += file.getValue().getSize();
            allowance.check(name, total);
            verify(file.getKey());
        }
    }

    /** Returns the bytes of a file that is verified already, if it {@link #isWithinAllowance}. */
    MemorySegment unpack(String file) throws IOException {
        long size = entry(file).getSize();
        allowance.check(name, size);
        return Refusal.ifDamaged(name, () -> {
            byte[] bytes = new byte[(int) size];
            try (InputStream in = bytes(file).open()) {
                return MemorySegment.ofArray(bytes).asSlice(0, in.readNBytes(bytes, 0, bytes.length));
            }
        });
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    private ZipArchiveEntry entry(String file) {
        return Objects.requireNonNull(files.get(file));
    }
}
