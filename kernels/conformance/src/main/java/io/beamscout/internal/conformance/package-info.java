/** The test suite for backends. Not API. */
@NullMarked
package io.beamscout.internal.conformance;

import org.jspecify.annotations.NullMarked;
