/** The Java side of {@code beamscout.h}. It turns handles and structs into calls of the public API, and decides nothing. */
@NullMarked
package io.beamscout.internal.c;

import org.jspecify.annotations.NullMarked;
