package io.beamscout.internal.table;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A file with its wrappings off: either arrays or one table. Whatever is packed has passed its checksum and the
 * {@link Allowance} before any of it is parsed.
 */
public final class DataFile implements Closeable {
    /** As many as a gzipped archive of workbooks has. */
    private static final int MOST_WRAPPINGS = 3;

    private interface Tables {
        TextTable open() throws IOException;
    }

    private final Deque<Closeable> held = new ArrayDeque<>();
    private String name;
    private String part;
    private List<String> choices = List.of();
    private List<StoredArray> arrays = List.of();
    private @Nullable Tables tables;
    private boolean rereadable = true;
    private int wrappings;

    private DataFile(String name, String part) {
        this.name = name;
        this.part = part;
    }

    /**
     * Opens a file or a pipe.
     *
     * @param part empty, or names between colons: of an archive's file, then of a sheet, then of anything else
     */
    public static DataFile open(Path file, String part) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException(file + " is a folder, not a file");
        }
        DataFile data = new DataFile(file.toString(), part);
        try {
            if (Files.isRegularFile(file)) {
                data.unwrap(file, new Allowance(Files.size(file)));
            } else {
                data.unwrapPipe(file);
            }
            return data;
        } catch (IOException | RuntimeException e) {
            data.close();
            throw e;
        }
    }

    /** Returns what messages call the file. */
    public String name() {
        return name;
    }

    /** Returns what is left of the part that was asked for: an array's name or a column's, or nothing. */
    public String part() {
        return part;
    }

    /** Returns none if the file is a table. They can be loaded until the file is closed. */
    public List<StoredArray> arrays() {
        return arrays;
    }

    /** Tells whether {@link #table} may be called more than once, as it may not for text from a pipe. */
    public boolean isRereadable() {
        return rereadable;
    }

    /** Returns a new cursor, which is closed with the file. */
    public TextTable table() throws IOException {
        if (tables == null) {
            throw new IOException(name + " holds arrays, not a table: save the table as CSV or .xlsx");
        }
        return hold(tables.open());
    }

    /** Refuses a part that named nothing. */
    public void requireWhole() throws IOException {
        if (!part.isEmpty()) {
            throw new IOException(
                    choices.isEmpty()
                            ? name + " is a single table: leave out ':" + part + "'"
                            : name + " is not '" + part + "': the file holds " + Excerpt.of(choices));
        }
    }

    @Override
    public void close() throws IOException {
        while (!held.isEmpty()) {
            held.pop().close();
        }
    }

    private void unwrapPipe(Path pipe) throws IOException {
        PushbackInputStream in = hold(new PushbackInputStream(Files.newInputStream(pipe), Form.HEAD_BYTES));
        byte[] head = in.readNBytes(Form.HEAD_BYTES);
        in.unread(head);
        if (Form.of(head) == Form.TEXT) {
            rereadable = false;
            tables = () -> TextTable.of(name, in);
        } else {
            Path copy = spool(in);
            unwrap(copy, new Allowance(Files.size(copy)));
        }
    }

    private void unwrap(Path file, Allowance allowance) throws IOException {
        Bytes bytes = () -> Files.newInputStream(file);
        Form form = Form.of(bytes.head());
        switch (form) {
            case TEXT -> tables = () -> TextTable.of(name, hold(bytes.open()));
            case NPY -> arrays = List.of(NumpyFiles.npy(name, file));
            case MATLAB_5 -> arrays = MatFiles.list(name, file, allowance);
            case MATLAB_7_3, HDF5 -> arrays = Hdf5Files.list(name, file, form == Form.MATLAB_7_3, allowance);
            case GZIP -> unwrapGzip(bytes, allowance);
            case ZIP -> unwrapZip(file, allowance);
        }
    }

    /** The JDK's own decoder would take damage between two joined streams for the end of the file. */
    private void unwrapGzip(Bytes packed, Allowance allowance) throws IOException {
        Bytes contents = () -> GzipCompressorInputStream.builder()
                .setInputStream(new BufferedInputStream(hold(packed.open())))
                .setDecompressConcatenated(true)
                .get();
        Refusal.ifDamaged(name, () -> {
            try (InputStream in = contents.open()) {
                return allowance.copy(name, in, OutputStream.nullOutputStream());
            }
        });
        unwrapContents(contents, allowance);
    }

    private void unwrapZip(Path file, Allowance allowance) throws IOException {
        ZipArchive zip = hold(ZipArchive.open(name, file, allowance));
        if (Workbook.isOne(zip)) {
            Workbook workbook = hold(Workbook.open(name, file, zip));
            String sheet = pick(workbook.sheets());
            String chosen = sheet == null ? onlyOne("sheet", workbook.likelySheets()) : sheet;
            name += choices.size() > 1 ? ":" + Excerpt.oneLine(chosen) : "";
            tables = () -> workbook.table(chosen, name);
            return;
        }
        String member = pick(zip.files());
        if (member == null && NumpyFiles.isNpz(zip)) {
            arrays = NumpyFiles.npz(name, zip);
            return;
        }
        String chosen = member == null ? onlyOne("file", zip.likelyTables()) : member;
        zip.verify(chosen);
        name += ":" + Excerpt.oneLine(chosen);
        unwrapContents(zip.bytes(chosen), allowance);
    }

    /** Text is parsed as it is unpacked. The other forms are read out of order, and so need a file. */
    private void unwrapContents(Bytes contents, Allowance allowance) throws IOException {
        if (++wrappings > MOST_WRAPPINGS) {
            throw new IOException(name + " is packed over and over: unpack it first");
        }
        if (Form.of(contents.head()) == Form.TEXT) {
            tables = () -> TextTable.of(name, hold(contents.open()));
        } else {
            unwrap(spool(hold(contents.open())), allowance);
        }
    }

    /** Returns the one of these that the part starts with, and takes it off the part. */
    private @Nullable String pick(List<String> names) {
        choices = names;
        for (String choice : names) {
            if ((part + ":").startsWith(choice + ":")) {
                part = part.substring(Math.min(part.length(), choice.length() + 1));
                return choice;
            }
        }
        return null;
    }

    private String onlyOne(String kind, List<String> likely) throws IOException {
        if (likely.isEmpty()) {
            throw new IOException(name + " is empty");
        }
        if (likely.size() > 1) {
            throw new IOException(name + " holds " + Excerpt.of(likely) + ", and it is not clear which " + kind
                    + " is meant: name it, as in " + name + ":" + Excerpt.oneLine(likely.getFirst()));
        }
        return likely.getFirst();
    }

    private Path spool(InputStream in) throws IOException {
        try {
            Path copy = Files.createTempFile("beamscout", null);
            hold(() -> {
                if (!copy.toFile().delete()) {
                    copy.toFile().deleteOnExit(); // Windows keeps a file while it is mapped
                }
            });
            try (OutputStream out = Files.newOutputStream(copy)) {
                in.transferTo(out);
            }
            return copy;
        } catch (IOException e) {
            throw new IOException(
                    name + " could not be copied into " + System.getProperty("java.io.tmpdir")
                            + ": give it as a file of its own, unpacked",
                    e);
        }
    }

    private <T extends Closeable> T hold(T resource) {
        held.push(resource);
        return resource;
    }
}
