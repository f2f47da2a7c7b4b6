package io.beamscout.internal.table;

import io.beamscout.internal.table.StoredArray.Order;
import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.ArrayDataType;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.CompoundDataType.CompoundDataMember;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** HDF5 files, as h5py and MATLAB's "save -v7.3" write them. No link is followed, so no other file is opened. */
final class Hdf5Files {
    private static final String UNREADABLE =
            " is truncated or damaged, or uses a part of HDF5 that is not read here: copy it again, or save it as .npz";
    private static final Pattern MATLAB_NUMBERS = Pattern.compile("double|single|logical|u?int\\d+");
    private static final Pattern COMPLEX_PARTS = Pattern.compile("(?i)r,i|re,im|real,imag");

    private final String name;
    private final Path file;
    private final MemorySegment bytes;
    private final boolean matlab;
    private final Allowance allowance;
    private final Set<Long> visited = new HashSet<>();
    private final List<StoredArray> arrays = new ArrayList<>();

    private Hdf5Files(String name, Path file, boolean matlab, Allowance allowance) throws IOException {
        this.name = name;
        this.file = file;
        this.matlab = matlab;
        this.allowance = allowance;
        bytes = Bytes.map(file);
    }

    /** Returns the numeric datasets as "group/name", or "structure.field" for MATLAB, and a table's columns. */
    static List<StoredArray> list(String name, Path file, boolean matlab, Allowance allowance) throws IOException {
        Hdf5Files reader = new Hdf5Files(name, file, matlab, allowance);
        List<StoredArray> arrays = Refusal.ifUnreadable(name, UNREADABLE, () -> {
            try (HdfFile root = reader.open()) {
                reader.collect(root, "");
                return reader.arrays;
            }
        });
        if (arrays.isEmpty()) {
            throw new IOException(name + (matlab ? MatFiles.NO_MATRIX : " holds no array of numbers"));
        }
        return arrays;
    }

    /** Given a path, the library maps each chunk apart, and a process may have only so many mappings. */
    private HdfFile open() {
        return bytes.byteSize() < Integer.MAX_VALUE - 8
                ? HdfFile.fromByteBuffer(bytes.asByteBuffer())
                : new HdfFile(file);
    }

    private void collect(Group group, String prefix) {
        for (Node node : group) {
            // MATLAB keeps the insides of cells and objects under names that start with #.
            if (node.isLink() || (matlab && node.getName().startsWith("#")) || !visited.add(node.getAddress())) {
                continue;
            }
            String path = prefix + node.getName();
            if (node instanceof Group child && !(matlab && child.getAttribute("MATLAB_sparse") != null)) {
                collect(child, path + (matlab ? "." : "/"));
            } else if (node instanceof Dataset dataset && (!matlab || isMatlabNumbers(dataset))) {
                collect(dataset, path);
            }
        }
    }

    /** Text and objects are stored as integers, and an empty array as its shape. */
    private static boolean isMatlabNumbers(Dataset dataset) {
        Attribute kind = dataset.getAttribute("MATLAB_class");
        return dataset.getAttribute("MATLAB_empty") == null
                && (kind == null
                        || !(kind.getData() instanceof String text)
                        || MATLAB_NUMBERS.matcher(text).matches());
    }

    private void collect(Dataset dataset, String path) {
        if (!(dataset.getDataType() instanceof CompoundDataType compound)) {
            addField(dataset, path, dataset.getDataType(), 0);
            return;
        }
        List<CompoundDataMember> members = compound.getMembers();
        List<String> names = members.stream().map(CompoundDataMember::getName).toList();
        if (!COMPLEX_PARTS.matcher(String.join(",", names)).matches()) {
            members.forEach(member ->
                    addField(dataset, path + "." + member.getName(), member.getDataType(), member.getOffset()));
            return;
        }
        NumberType real = numberType(members.getFirst().getDataType());
        NumberType imaginary = numberType(members.getLast().getDataType());
        if (real != null && imaginary != null) {
            int stride = compound.getSize();
            members.forEach(member -> checkWithin(dataset, member.getDataType().getSize(), member.getOffset()));
            add(
                    dataset,
                    path,
                    new int[0],
                    true,
                    data -> StoredArray.squaredMagnitudes(
                            real.values(data, members.getFirst().getOffset(), stride),
                            imaginary.values(data, members.getLast().getOffset(), stride)));
        }
    }

    /** Adds what is at one offset in each of a dataset's elements, if that is a number or an array of them. */
    private void addField(Dataset dataset, String path, DataType field, int offset) {
        int[] inner = field instanceof ArrayDataType array ? array.getArrayTypeDimensions() : new int[0];
        NumberType type = numberType(field instanceof ArrayDataType array ? array.getBaseType() : field);
        if (type == null) {
            return;
        }
        int count = IntStream.of(inner).reduce(1, Math::multiplyExact);
        long stride = dataset.getDataType().getSize();
        checkWithin(dataset, (long) count * type.bytes(), offset);
        add(dataset, path, inner, false, data -> {
            LongToDoubleFunction atByte = type.values(data, offset, 1);
            return index -> atByte.applyAsDouble(index / count * stride + index % count * type.bytes());
        });
    }

    private static void checkWithin(Dataset dataset, long size, int offset) {
        if (offset < 0 || offset + size > dataset.getDataType().getSize()) {
            throw new IllegalArgumentException("a field lies outside its record");
        }
    }

    private void add(
            Dataset dataset,
            String path,
            int[] inner,
            boolean complex,
            Function<MemorySegment, LongToDoubleFunction> values) {
        List<Long> dimensions = IntStream.concat(IntStream.of(dataset.getDimensions()), IntStream.of(inner))
                .mapToObj(length -> (long) length)
                .toList();
        String label = name + ":" + Excerpt.of(path);
        String address = dataset.getPath();
        arrays.add(new StoredArray(
                path,
                label,
                matlab ? dimensions.reversed() : dimensions,
                matlab ? Order.MATLAB : Order.C,
                complex,
                () -> values.apply(Refusal.ifUnreadable(label, UNREADABLE, () -> load(address, label)))));
    }

    private MemorySegment load(String path, String label) throws IOException {
        try (HdfFile root = open()) {
            Dataset dataset = root.getDatasetByPath(path);
            long size =
                    Math.multiplyExact(dataset.getSize(), dataset.getDataType().getSize());
            if (dataset.isEmpty()) {
                throw new Refusal(label + " is empty");
            }
            return switch (dataset) {
                case ChunkedDataset chunked -> new Hdf5Chunks(chunked, label).assemble(size, allowance);
                case ContiguousDataset whole -> bytes.asSlice(root.getUserBlockSize() + whole.getDataAddress(), size);
                default ->
                    MemorySegment.ofBuffer(((DatasetBase) dataset).getDataBuffer())
                            .asSlice(0, size);
            };
        }
    }

    private static @Nullable NumberType numberType(DataType type) {
        NumberType number = switch (type) {
            case FloatingPoint real -> new NumberType('f', type.getSize(), real.getByteOrder());
            case FixedPoint whole -> new NumberType(whole.isSigned() ? 'i' : 'u', type.getSize(), whole.getByteOrder());
            default -> null;
        };
        return number != null && number.isKnown() ? number : null;
    }
}
