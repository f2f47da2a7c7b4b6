package io.beamscout.internal.weights;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import com.google.protobuf.ByteString;
import io.beamscout.internal.weights.proto.Schema;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Converts a model to its protobuf message and back. The parts' constructors do most of the checking. */
final class ModelCodec {
    private ModelCodec() {}

    static Schema.Model encode(ModelData model) {
        Schema.Model.Builder message = Schema.Model.newBuilder()
                .setShape(encode(model.shape()))
                .setScaling(encode(model.weights().scaling()))
                .setMask(encode(model.mask()))
                .setSite(encode(model.site()))
                .putAllProvenance(model.provenance());
        for (Weights.Pair pair : model.weights().pairs()) {
            message.addPairsBuilder().addAllMean(encode(pair.mean())).addAllVariance(encode(pair.variance()));
        }
        Codebook codebook = model.codebook();
        if (codebook != null) {
            message.setCodebook(encode(codebook));
        }
        StoredSurvey survey = model.survey();
        if (survey != null) {
            message.setSurvey(SurveyCodec.encode(survey));
        }
        return message.build();
    }

    private static Schema.Shape encode(Shape shape) {
        return Schema.Shape.newBuilder()
                .setHorizontal(shape.horizontal())
                .setVertical(shape.vertical())
                .setChannels(shape.channels())
                .setBlocks(shape.blocks())
                .setHidden(shape.hidden())
                .build();
    }

    private static Schema.Scaling encode(Scaling scaling) {
        return Schema.Scaling.newBuilder()
                .setRsrpOffsetDb(scaling.rsrpOffsetDb())
                .setRsrpScaleDb(scaling.rsrpScaleDb())
                .setRsrpFloorDb(scaling.rsrpFloorDb())
                .setLocationOffset(encode(scaling.locationOffset()))
                .setLocationScaleM(scaling.locationScaleM())
                .setVarianceFloor(scaling.varianceFloor())
                .build();
    }

    private static Schema.Mask encode(Mask mask) {
        Schema.Mask.Builder message =
                Schema.Mask.newBuilder().setAlphaDb(mask.alphaDb()).setBeta(mask.beta());
        if (mask.hasMargin()) {
            message.setMargin(mask.margin());
        }
        return message.build();
    }

    private static Schema.Position encode(Position position) {
        return Schema.Position.newBuilder()
                .setX(position.x())
                .setY(position.y())
                .build();
    }

    private static Schema.Site encode(Site site) {
        Schema.Site.Builder message = Schema.Site.newBuilder()
                .setUnits(Schema.Site.Units.valueOf(site.units().name()))
                .setUnlocated(encode(site.unlocated()));
        Site.Origin origin = site.origin();
        if (origin != null) {
            message.getOriginBuilder().setLatitude(origin.latitude()).setLongitude(origin.longitude());
        }
        return message.build();
    }

    private static List<Schema.Tensor> encode(Network network) {
        List<Schema.Tensor> tensors = new ArrayList<>();
        network.shape().tensors().forEach((name, dimensions) -> {
            float[] values = network.tensor(name);
            ByteBuffer bytes = ByteBuffer.allocate(values.length * Float.BYTES).order(LITTLE_ENDIAN);
            bytes.asFloatBuffer().put(values);
            tensors.add(Schema.Tensor.newBuilder()
                    .setName(name)
                    .addAllDimensions(dimensions)
                    .setValues(ByteString.copyFrom(bytes))
                    .build());
        });
        return tensors;
    }

    private static Schema.Codebook encode(Codebook codebook) {
        Grid grid = codebook.grid();
        Schema.Codebook.Builder message = Schema.Codebook.newBuilder()
                .setCorner(encode(grid.corner()))
                .setCellM(grid.cellM())
                .setColumns(grid.columns())
                .setRows(grid.rows())
                .setDepth(codebook.depth());
        for (short beam : codebook.beams()) {
            message.addBeams(beam);
        }
        return message.build();
    }

    static ModelData decode(Schema.Model message) {
        Shape shape = decode(message.getShape());
        List<Weights.Pair> pairs = new ArrayList<>();
        for (Schema.Pair pair : message.getPairsList()) {
            String prefix = "pairs." + pairs.size();
            pairs.add(new Weights.Pair(
                    decode(shape, prefix + ".mean.", pair.getMeanList()),
                    decode(shape, prefix + ".variance.", pair.getVarianceList())));
        }
        return new ModelData(
                pairs.isEmpty() && message.hasSurvey() && !message.hasCodebook()
                        ? Weights.none(shape)
                        : new Weights(decode(message.getScaling()), pairs),
                decode(message.getMask()),
                decode(message.getSite()),
                message.hasCodebook() ? decode(message.getCodebook()) : null,
                message.hasSurvey() ? SurveyCodec.decode(shape, message.getSurvey()) : null,
                message.getProvenanceMap());
    }

    private static Shape decode(Schema.Shape shape) {
        return new Shape(
                shape.getHorizontal(), shape.getVertical(), shape.getChannels(), shape.getBlocks(), shape.getHidden());
    }

    private static Scaling decode(Schema.Scaling scaling) {
        return new Scaling(
                scaling.getRsrpOffsetDb(),
                scaling.getRsrpScaleDb(),
                scaling.getRsrpFloorDb(),
                decode(scaling.getLocationOffset()),
                scaling.getLocationScaleM(),
                scaling.getVarianceFloor());
    }

    private static Mask decode(Schema.Mask mask) {
        return new Mask(mask.getAlphaDb(), mask.getBeta(), mask.hasMargin() ? mask.getMargin() : Mask.NO_MARGIN);
    }

    private static Position decode(Schema.Position position) {
        return new Position(position.getX(), position.getY());
    }

    private static Site decode(Schema.Site site) {
        if (site.getUnits() == Schema.Site.Units.UNRECOGNIZED) {
            throw new IllegalArgumentException("the survey's units have the unknown code " + site.getUnitsValue());
        }
        Schema.Site.Origin origin = site.getOrigin();
        return new Site(
                Site.Units.valueOf(site.getUnits().name()),
                site.hasOrigin() ? new Site.Origin(origin.getLatitude(), origin.getLongitude()) : null,
                decode(site.getUnlocated()));
    }

    private static Network decode(Shape shape, String prefix, List<Schema.Tensor> tensors) {
        Map<String, List<Integer>> expected = shape.tensors();
        Map<String, Schema.Tensor> byName = new HashMap<>();
        for (Schema.Tensor tensor : tensors) {
            if (!expected.containsKey(tensor.getName()) || byName.put(tensor.getName(), tensor) != null) {
                throw new IllegalArgumentException("tensor " + prefix + tensor.getName() + " is unknown or repeated");
            }
        }
        return new Network(shape, prefix, (name, dimensions) -> {
            Schema.Tensor tensor = byName.get(name);
            if (tensor == null) {
                throw Network.missing(prefix + name, dimensions);
            }
            if (!tensor.getDimensionsList().equals(dimensions)) {
                throw Network.misshapen(prefix + name, tensor.getDimensionsList(), dimensions);
            }
            float[] values = new float[tensor.getValues().size() / Float.BYTES];
            tensor.getValues()
                    .asReadOnlyByteBuffer()
                    .order(LITTLE_ENDIAN)
                    .asFloatBuffer()
                    .get(values);
            return values;
        });
    }

    private static Codebook decode(Schema.Codebook codebook) {
        short[] beams = new short[codebook.getBeamsCount()];
        for (int i = 0; i < beams.length; i++) {
            beams[i] = (short) Require.within("a beam of the codebook", codebook.getBeams(i), 0, Shape.MAX_BEAMS - 1);
        }
        Grid grid =
                new Grid(decode(codebook.getCorner()), codebook.getCellM(), codebook.getColumns(), codebook.getRows());
        return new Codebook(grid, codebook.getDepth(), beams);
    }
}
