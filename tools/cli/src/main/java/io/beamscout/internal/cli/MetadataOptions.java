package io.beamscout.internal.cli;

import io.beamscout.internal.safetensors.MetadataFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The scalars of a model, for weights that were saved without them. */
final class MetadataOptions {
    @Option(
            names = "--metadata",
            paramLabel = "FILE.json",
            description =
                    "The scalars below, under keys such as rsrp_offset_db. It overrides the weights' own, and a flag overrides it.")
    private @Nullable Path file;

    @Option(names = "--array", paramLabel = "HxV", description = "Beams across and down.")
    private @Nullable String array;

    @Option(names = "--rsrp-offset-db", paramLabel = "DB", description = "The power that the networks see as 0.")
    private @Nullable Double rsrpOffsetDb;

    @Option(names = "--rsrp-scale-db", paramLabel = "DB", description = "The rise in power that they see as 1.")
    private @Nullable Double rsrpScaleDb;

    @Option(names = "--rsrp-floor-db", paramLabel = "DB", description = "The weakest power to predict.")
    private @Nullable Double rsrpFloorDb;

    @Option(
            names = "--location-offset-x-m",
            paramLabel = "METRES",
            description = "The position that they see as 0, east of the base station.")
    private @Nullable Double locationOffsetXM;

    @Option(names = "--location-offset-y-m", paramLabel = "METRES", description = "The same, north of it.")
    private @Nullable Double locationOffsetYM;

    @Option(names = "--location-scale-m", paramLabel = "METRES", description = "The distance that they see as 1.")
    private @Nullable Double locationScaleM;

    @Option(names = "--variance-floor", paramLabel = "V", description = "The least variance, in their units.")
    private @Nullable Double varianceFloor;

    @Option(names = "--mask-alpha-db", paramLabel = "DB", description = "The mask's alpha.")
    private @Nullable Double maskAlphaDb;

    @Option(names = "--mask-beta", paramLabel = "B", description = "The mask's beta, a dB.")
    private @Nullable Double maskBeta;

    Path[] inputsWith(Path weights) {
        return file == null ? new Path[] {weights} : new Path[] {weights, file};
    }

    /** Returns what was given, under the keys of a safetensors header. */
    Map<String, String> entries() throws IOException {
        Map<String, String> entries = new LinkedHashMap<>(file == null ? Map.of() : MetadataFile.read(file));
        put(entries, "array", array);
        put(entries, "rsrp_offset_db", rsrpOffsetDb);
        put(entries, "rsrp_scale_db", rsrpScaleDb);
        put(entries, "rsrp_floor_db", rsrpFloorDb);
        put(entries, "location_offset_x_m", locationOffsetXM);
        put(entries, "location_offset_y_m", locationOffsetYM);
        put(entries, "location_scale_m", locationScaleM);
        put(entries, "variance_floor", varianceFloor);
        put(entries, "mask_alpha_db", maskAlphaDb);
        put(entries, "mask_beta", maskBeta);
        return entries;
    }

    private static void put(Map<String, String> entries, String key, @Nullable Object value) {
        if (value != null) {
            entries.put(key, value.toString());
        }
    }
}
