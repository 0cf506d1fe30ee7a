package io.annotative.index;

import io.annotative.Annotation;
import io.annotative.internal.text.Notation;
import java.io.IOException;

/**
 * A hit's text between its context. Punctuation has no address, so each side is read together with
 * the hit, which is then cut off.
 */
record Excerpt(String before, String text, String after) {
  private static final String QUOTE = "\"";

  static Excerpt of(IndexView index, Annotation hit, Annotation context) throws IOException {
    String text = index.translate(hit.start(), hit.end());
    if (hit.contains(context)) {
      return new Excerpt("", text, "");
    }
    String whole = index.translate(context.start(), context.end());
    String left = index.translate(context.start(), hit.end());
    String right = index.translate(hit.start(), context.end());
    // A whole JSON string reads decoded, but a part with only one of its quotes reads as stored.
    if (left.startsWith(QUOTE) && !whole.startsWith(left)) {
      String decoded = Notation.JSON.readable(left + QUOTE);
      left = whole.startsWith(decoded) ? decoded : left;
    }
    if (right.endsWith(QUOTE) && !whole.endsWith(right)) {
      String decoded = Notation.JSON.readable(QUOTE + right);
      right = whole.endsWith(decoded) ? decoded : right;
    }
    String before = "";
    if (context.start() < hit.start()) {
      // A hit that is a JSON string has lost its quotes, and perhaps escapes, that its context has.
      String shown = left.endsWith(text) ? text : text + QUOTE;
      before =
          left.endsWith(shown)
              ? left.substring(0, left.length() - shown.length())
              : index.translate(context.start(), hit.start() - 1) + " ";
    }
    String after = "";
    if (hit.end() < context.end()) {
      String shown = right.startsWith(text) ? text : QUOTE + text;
      after =
          right.startsWith(shown)
              ? right.substring(shown.length())
              : " " + index.translate(hit.end() + 1, context.end());
    }
    return new Excerpt(before, text, after);
  }
}
