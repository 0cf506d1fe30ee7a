/** All that the plugins do apart from speaking to their hosts. It is not API. */
@NullMarked
package io.annotative.plugins.shared;

import org.jspecify.annotations.NullMarked;
