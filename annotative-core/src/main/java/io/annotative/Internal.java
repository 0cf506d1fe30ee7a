package io.annotative;

import java.lang.annotation.Documented;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Marks what is public only so that Annotative's modules can share it. It may change at will. */
@Documented
@Retention(RetentionPolicy.CLASS)
public @interface Internal {}
