package io.beamscout.internal.simulate;

import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.AtomicFile;
import io.beamscout.internal.weights.Shape;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;

/**
 * Keeps a {@link Truth} beside its survey. Each channel is filed under a fingerprint of its row's
 * position and sweep, so it is found after rows are dropped or sorted, and never for another row.
 */
public final class TruthFile {
    private static final long MAGIC = 0x4253_5452_5554_4831L; // "BSTRUTH1"

    private TruthFile() {}

    /** Follows links, so that a survey sent to /dev/stdout leaves nothing in /dev. */
    public static Path beside(Path survey) throws IOException {
        Path file = Files.isSymbolicLink(survey) && Files.isRegularFile(survey) ? survey.toRealPath() : survey;
        return file.resolveSibling(file.getFileName() + ".truth");
    }

    public static void write(Simulation simulation, Path file) throws IOException {
        Receiver receiver = simulation.truth().receiver();
        List<Channel> channels = simulation.truth().channels();
        AtomicFile.write(file, stream -> {
            CRC32C checksum = new CRC32C();
            DataOutputStream out = new DataOutputStream(new CheckedOutputStream(stream, checksum));
            out.writeLong(MAGIC);
            out.writeInt(channels.getFirst().horizontal());
            out.writeInt(channels.getFirst().vertical());
            out.writeDouble(receiver.noiseMw());
            out.writeDouble(receiver.stepDb());
            out.writeDouble(receiver.leastDbm());
            out.writeDouble(receiver.mostDbm());
            out.writeDouble(receiver.positionErrorM());
            out.writeInt(channels.size());
            ByteBuffer gains = ByteBuffer.allocate(channels.getFirst().gains().length * Float.BYTES);
            for (int row = 0; row < channels.size(); row++) {
                out.writeLong(fingerprint(simulation.survey(), row));
                gains.asFloatBuffer().put(channels.get(row).gains());
                out.write(gains.array());
            }
            out.writeLong(checksum.getValue());
        });
    }

    /**
     * Returns the truth behind every row of a survey.
     *
     * @throws IOException if the file is damaged or lacks any of the rows
     */
    public static Truth read(Path file, Survey survey) throws IOException {
        CRC32C checksum = new CRC32C();
        try (DataInputStream in = new DataInputStream(
                new CheckedInputStream(new BufferedInputStream(Files.newInputStream(file)), checksum))) {
            if (in.readLong() != MAGIC) {
                throw new IOException(file + " was not written by simulate");
            }
            Shape array = Shape.paper(in.readInt(), in.readInt());
            Receiver receiver =
                    new Receiver(in.readDouble(), in.readDouble(), in.readDouble(), in.readDouble(), in.readDouble());
            Map<Long, Channel> channels = readChannels(in, array);
            long expected = checksum.getValue();
            if (in.readLong() != expected) {
                throw new IOException(file + " is damaged");
            }
            return new Truth(receiver, match(channels, survey, file));
        } catch (EOFException | IllegalArgumentException e) {
            throw new IOException(file + " is damaged", e);
        }
    }

    private static Map<Long, Channel> readChannels(DataInputStream in, Shape array) throws IOException {
        Map<Long, Channel> channels = new HashMap<>();
        ByteBuffer bytes = ByteBuffer.allocate(2 * array.beams() * Float.BYTES);
        for (int left = in.readInt(); left > 0; left--) {
            long fingerprint = in.readLong();
            float[] gains = new float[2 * array.beams()];
            in.readFully(bytes.array());
            bytes.asFloatBuffer().get(gains);
            channels.put(fingerprint, new Channel(array.horizontal(), array.vertical(), gains));
        }
        return channels;
    }

    private static List<Channel> match(Map<Long, Channel> channels, Survey survey, Path file) throws IOException {
        List<Channel> matched = new ArrayList<>();
        for (int row = 0; row < survey.rows(); row++) {
            Channel channel = channels.get(fingerprint(survey, row));
            if (channel == null) {
                throw new IOException(file + " belongs to another survey, or this one was edited");
            }
            matched.add(channel);
        }
        return matched;
    }

    /** Hashes millimetres and thousandths of a dB, which do not depend on how a number was written. */
    private static long fingerprint(Survey survey, int row) {
        long hash = mix(mix(0, survey.x()[row]), survey.y()[row]);
        for (float db : survey.sweepsDb()[row]) {
            hash = mix(hash, db);
        }
        return hash;
    }

    private static long mix(long hash, double value) {
        return Long.rotateLeft((hash ^ Math.round(value * 1000)) * 0x9E37_79B9_7F4A_7C15L, 31);
    }
}
