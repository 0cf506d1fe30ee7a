/** All that the plugins do apart from speaking to their hosts. Not API: any of it may change. */
@NullMarked
package io.annotative.plugins.internal;

import org.jspecify.annotations.NullMarked;
