/**
 * The command line: a class for each command, which parses flags and calls the library. Not API.
 */
@NullMarked
package io.annotative.cli;

import org.jspecify.annotations.NullMarked;
