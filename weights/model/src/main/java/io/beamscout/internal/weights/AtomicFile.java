package io.beamscout.internal.weights;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;

/** Replaces a file whole or not at all, by writing beside it and renaming. */
public final class AtomicFile {
    /** Writes a file's content. It must not close the stream. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private AtomicFile() {}

    /** Fails now where {@link #write} would, so that no long job ends with nowhere to go. */
    public static void checkWritable(Path file) throws IOException {
        if (!isDevice(file)) {
            Path draft = draftFor(target(file));
            create(draft, file).close();
            Files.delete(draft);
        }
    }

    public static void write(Path file, Content content) throws IOException {
        if (isDevice(file)) {
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
                content.writeTo(out);
            } catch (IOException e) {
                throw cannotWrite(file, e);
            }
            return;
        }
        Path target = target(file);
        Path draft = draftFor(target);
        draft.toFile().deleteOnExit();
        FileChannel channel = create(draft, file);
        try {
            try (channel) {
                keepPermissions(target, draft);
                OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
                content.writeTo(out);
                out.flush();
                channel.force(true);
            }
            Files.move(draft, target, ATOMIC_MOVE);
        } catch (IOException e) {
            throw cannotWrite(file, e);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** A rename would put a plain file in place of a pipe or of /dev/null. */
    private static boolean isDevice(Path file) {
        return Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file);
    }

    private static Path target(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException("Cannot write " + file + ": it is a folder");
        }
        Path target = resolve(file);
        if (Files.exists(target) && !Files.isWritable(target)) {
            throw new IOException("Cannot write " + file + ": it is read-only");
        }
        Path folder = target.getParent();
        if (folder == null || !Files.isDirectory(folder)) {
            throw new IOException("Cannot write " + file + ": there is no folder " + folder);
        }
        return target;
    }

    /** Follows links, even to a file that is yet to be. A name that is too long fails here, and not at the rename. */
    private static Path resolve(Path file) throws IOException {
        try {
            return file.toRealPath();
        } catch (NoSuchFileException e) {
            return Files.isSymbolicLink(file)
                    ? resolve(file.resolveSibling(Files.readSymbolicLink(file)))
                    : file.toAbsolutePath();
        } catch (FileSystemException e) {
            throw cannotWrite(file, e);
        }
    }

    private static IOException cannotWrite(Path file, IOException cause) {
        String reason = cause instanceof FileSystemException refusal ? refusal.getReason() : cause.getMessage();
        return new IOException(
                "Cannot write " + file + ": " + (reason == null ? "its folder takes no new files" : reason), cause);
    }

    private static Path draftFor(Path target) {
        return target.resolveSibling(".beamscout-" + UUID.randomUUID() + ".tmp");
    }

    private static FileChannel create(Path draft, Path file) throws IOException {
        try {
            return FileChannel.open(draft, CREATE_NEW, WRITE);
        } catch (FileSystemException e) {
            throw cannotWrite(file, e);
        }
    }

    private static void keepPermissions(Path target, Path draft) throws IOException {
        if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
            Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
        }
    }
}
