package io.beamscout.internal.safetensors;

import io.beamscout.internal.weights.Mask;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.Position;
import io.beamscout.internal.weights.Scaling;
import io.beamscout.internal.weights.Site;
import io.beamscout.weights.ModelFormatException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** A model's scalars as the strings of a safetensors header. The margin, site and provenance are optional. */
record Metadata(Map<String, String> entries) {
    private static final String PROVENANCE = "provenance.";
    private static final List<String> REQUIRED = List.of(
            "array",
            "rsrp_offset_db",
            "rsrp_scale_db",
            "rsrp_floor_db",
            "location_offset_x_m",
            "location_offset_y_m",
            "location_scale_m",
            "variance_floor",
            "mask_alpha_db",
            "mask_beta");

    static Metadata of(ModelData model) {
        Scaling scaling = model.weights().scaling();
        Site site = model.site();
        Metadata metadata = new Metadata(new LinkedHashMap<>());
        metadata.entries.put("array", model.shape().array());
        metadata.put("rsrp_offset_db", scaling.rsrpOffsetDb());
        metadata.put("rsrp_scale_db", scaling.rsrpScaleDb());
        metadata.put("rsrp_floor_db", scaling.rsrpFloorDb());
        metadata.put("location_offset", scaling.locationOffset());
        metadata.put("location_scale_m", scaling.locationScaleM());
        metadata.put("variance_floor", scaling.varianceFloor());
        metadata.put("mask_alpha_db", model.mask().alphaDb());
        metadata.put("mask_beta", model.mask().beta());
        if (model.mask().hasMargin()) {
            metadata.put("mask_margin", model.mask().margin());
        }
        metadata.put("unlocated", site.unlocated());
        metadata.entries.put("units", site.units().name().toLowerCase(Locale.ROOT));
        Site.Origin origin = site.origin();
        if (origin != null) {
            metadata.put("origin_latitude", origin.latitude());
            metadata.put("origin_longitude", origin.longitude());
        }
        model.provenance().forEach((key, value) -> metadata.entries.put(PROVENANCE + key, value));
        return metadata;
    }

    /** Names all that is missing at once, as a plain save_file leaves out everything. */
    void requireComplete(String file) throws ModelFormatException {
        List<String> missing =
                REQUIRED.stream().filter(key -> !entries.containsKey(key)).toList();
        if (!missing.isEmpty()) {
            throw new ModelFormatException("Cannot import " + file + ": its __metadata__ has no "
                    + String.join(", ", missing) + ": give "
                    + missing.stream().map(key -> "--" + key.replace('_', '-')).collect(Collectors.joining(", "))
                    + ", or --metadata FILE.json with " + (missing.size() == 1 ? "that key" : "those keys"));
        }
    }

    String array() {
        return text("array");
    }

    Scaling scaling() {
        return new Scaling(
                number("rsrp_offset_db"),
                number("rsrp_scale_db"),
                number("rsrp_floor_db"),
                position("location_offset"),
                number("location_scale_m"),
                number("variance_floor"));
    }

    Mask mask() {
        return new Mask(
                number("mask_alpha_db"),
                number("mask_beta"),
                entries.containsKey("mask_margin") ? number("mask_margin") : Mask.NO_MARGIN);
    }

    Site site() {
        String units = entries.getOrDefault("units", "dbm");
        if (!units.equals("dbm") && !units.equals("linear")) {
            throw new IllegalArgumentException("the metadata's units are '" + units + "', not dbm or linear");
        }
        return new Site(
                Site.Units.valueOf(units.toUpperCase(Locale.ROOT)),
                entries.containsKey("origin_latitude")
                        ? new Site.Origin(number("origin_latitude"), number("origin_longitude"))
                        : null,
                position(entries.containsKey("unlocated_x_m") ? "unlocated" : "location_offset"));
    }

    Map<String, String> provenance() {
        Map<String, String> provenance = new LinkedHashMap<>();
        entries.forEach((key, value) -> {
            if (key.startsWith(PROVENANCE)) {
                provenance.put(key.substring(PROVENANCE.length()), value);
            }
        });
        return provenance;
    }

    private void put(String key, double value) {
        entries.put(key, Double.toString(value));
    }

    private void put(String key, Position position) {
        put(key + "_x_m", position.x());
        put(key + "_y_m", position.y());
    }

    private Position position(String key) {
        return new Position(number(key + "_x_m"), number(key + "_y_m"));
    }

    private double number(String key) {
        try {
            return Double.parseDouble(text(key));
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("the metadata's " + key + " is '" + text(key) + "', not a number", e);
        }
    }

    private String text(String key) {
        String value = entries.get(key);
        if (value == null) {
            throw new IllegalArgumentException("its __metadata__ has no " + key);
        }
        return value;
    }
}
