package io.beamscout.internal.safetensors;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import io.beamscout.internal.weights.ModelFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The safetensors container: the length of a JSON header, the header, then the tensors' bytes. */
record TensorFile(Map<String, String> metadata, Map<String, Tensor> tensors) {
    /** The largest model's header is under 2 MiB, and a JSON tree takes many times its text. */
    static final int MAX_HEADER_BYTES = 4 << 20;

    static final String METADATA = "__metadata__";

    /** A tensor that is not decoded until its shape is known to be right. */
    record Tensor(String type, List<Long> dimensions, ByteBuffer bytes) {
        static Tensor of(List<Integer> dimensions, float[] values) {
            ByteBuffer bytes = ByteBuffer.allocate(values.length * Float.BYTES).order(LITTLE_ENDIAN);
            bytes.asFloatBuffer().put(values);
            return new Tensor("F32", dimensions.stream().map(Long::valueOf).toList(), bytes);
        }

        float[] decode(String name, int count) {
            int size = switch (type) {
                case "F16", "BF16" -> Short.BYTES;
                case "F32" -> Float.BYTES;
                case "F64" -> Double.BYTES;
                default ->
                    throw new IllegalArgumentException(
                            "tensor " + name + " is of type " + type + ", not F16, BF16, F32 or F64");
            };
            if (bytes.capacity() != (long) count * size) {
                throw new IllegalArgumentException(
                        "tensor " + name + " has " + bytes.capacity() + " bytes, but needs " + (long) count * size);
            }
            float[] values = new float[count];
            for (int i = 0; i < count; i++) {
                values[i] = switch (type) {
                    case "F16" -> Float.float16ToFloat(bytes.getShort(i * size));
                    case "BF16" -> Float.intBitsToFloat(bytes.getShort(i * size) << Short.SIZE);
                    case "F32" -> bytes.getFloat(i * size);
                    default -> (float) bytes.getDouble(i * size);
                };
            }
            return values;
        }
    }

    /** Parses the header. A fault is an {@link IllegalArgumentException} that names it. */
    static TensorFile parse(ByteBuffer file) {
        if (file.capacity() <= Long.BYTES || file.get(Long.BYTES) != '{') {
            throw new IllegalArgumentException(otherKind(file));
        }
        long length = file.order(LITTLE_ENDIAN).getLong(0);
        if (Long.compareUnsigned(length, Math.min(MAX_HEADER_BYTES, file.capacity() - Long.BYTES)) > 0) {
            throw new IllegalArgumentException("its header claims " + Long.toUnsignedString(length)
                    + " bytes, which is past the end of the file or the limit of 4 MiB");
        }
        int dataStart = Long.BYTES + (int) length;
        ByteBuffer data = file.slice(dataStart, file.capacity() - dataStart);
        Map<String, String> metadata = new LinkedHashMap<>();
        Map<String, Tensor> tensors = new LinkedHashMap<>();
        try {
            String header = UTF_8.decode(file.slice(Long.BYTES, (int) length)).toString();
            JsonParser.parseString(header).getAsJsonObject().asMap().forEach((name, entry) -> {
                if (!name.equals(METADATA)) {
                    tensors.put(name, parse(name, entry.getAsJsonObject(), data));
                } else if (!entry.isJsonNull()) {
                    entry.getAsJsonObject().asMap().forEach((key, value) -> metadata.put(key, value.getAsString()));
                }
            });
        } catch (JsonParseException | IllegalStateException | UnsupportedOperationException | NumberFormatException e) {
            throw new IllegalArgumentException("its header is not the JSON of a safetensors file", e);
        }
        // Tensors that shared their bytes would let a small file claim any amount of memory.
        long unclaimed = data.capacity();
        for (Map.Entry<String, Tensor> named : tensors.entrySet()) {
            unclaimed -= named.getValue().bytes().capacity();
            if (unclaimed < 0) {
                throw new IllegalArgumentException(
                        "its tensors overlap: with " + named.getKey() + " they claim more bytes than the file has");
            }
        }
        return new TensorFile(metadata, tensors);
    }

    private static String otherKind(ByteBuffer file) {
        if (file.capacity() == 0) {
            return "it is empty";
        }
        if (ModelFile.isOne(file)) {
            return "it is a Beamscout model already";
        }
        return file.capacity() > 1 && file.get(0) == 'P' && file.get(1) == 'K'
                ? "it is a zip archive, as torch.save writes: use safetensors.torch.save_file"
                : "it does not start as a safetensors file does";
    }

    private static Tensor parse(String name, JsonObject entry, ByteBuffer data) {
        List<Long> offsets = numbers(field(name, entry, "data_offsets"));
        if (offsets.size() != 2 || offsets.getFirst() < 0 || offsets.getFirst() > offsets.getLast()) {
            throw new IllegalArgumentException("tensor " + name + " has the impossible offsets " + offsets);
        }
        if (offsets.getLast() > data.capacity()) {
            throw new IllegalArgumentException("it is truncated, as tensor " + name + " ends past the end of the file");
        }
        int start = offsets.getFirst().intValue();
        return new Tensor(
                field(name, entry, "dtype").getAsString(),
                numbers(field(name, entry, "shape")),
                data.slice(start, offsets.getLast().intValue() - start).order(LITTLE_ENDIAN));
    }

    private static JsonElement field(String name, JsonObject entry, String field) {
        if (!entry.has(field)) {
            throw new IllegalArgumentException("tensor " + name + " has no " + field);
        }
        return entry.get(field);
    }

    private static List<Long> numbers(JsonElement array) {
        List<Long> numbers = new ArrayList<>();
        array.getAsJsonArray().forEach(number -> numbers.add(Long.parseLong(number.getAsString())));
        return numbers;
    }

    void writeTo(OutputStream out) throws IOException {
        JsonObject header = new JsonObject();
        JsonObject strings = new JsonObject();
        metadata.forEach(strings::addProperty);
        header.add(METADATA, strings);
        long offset = 0;
        for (Map.Entry<String, Tensor> named : tensors.entrySet()) {
            Tensor tensor = named.getValue();
            JsonObject entry = new JsonObject();
            entry.addProperty("dtype", tensor.type());
            entry.add("shape", array(tensor.dimensions()));
            entry.add(
                    "data_offsets",
                    array(List.of(offset, offset + tensor.bytes().capacity())));
            header.add(named.getKey(), entry);
            offset += tensor.bytes().capacity();
        }
        byte[] text = header.toString().getBytes(UTF_8);
        int padding = -text.length & (Long.BYTES - 1); // readers map the tensors in place, so align them
        out.write(ByteBuffer.allocate(Long.BYTES)
                .order(LITTLE_ENDIAN)
                .putLong(text.length + (long) padding)
                .array());
        out.write(text);
        out.write(" ".repeat(padding).getBytes(UTF_8));
        for (Tensor tensor : tensors.values()) {
            byte[] bytes = new byte[tensor.bytes().capacity()];
            tensor.bytes().get(0, bytes);
            out.write(bytes);
        }
    }

    private static JsonArray array(List<Long> numbers) {
        JsonArray array = new JsonArray();
        numbers.forEach(array::add);
        return array;
    }
}
