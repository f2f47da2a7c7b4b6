package io.beamscout.internal.weights;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Parser;
import com.google.protobuf.UnsafeByteOperations;
import io.beamscout.internal.weights.proto.Schema;
import io.beamscout.weights.ModelFormatException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32C;

/** The model file's envelope: what kind of file it is, of which version, and whether it is whole. */
public final class ModelFile {
    public static final int FORMAT_VERSION = 1;
    public static final int MAX_BYTES = 1 << 30;

    private static final int MAX_COMPLAINT_CHARS = 300;
    private static final String MAGIC = "beamscout";
    private static final byte[] FIRST_BYTES =
            Schema.Envelope.newBuilder().setMagic(MAGIC).build().toByteArray();

    private ModelFile() {}

    public static ModelData read(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new ModelFormatException(file + " is a folder, not a model file");
        }
        if (Files.size(file) > MAX_BYTES) {
            throw new ModelFormatException(file + " is not a Beamscout model: it is larger than 1 GiB");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return read(in, file.toString());
        }
    }

    /** Reads a model, calling it {@code name} in any complaint. */
    public static ModelData read(InputStream in, String name) throws IOException {
        checkKind(in.readNBytes(FIRST_BYTES.length), name);
        try {
            // The magic is read; the other fields follow. Memory is taken as bytes arrive, not as a length claims.
            ByteString rest = UnsafeByteOperations.unsafeWrap(in.readNBytes(MAX_BYTES));
            Schema.Envelope envelope = parseInPlace(Schema.Envelope.parser(), rest);
            checkWhole(envelope, name);
            return ModelCodec.decode(parseInPlace(Schema.Model.parser(), envelope.getModel()));
        } catch (InvalidProtocolBufferException e) {
            throw new ModelFormatException(name + " is truncated or damaged: copy it again", e);
        } catch (IllegalArgumentException e) {
            throw new ModelFormatException(name + " is not a valid model: " + oneLine(e), e);
        }
    }

    /** Returns a complaint that quotes a file, cut down to one line whatever the file put in it. */
    public static String oneLine(IllegalArgumentException complaint) {
        String text = String.valueOf(complaint.getMessage());
        String start = text.length() > MAX_COMPLAINT_CHARS ? text.substring(0, MAX_COMPLAINT_CHARS) + "..." : text;
        return start.replaceAll("\\p{Cc}", "?");
    }

    static void write(ModelData model, Path file) throws IOException {
        Schema.Model message = ModelCodec.encode(model);
        if (Integer.compareUnsigned(message.getSerializedSize(), MAX_BYTES - 64) > 0) {
            throw new IOException("Cannot write " + file + ": the model is larger than the format's 1 GiB");
        }
        AtomicFile.write(file, seal(message)::writeTo);
    }

    static Schema.Envelope seal(Schema.Model message) throws IOException {
        ByteString.Output bytes = ByteString.newOutput(message.getSerializedSize());
        CodedOutputStream out = CodedOutputStream.newInstance(bytes);
        out.useDeterministicSerialization();
        message.writeTo(out);
        out.flush();
        ByteString body = bytes.toByteString();
        return Schema.Envelope.newBuilder()
                .setMagic(MAGIC)
                .setFormatVersion(FORMAT_VERSION)
                .setCrc32C(checksum(body))
                .setModel(body)
                .build();
    }

    /** Tells whether these bytes start as a model file does. */
    public static boolean isOne(ByteBuffer file) {
        return file.capacity() >= FIRST_BYTES.length
                && file.slice(0, FIRST_BYTES.length).equals(ByteBuffer.wrap(FIRST_BYTES));
    }

    /** Leaves the large fields where they are. Copies would be garbage, and a model is often read beside a scheduler. */
    private static <T> T parseInPlace(Parser<T> parser, ByteString bytes) throws InvalidProtocolBufferException {
        CodedInputStream in = bytes.newCodedInput();
        in.enableAliasing(true);
        T message = parser.parseFrom(in);
        in.checkLastTagWas(0);
        return message;
    }

    private static void checkKind(byte[] start, String name) throws ModelFormatException {
        if (start.length == 0) {
            throw new ModelFormatException(name + " is empty");
        }
        if (Arrays.equals(start, 0, start.length, FIRST_BYTES, 0, start.length)) {
            if (start.length < FIRST_BYTES.length) {
                throw new ModelFormatException(name + " is truncated: copy it again");
            }
            return;
        }
        boolean safetensors = start.length > Long.BYTES && start[Long.BYTES - 1] == 0 && start[Long.BYTES] == '{';
        throw new ModelFormatException(
                safetensors
                        ? name + " looks like a safetensors file: convert it with 'beamscout import'"
                        : name + " is not a Beamscout model, or its first bytes are damaged");
    }

    private static void checkWhole(Schema.Envelope envelope, String name) throws ModelFormatException {
        if (envelope.getFormatVersion() == 0
                || envelope.getModel().isEmpty()
                || !envelope.getUnknownFields().isEmpty()) {
            throw new ModelFormatException(name + " is truncated or damaged: copy it again");
        }
        if (envelope.getFormatVersion() != FORMAT_VERSION) {
            throw new ModelFormatException(name + " has format version "
                    + Integer.toUnsignedString(envelope.getFormatVersion()) + ", newer than this release's "
                    + FORMAT_VERSION + ": upgrade Beamscout");
        }
        if (checksum(envelope.getModel()) != envelope.getCrc32C()) {
            throw new ModelFormatException(name + " is damaged, as its checksum does not match: copy it again");
        }
    }

    private static int checksum(ByteString bytes) {
        CRC32C crc = new CRC32C();
        bytes.asReadOnlyByteBufferList().forEach(crc::update);
        return (int) crc.getValue();
    }
}
