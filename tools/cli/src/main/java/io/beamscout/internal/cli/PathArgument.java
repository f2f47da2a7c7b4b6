package io.beamscout.internal.cli;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/**
 * Reads every path on the command line. One that ends in a separator is a folder. {@link Path} drops the separator,
 * so a folder that is yet to be becomes {@code folder/.}, which nothing can take for a file.
 */
final class PathArgument implements ITypeConverter<Path> {
    private static final String ITSELF = ".";

    @Override
    public Path convert(String text) {
        Path path = Path.of(text);
        boolean endsInSeparator = text.endsWith("/") || text.endsWith(File.separator);
        if (!endsInSeparator || Files.isDirectory(path)) {
            return path;
        }
        if (Files.exists(path)) {
            throw new TypeConversionException(
                    "'" + text + "' ends in a separator, so it names a folder, but " + path + " is a file");
        }
        return path.resolve(ITSELF);
    }

    /** Returns the path without the mark of a folder, if it has one. */
    static Path unmarked(Path path) {
        Path parent = path.getParent();
        return parent != null && path.endsWith(ITSELF) ? parent : path;
    }
}
