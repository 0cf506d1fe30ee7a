/**
 * The command line: its entry point, and how a command ends. Each command only parses flags, calls
 * the service and prints. Not API.
 */
@NullMarked
package io.annotative.cli;

import org.jspecify.annotations.NullMarked;
