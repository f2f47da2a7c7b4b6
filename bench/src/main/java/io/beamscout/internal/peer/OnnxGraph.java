package io.beamscout.internal.peer;

import ai.onnx.proto.OnnxMl.AttributeProto;
import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.ModelProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import ai.onnx.proto.OnnxMl.OperatorSetIdProto;
import ai.onnx.proto.OnnxMl.TensorProto;
import ai.onnx.proto.OnnxMl.TensorShapeProto;
import ai.onnx.proto.OnnxMl.TypeProto;
import ai.onnx.proto.OnnxMl.ValueInfoProto;
import com.google.protobuf.ByteString;
import java.util.Arrays;
import java.util.List;

/** Builds an ONNX model node by node. Values go by the names that its methods return. */
final class OnnxGraph {
    /** Stands for an optional input that is not given. */
    static final String OMITTED = "";

    /** Of ONNX Runtime's own operators. */
    private static final String CONTRIBUTED = "com.microsoft";

    private static final int IR_VERSION = 8;

    /** The first with LayerNormalization. */
    private static final int OPSET = 17;

    private final GraphProto.Builder graph = GraphProto.newBuilder().setName("beamscout");
    private int values;

    /** Declares an input whose first dimension is the batch. */
    String input(String name, long... dimensions) {
        graph.addInput(batched(name, dimensions));
        return name;
    }

    String constant(float[] data, long... dimensions) {
        TensorProto.Builder tensor = TensorProto.newBuilder().setDataType(TensorProto.DataType.FLOAT_VALUE);
        for (float value : data) {
            tensor.addFloatData(value);
        }
        return initializer(tensor, dimensions);
    }

    String constant(byte[] data, long... dimensions) {
        return initializer(
                TensorProto.newBuilder()
                        .setDataType(TensorProto.DataType.INT8_VALUE)
                        .setRawData(ByteString.copyFrom(data)),
                dimensions);
    }

    /** One dimension may be -1, for whatever is left. */
    String reshape(String value, long... dimensions) {
        TensorProto.Builder shape = TensorProto.newBuilder().setDataType(TensorProto.DataType.INT64_VALUE);
        Arrays.stream(dimensions).forEach(shape::addInt64Data);
        return node("Reshape", value, initializer(shape, dimensions.length));
    }

    String contributedNode(String operator, String... inputs) {
        String output = node(operator, inputs);
        graph.getNodeBuilder(graph.getNodeCount() - 1).setDomain(CONTRIBUTED);
        return output;
    }

    String node(String operator, String... inputs) {
        return node(operator, List.of(), inputs);
    }

    String node(String operator, List<AttributeProto> attributes, String... inputs) {
        String output = nextName();
        graph.addNode(NodeProto.newBuilder()
                .setOpType(operator)
                .addAllAttribute(attributes)
                .addAllInput(List.of(inputs))
                .addOutput(output));
        return output;
    }

    static List<AttributeProto> axis(int axis) {
        return List.of(AttributeProto.newBuilder()
                .setName("axis")
                .setType(AttributeProto.AttributeType.INT)
                .setI(axis)
                .build());
    }

    static List<AttributeProto> permutation(Long... order) {
        return List.of(AttributeProto.newBuilder()
                .setName("perm")
                .setType(AttributeProto.AttributeType.INTS)
                .addAllInts(List.of(order))
                .build());
    }

    /** Returns the model, with a value as its only output. */
    byte[] finish(String value, String outputName, long... dimensions) {
        graph.addNode(
                NodeProto.newBuilder().setOpType("Identity").addInput(value).addOutput(outputName));
        graph.addOutput(batched(outputName, dimensions));
        return ModelProto.newBuilder()
                .setIrVersion(IR_VERSION)
                .addOpsetImport(OperatorSetIdProto.newBuilder().setVersion(OPSET))
                .addOpsetImport(
                        OperatorSetIdProto.newBuilder().setDomain(CONTRIBUTED).setVersion(1))
                .setGraph(graph)
                .build()
                .toByteArray();
    }

    private static ValueInfoProto.Builder batched(String name, long... dimensions) {
        TensorShapeProto.Builder shape = TensorShapeProto.newBuilder();
        shape.addDimBuilder().setDimParam("batch");
        Arrays.stream(dimensions).forEach(size -> shape.addDimBuilder().setDimValue(size));
        TypeProto.Tensor.Builder type = TypeProto.Tensor.newBuilder()
                .setElemType(TensorProto.DataType.FLOAT_VALUE)
                .setShape(shape);
        return ValueInfoProto.newBuilder()
                .setName(name)
                .setType(TypeProto.newBuilder().setTensorType(type));
    }

    private String initializer(TensorProto.Builder tensor, long... dimensions) {
        Arrays.stream(dimensions).forEach(tensor::addDims);
        graph.addInitializer(tensor.setName(nextName()));
        return tensor.getName();
    }

    private String nextName() {
        return "value" + values++;
    }
}
