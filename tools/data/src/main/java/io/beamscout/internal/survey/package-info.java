/** Surveys and the files they come in. */
@NullMarked
package io.beamscout.internal.survey;

import org.jspecify.annotations.NullMarked;
