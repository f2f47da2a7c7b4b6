package io.beamscout.internal.weights;

import io.beamscout.weights.Model;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What is behind a {@link Model}.
 *
 * @param codebook built from these weights with this mask
 * @param provenance where the model came from, for people
 */
public record ModelData(
        Weights weights,
        Mask mask,
        Site site,
        @Nullable Codebook codebook,
        @Nullable StoredSurvey survey,
        Map<String, String> provenance)
        implements Model {
    public ModelData {
        if (codebook != null) {
            codebook.checkFits(weights.shape());
        }
        if (survey != null) {
            survey.checkFits(weights.shape());
        }
        provenance = Collections.unmodifiableMap(new TreeMap<>(provenance));
    }

    /** Makes a model with no stored survey. */
    public ModelData(
            Weights weights, Mask mask, Site site, @Nullable Codebook codebook, Map<String, String> provenance) {
        this(weights, mask, site, codebook, null, provenance);
    }

    /** Makes a model with none of the optional parts. */
    public ModelData(Weights weights, Mask mask, Site site, Map<String, String> provenance) {
        this(weights, mask, site, null, provenance);
    }

    /** Begins a model that runs on its stored survey alone. It can be written and run once it has one. */
    public static ModelData withoutNetworks(int horizontal, int vertical, Site site, Map<String, String> provenance) {
        return new ModelData(Weights.none(Shape.paper(horizontal, vertical)), new Mask(0, 0), site, provenance);
    }

    public static ModelData of(Model model) {
        if (model instanceof ModelData data) {
            return data;
        }
        throw new IllegalArgumentException("a model must come from Model.read");
    }

    public ModelData withCodebook(@Nullable Codebook replacement) {
        return new ModelData(weights, mask, site, replacement, survey, provenance);
    }

    public ModelData withSurvey(@Nullable StoredSurvey replacement) {
        return new ModelData(weights, mask, site, codebook, replacement, provenance);
    }

    public ModelData withSite(Site replacement) {
        return new ModelData(weights, mask, replacement, codebook, survey, provenance);
    }

    /** Returns this model with one entry of its provenance set. */
    public ModelData withProvenance(String key, String value) {
        Map<String, String> noted = new TreeMap<>(provenance);
        noted.put(key, value);
        return new ModelData(weights, mask, site, codebook, survey, noted);
    }

    public Shape shape() {
        return weights.shape();
    }

    /** Writes the model file atomically: a failure leaves what was at {@code file} as it was. */
    public void write(Path file) throws IOException {
        ModelFile.write(this, file);
    }

    @Override
    public int horizontalBeams() {
        return shape().horizontal();
    }

    @Override
    public int verticalBeams() {
        return shape().vertical();
    }

    @Override
    public boolean hasNetworks() {
        return !weights.pairs().isEmpty();
    }

    @Override
    public boolean hasCodebook() {
        return codebook != null;
    }

    @Override
    public boolean hasSurvey() {
        return survey != null;
    }

    @Override
    public String toString() {
        return "Model[" + shape().array() + "]";
    }
}
