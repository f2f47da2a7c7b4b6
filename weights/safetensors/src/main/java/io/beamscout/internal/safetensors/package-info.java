/** Models in safetensors form, under PyTorch's names. Not API. */
@NullMarked
package io.beamscout.internal.safetensors;

import org.jspecify.annotations.NullMarked;
