/**
 * What the service answers: results, warnings and failures. No message names a flag of the command
 * line; a front end adds its own advice by kind and subject.
 */
@NullMarked
package io.annotative.service.result;

import org.jspecify.annotations.NullMarked;
