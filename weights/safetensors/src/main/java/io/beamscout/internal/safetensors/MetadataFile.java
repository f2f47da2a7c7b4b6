package io.beamscout.internal.safetensors;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** A model's scalars in a JSON object of their own, such as a training script's settings. */
public final class MetadataFile {
    private MetadataFile() {}

    /** Returns each entry as a header would have it. The array may be [16, 8] as well as "16x8". */
    public static Map<String, String> read(Path file) throws IOException {
        JsonObject object = parse(file);
        if (object.get(TensorFile.METADATA) instanceof JsonObject inner) {
            object = inner;
        }
        Map<String, String> entries = new LinkedHashMap<>();
        object.asMap().forEach((key, value) -> {
            if (key.equals("array") && value.isJsonArray()) {
                entries.put(
                        key,
                        value.getAsJsonArray().asList().stream()
                                .map(JsonElement::toString)
                                .collect(Collectors.joining("x")));
            } else if (!value.isJsonNull()) {
                entries.put(
                        key, value.isJsonPrimitive() ? value.getAsString() : value.isJsonArray() ? "[...]" : "{...}");
            }
        });
        return entries;
    }

    private static JsonObject parse(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException(file + " is a folder, not a file");
        }
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(TensorFile.MAX_HEADER_BYTES);
        }
        boolean wide = bytes.length > 0 && (bytes[0] & 0xfe) == 0xfe; // as PowerShell redirects text
        try {
            return JsonParser.parseString(new String(bytes, wide ? UTF_16 : UTF_8))
                    .getAsJsonObject();
        } catch (JsonParseException | IllegalStateException e) {
            throw new IOException(file + " is not a JSON object, such as {\"array\": \"16x8\", \"mask_beta\": 2}", e);
        }
    }
}
