/** Runs a local sentence model in ONNX format as an embedder. */
@NullMarked
package io.annotative.onnx;

import org.jspecify.annotations.NullMarked;
