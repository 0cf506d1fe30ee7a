package io.annotative.ingest.internal.markup;

import io.annotative.ingest.internal.markup.Dialect.Role;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An element, from when it is opened until it has its addresses. */
final class Element {
  /**
   * What all elements of one name share.
   *
   * @param stored the name as its tags have it
   * @param local the name without its prefix
   * @param features its features
   */
  record Name(String stored, String local, List<String> features, Role role) {}

  final Name name;
  final @Nullable Element parent;

  /** The attributes as the start tag has them, each after a space. */
  String attributes = "";

  List<Attributes.Feature> features = List.of();

  /** Whether it has TEI's {@code break="no"}: the word goes on, past any hyphen and spaces. */
  boolean unbroken;

  /** Whether anything but white space lies in it. */
  boolean hasText;

  /** Whether some of that is its own, or that of a style in it: its content is running text. */
  boolean isRunning;

  /** Its first address, once its start tag is written. */
  int start;

  /** How many elements were then waiting for a word to lie on. */
  int waitingBefore;

  Element(Name name, @Nullable Element parent) {
    this.name = name;
    this.parent = parent;
  }

  /** Tells whether a word may run through its tags. */
  boolean joins() {
    return unbroken
        || name.role() == Role.STYLE
        || (name.role() == Role.MAYBE_STYLE && parent != null && parent.isRunning);
  }

  /** Tells whether it takes no address if it has no words. */
  boolean floats() {
    boolean inline = name.role() == Role.STYLE || name.role() == Role.BREAK || unbroken;
    for (Element around = parent; around != null; around = around.parent) {
      if (around.isRunning || (inline && around.hasText)) {
        return true;
      } else if (!around.joins()) {
        break;
      }
    }
    return false;
  }
}
