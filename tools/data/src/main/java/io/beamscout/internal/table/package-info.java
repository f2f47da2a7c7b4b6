/** Tables as people save them: delimited text, NumPy's arrays and MATLAB's. Nothing here knows of radios. */
@NullMarked
package io.beamscout.internal.table;

import org.jspecify.annotations.NullMarked;
